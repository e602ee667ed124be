// After an accident, lax reading of the Turtle family and RDF/XML fails, or delivers only what an original says.

import { readFileSync } from "node:fs";
import type { Quad } from "@rdfjs/types";
import { parse, serialize } from "ridley";
import { rdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { corpusPath, hasCorpus } from "../support/suites.js";
import { ACCIDENT_KINDS, describeFinding, type Finding, tryAccidents } from "./accidents.js";
import { BASE } from "./arbitraries.js";

const syntaxes = [rdfXml];
const load = (path: string) => readFileSync(path, "utf8");

/** The start of a long document, up to the first `end` after some text, with `closing` to make it whole. */
function opening(name: string, end: string, closing = ""): string {
  const text = load(corpusPath(name));
  const body = text.search(/\n *(?:<h|<rdf:P|<owl:O|\w*:\w+\s)/);
  return text.slice(0, text.indexOf(end, body + 3000) + end.length) + closing;
}

/** The documents, and what Ridley writes for them in `format`, which has no directives. */
function withWritten(documents: string[], format: string, sources = documents): string[] {
  const written = (text: string) => serialize(parse(text, { baseIRI: BASE, syntaxes }), { format, syntaxes });
  return [...documents, ...sources.map(written)];
}

function samples(): Record<string, string[]> {
  const turtle = ["examples/sample.ttl", "examples/recipes/wikidata.ttl", "examples/echo.lv2/echo.ttl"].map(load);
  const graphs = ["test/shell/version-1.trig", "examples/recipes/data.trig", "fuzz/seeds/lines.nq"].map(load);
  // Each has a base of its own, as joining files passes on the base of the first even if neither is damaged.
  const based = [...turtle, load("test/package/dependents/beaches.ttl")].map((text, index) =>
    index % 2
      ? `BASE <${BASE}${index}/>\n${text.replace(/^@prefix (.*) \.$/gm, "PREFIX $1")}`
      : `@base <${BASE}${index}/> .\n${text}`,
  );
  const xml = ["examples/sample.rdf", "examples/recipes/ontologies/species.rdf"].map(load);
  return {
    turtle: withWritten(based, "turtle"),
    trig: withWritten([...based.slice(0, 2), ...graphs.slice(0, 2)], "trig", graphs),
    ntriples: withWritten([load("fuzz/seeds/lines.nt")], "ntriples", turtle),
    nquads: withWritten([], "nquads", [...graphs, ...turtle]),
    rdfxml: withWritten(xml, "rdfxml", turtle.slice(1)),
  };
}

function corpus(): Record<string, string[]> {
  const names = ["brick-rules", "lv2-plugins", "qudt-units", "sosa", "wikidata"];
  const turtle = names.map((name) => opening(`${name}.ttl`, ".\n\n"));
  const inGraph = (text: string, index: number) =>
    `${text.replace(/^(?:(?:@prefix|PREFIX|@base|#).*\n|\n)*/, `$&<urn:graph:${index}> {\n`)}}\n`;
  return {
    turtle,
    trig: turtle.slice(2).map(inGraph),
    ntriples: [opening("wikidata.nt", " .\n")],
    nquads: [opening("schemaorg.nq", " .\n")],
    rdfxml: [
      opening("schemaorg.rdf", "\n  </rdf:Property>\n", "</rdf:RDF>\n"),
      opening("relations.owl", "\n    </owl:AnnotationProperty>\n", "</rdf:RDF>\n"),
    ],
  };
}

/** Whether the text opens more of some bracket or brace than it closes, or fewer. */
function isUnbalanced(text: string, pairs: readonly string[]): boolean {
  const bare = text.replace(/"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|<[^<>\s]*>/g, "");
  return pairs.some(([open = "", close = ""]) => bare.split(open).length !== bare.split(close).length);
}

/** Whether a statement is the one with which lax reading closes an open list, as the docs say. */
function endsList({ predicate, object }: Quad): boolean {
  return predicate.value.endsWith("#rest") && object.value.endsWith("#nil");
}

/** The rows of "Damage that Ridley cannot detect", in docs/reference/errors.md, that these accidents can cause. */
function isUndetectable({ accident: { kind, before, lost, after } }: Finding, format: string): boolean {
  if (kind === "merge conflict" || (format !== "turtle" && format !== "trig")) return false;
  const damaged = kind === "dropped line" ? lost : before;
  // The quotes of a long string are damaged.
  if (damaged.split('"""').length % 2 === 0) return true;
  // A bracket or a brace is missing. After a cut, a directive shows that, and a `[` ends at the next fault.
  if (kind === "dropped line") return isUnbalanced(lost, ["[]", "()", "{}"]);
  // A cut within a comment hides the first line that follows, with its brace.
  if (/(?:^|\s)#.*$/.test(before)) return isUnbalanced(after.slice(0, after.indexOf("\n")), ["{}"]);
  return !/^(?:@prefix|@base|PREFIX|BASE)/m.test(after) && isUnbalanced(before, ["()", "{}"]);
}

describe.each([
  ["the project's samples", samples, true, 200],
  ["the corpus", corpus, hasCorpus(), 60],
])("%s", (_, gather, isPresent, count) => {
  describe.each(Object.entries(isPresent ? gather() : {}))("as %s", (format, documents) => {
    it.each(ACCIDENT_KINDS)("invent nothing: %s", (kind) => {
      const findings = [...tryAccidents(kind, documents, { format, syntaxes }, count)];
      const wrong = findings.filter((finding) => !finding.invented.every(endsList) && !isUndetectable(finding, format));
      expect(wrong.slice(0, 3).map(describeFinding)).toEqual([]);
      // Each line of a line syntax stands alone, so losing one leaves valid text.
      if (kind !== "dropped line" || !format.startsWith("n")) expect(findings.length).toBeGreaterThan(0);
    });
  });
});
