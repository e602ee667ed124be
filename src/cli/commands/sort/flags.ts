// The values of the flags of `ridley sort`.

import type { CanonicalFlags } from "../../shared/flags/canonical-flags.js";
import type { Flags } from "../../shared/flags/flags.js";

export interface SortFlags extends Flags, CanonicalFlags {
  stableLabels?: boolean;
  order?: string;
  check?: boolean;
  write?: boolean;
  dropComments?: boolean;
}
