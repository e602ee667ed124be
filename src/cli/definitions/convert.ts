// The arguments and flags of `ridley convert`.

import { addSharingFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const convert: Definition = {
  name: "convert",
  summary: "stream from one syntax to another, merging several inputs",
  writesRdf: true,
  addFlags: addSharingFlags,
  load: () => import("../commands/convert.js"),
};
