// The flags and help of `ridley filter`.

import type { Definition } from "./definition.js";

export const filter: Definition = {
  name: "filter",
  summary: "keep the statements that match a pattern",
  writesRdf: true,
  examples: ["'?s a ?class' data.ttl"],

  load: () => Promise.reject(new Error("not implemented")),
};
