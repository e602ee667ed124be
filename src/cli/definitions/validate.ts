// The flags and help of `ridley validate`.

import { collect } from "../flags.js";
import type { Definition } from "./definition.js";

export const validate: Definition = {
  name: "validate",
  summary: "check data against RDFS and OWL schemas",
  writesRdf: false,
  ownsGraphFlag: true,
  examples: [
    "-s schema.ttl data.ttl",
    "-s schemas/ -W everything -X '.*Label' data.ttl",
    "--json --graph http://example.org/graph data.trig",
  ],
  addFlags: (command) =>
    command
      .option("--json", "write each finding to standard output as a line of JSON")
      .optionsGroup("Validation:")
      .option(
        "-s, --schema <path>",
        "a file of schemas, or a folder of them, to use but not check. Repeatable",
        collect,
      )
      .option("-W, --check <checks>", "run these: a name, a pattern, all (default) or everything. Repeatable", collect)
      .option("-X, --exclude <checks>", "leave these out. Repeatable", collect)
      .option("-g, --graph <iri>", "check only this graph: an IRI, the path of a schema, or 'default'")
      .option("--list-checks", "print the names of the checks that would run"),
  load: () => import("../commands/validate.js"),
};
