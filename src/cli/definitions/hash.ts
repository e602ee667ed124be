// The arguments and flags of `ridley hash`.

import { addCanonicalFlags } from "../canonical-flags.js";
import { addModelFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const hash: Definition = {
  name: "hash",
  summary: "print a digest of each input's statements, by RDFC-1.0",
  writesRdf: false,
  addFlags: (command) => addModelFlags(addCanonicalFlags(command.optionsGroup("Hashing:"))),
  load: () => import("../commands/hash.js"),
};
