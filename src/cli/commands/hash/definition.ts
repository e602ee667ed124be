// The arguments and flags of `ridley hash`.

import { type Definition, defineReader } from "../../shared/definition.js";
import { addCanonicalFlags } from "../../shared/flags/canonical-flags.js";
import { addModelFlags } from "../../shared/flags/flags.js";

export const hash: Definition = defineReader({
  name: "hash",
  summary: "print a digest of each input's statements, by RDFC-1.0",
  writesRdf: false,
  addFlags: (command) => addModelFlags(addCanonicalFlags(command.optionsGroup("Hashing:"))),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
