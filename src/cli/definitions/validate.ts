// The flags and help of `ridley validate`.

import type { Definition } from "./definition.js";

export const validate: Definition = {
  name: "validate",
  summary: "check data against RDFS and OWL schemas",
  writesRdf: false,
  examples: ["-s schema.ttl data.ttl"],

  load: () => Promise.reject(new Error("not implemented")),
};
