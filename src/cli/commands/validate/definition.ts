// The arguments and flags of `ridley validate`.

import { type Definition, defineReader } from "../../shared/definition.js";
import { collect } from "../../shared/flags/flags.js";

export const validate: Definition = defineReader({
  name: "validate",
  summary: "check data against RDFS and OWL schemas",
  writesRdf: false,
  ownsGraphFlag: true,
  addFlags: (command) =>
    command
      .option("--json", "write each finding to standard output as a line of JSON")
      .optionsGroup("Validation:")
      .option(
        "-s, --schema <path>",
        "a file of schemas, or a folder of them, to use but not check. Repeatable",
        collect,
      )
      .option(
        "-W, --check <checks>",
        "run these checks: a name, a pattern, all or everything (default: all). Repeatable",
        collect,
      )
      .option(
        "-X, --exclude <checks>",
        "leave out these checks, or else the paths that match a glob such as old/. Repeatable",
        collect,
      )
      .option("-g, --graph <iri>", "check only this graph: an IRI, the path of a schema, or 'default'")
      .option("--list-checks", "print the names of the checks that would run"),
  manual: () => import("./manual.js"),
  load: () => import("./run.js"),
});
