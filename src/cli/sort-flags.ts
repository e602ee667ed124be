// The values of the flags of `ridley sort`.

import type { Flags } from "./flags.js";

export interface SortFlags extends Flags {
  order?: string;
  check?: boolean;
  write?: boolean;
  dropComments?: boolean;
  maxMemory?: number;
}
