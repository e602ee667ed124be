// The flags and help of `ridley sort`.

import type { Definition } from "./definition.js";

export const sort: Definition = {
  name: "sort",
  summary: "remove duplicates, and write pretty or in order",
  writesRdf: true,
  examples: ["data.nt -o data.ttl"],

  load: () => Promise.reject(new Error("not implemented")),
};
