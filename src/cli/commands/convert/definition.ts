// The arguments and flags of `ridley convert`.

import { type Definition, defineReader } from "../../shared/definition.js";
import { addSharingFlags } from "../../shared/flags/flags.js";
import { addSelectionFlags } from "../../shared/flags/selection-flags.js";
import { addSkolemFlag } from "../../shared/flags/skolem-flag.js";

export const convert: Definition = defineReader({
  name: "convert",
  summary: "stream from one syntax to another, merging several inputs",
  writesRdf: true,
  addFlags: (command) => addSharingFlags(addSelectionFlags(addSkolemFlag(command))),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
