// The arguments and flags of `ridley rdf`.

import type { Definition } from "../../shared/definition.js";

export const rdf: Definition = {
  name: "rdf",
  summary: "look up, fetch and edit linked data, as rdf.sh does",
  standsAlone: true,
  lead: "ridley rdf",
  parsesItself: ([first]) => first === "__complete",
  define: async (command) => (await import("./subcommands.js")).addSubcommands(command),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
};
