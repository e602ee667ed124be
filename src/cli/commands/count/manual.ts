// The help of `ridley count`.

import type { Manual } from "../../shared/help/manual.js";
import { readerManual } from "../../shared/help/reader-manual.js";

export const MANUAL: Manual = readerManual("count", {
  about: ["A statement that is repeated is counted each time."],
  common: ["--each", "-I", "--lax"],
  examples: ["dump.nt.gz", "--each data/", "-I turtle < data"],
});
