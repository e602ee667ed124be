// The flags and help of `ridley count`.

import { addSharingFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const count: Definition = {
  name: "count",
  summary: "print the number of statements",
  writesRdf: false,
  examples: ["dump.nt.gz", "-I turtle < data"],
  addFlags: addSharingFlags,
  load: () => import("../commands/count.js"),
};
