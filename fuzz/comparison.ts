// Compares our verdict on a document, and its dataset, with those of N3.js.

import { isUtf8 } from "node:buffer";
import type * as RDF from "@rdfjs/types";
import { Parser } from "n3";
import type { Format } from "../test/support/formats.js";
import { isomorphic, listStatements } from "../test/support/isomorphism.js";
import { ONLY_N3_ACCEPTS, ONLY_N3_REFUSES, OTHER_DATASET, type Rules } from "./differences.js";
import { fail } from "./invariants.js";
import type { Reading } from "./reading.js";

const N3_FORMATS: Record<Format, string> = { turtle: "Turtle", trig: "TriG", ntriples: "N-Triples", nquads: "N-Quads" };

export function explain<Facts>(rules: Rules<Facts>, facts: Facts): string | undefined {
  return Object.entries(rules).find(([, applies]) => applies(facts))?.[0];
}

/** Returns the agreement, or the name of the known difference. Throws at any other. */
export function compareWithN3(document: Buffer, options: { format: Format; baseIRI: string }, ours: Reading): string {
  // N3.js takes only text.
  if (!isUtf8(document)) return ours.error ? "not UTF-8, and refused" : fail("invalid UTF-8 is accepted");
  const { format, baseIRI } = options;
  const text = document.toString();
  const { error, quads } = ours;

  let theirs: RDF.Quad[];
  try {
    theirs = new Parser({ format: N3_FORMATS[format], baseIRI }).parse(text);
  } catch (thrown) {
    if (error) return "both refuse";
    const { message } = thrown as Error;
    return explain(ONLY_N3_REFUSES, { text, message }) ?? fail("only N3.js refuses", message);
  }

  if (error) {
    const before = document.toString("utf8", 0, error.offset);
    const after = document.toString("utf8", error.offset);
    const isLines = format === "ntriples" || format === "nquads";
    return explain(ONLY_N3_ACCEPTS, { error, before, after, isLines }) ?? fail("only N3.js accepts", error.message);
  }
  if (isomorphic(quads, theirs)) return "both accept, with the same dataset";
  return (
    explain(OTHER_DATASET, { text, ours: quads, theirs }) ??
    fail("N3.js reads another dataset", ...listStatements(theirs), "We read", ...listStatements(quads))
  );
}
