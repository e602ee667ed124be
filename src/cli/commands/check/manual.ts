// The help of `ridley check`.

import type { Manual } from "../../shared/help/manual.js";
import { readerManual } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("check", {
  about: [
    "Reads each input to its end, and shows each error with its source line. With --lax, the errors that lax reading survives are only warnings.",
  ],
  common: ["--json", "-I", "--lax", "-B"],
  examples: ["*.ttl", "--json dump.nq.gz"],
  statuses: { 0: "no input has an error", 1: "an input has an error, or cannot be read" },
});
