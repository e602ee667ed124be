// The values of the flags of `ridley sort`.

import type { CanonicalFlags } from "./canonical-flags.js";
import type { Flags } from "./flags.js";

export interface SortFlags extends Flags, CanonicalFlags {
  stableLabels?: boolean;
  order?: string;
  check?: boolean;
  write?: boolean;
  dropComments?: boolean;
  maxMemory?: number;
  tempDir?: string;
}
