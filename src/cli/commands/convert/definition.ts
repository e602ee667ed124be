// The arguments and flags of `ridley convert`.

import type { Definition } from "../../shared/definition.js";
import { addSharingFlags } from "../../shared/flags/flags.js";

export const convert: Definition = {
  name: "convert",
  summary: "stream from one syntax to another, merging several inputs",
  writesRdf: true,
  addFlags: addSharingFlags,
  load: () => import("./run.js"),
};
