// The flags and help of `ridley hash`.

import { addCanonicalFlags } from "../canonical-flags.js";
import { addModelFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const hash: Definition = {
  name: "hash",
  summary: "print a digest of each input that syntax, order and labels do not change (RDFC-1.0)",
  writesRdf: false,
  examples: ["data.ttl data.nq.gz", "--hash sha384 credential.nq", "--drop-graphs data/"],
  addFlags: (command) => addModelFlags(addCanonicalFlags(command.optionsGroup("Hashing:"))),
  load: () => import("../commands/hash.js"),
};
