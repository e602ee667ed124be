// The flags and help of `ridley filter`.

import { addSharingFlags } from "../flags.js";
import type { Definition } from "./definition.js";

export const filter: Definition = {
  name: "filter",
  summary: "keep the statements that match a pattern",
  operand: ["[pattern]", "subject, predicate, object and perhaps graph, as in Turtle; ?x, ? and * match any term"],
  writesRdf: true,
  examples: [
    "'?s a ?class' data.ttl",
    "-v '?s rdfs:comment ?text' data.ttl -o short.ttl",
    "'?s ?p ?o <http://example.org/graph>' dump.nq.gz",
    "-f pattern.nt data.ttl",
  ],
  addFlags: (command) =>
    addSharingFlags(
      command
        .optionsGroup("Matching:")
        .option("-f, --pattern-file <file>", "read the pattern from this file, and take every argument as an input")
        .option("-v, --invert", "keep the statements that do not match"),
    ),
  load: () => import("../commands/filter.js"),
};
