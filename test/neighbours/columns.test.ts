// On real documents, `--column` gives the rows and values that Oxigraph's SPARQL finds.

import { readFileSync } from "node:fs";
import oxigraph from "oxigraph";
import { describe, expect } from "vitest";
import { success, test } from "../cli/fixtures.js";
import { corpusPath, hasCorpus } from "../support/suites.js";
import { query } from "../support/tables.js";

const PREFIXES = {
  lv2: "http://lv2plug.in/ns/lv2core#",
  owl: "http://www.w3.org/2002/07/owl#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  schema: "https://schema.org/",
  wdt: "http://www.wikidata.org/prop/direct/",
};
const PROLOGUE = Object.entries(PREFIXES)
  .map(([name, iri]) => `PREFIX ${name}: <${iri}>`)
  .join(" ");
const BASE = "http://example.org/";

/** A file, a pattern for `--where` or none, and the columns. Oxigraph respells numbers, so no column has any. */
const QUESTIONS = [
  ["wikidata.nt", "", ["rdfs:label@en", "rdfs:label@zh-*", "rdfs:label", "wdt:P31"]],
  ["wikidata.nt", "?s wdt:P31 ?o", ["rdfs:label@fr", "wdt:P106"]],
  ["schemaorg.nq", "?s a rdfs:Class", ["rdfs:comment", "rdfs:subClassOf", "schema:supersededBy"]],
  ["lv2-plugins.ttl", "?s lv2:port ?o", ["a", "lv2:optionalFeature"]],
  ["relations.owl", "", ["rdfs:label@en", "owl:inverseOf", "a"]],
];

/** SPARQL for the values of a column. */
function patternOf(column: string): string {
  const [predicate, range] = column.split("@");
  if (!range) return `?s ${predicate} ?value`;
  const matches = range.endsWith("-*")
    ? `LANGMATCHES(LANG(?value), "${range.slice(0, -2)}")`
    : `LCASE(LANG(?value)) = "${range}"`;
  return `?s ${predicate} ?value FILTER(${matches})`;
}

describe.skipIf(!hasCorpus())("the columns are those that SPARQL finds", () => {
  test.for(QUESTIONS)("in %s %s", async ([name, where, columns], { folder }) => {
    const store = new oxigraph.Store();
    const format = name.replace(/.*\./, "").replace("owl", "rdf");
    store.load(readFileSync(corpusPath(name), "utf8"), { format, base_iri: BASE, lenient: true });
    // Oxigraph gives blank nodes labels of its own, so only their rows are counted, and their cells left out.
    const select = (variables, pattern) =>
      store.query(`${PROLOGUE} SELECT DISTINCT ${variables} { ${pattern} }`, { use_default_graph_as_union: true });
    const subjects = select("?s", where || columns.map((column) => `{ ${patternOf(column)} }`).join(" UNION "));
    const iris = subjects.map((row) => row.get("s")).filter(({ termType }) => termType === "NamedNode");
    const expected = new Map(iris.map(({ value }) => [value, columns.map(() => [])]));
    for (const [place, column] of columns.entries()) {
      for (const row of select("?s (STR(?value) AS ?text)", `${patternOf(column)} FILTER(!isBlank(?value))`)) {
        expected.get(row.get("s").value)?.[place].push(row.get("text").value);
      }
    }

    const flags = columns.flatMap((column, place) => ["--column", `c${place}=${PROLOGUE} ${column}`]);
    if (where) flags.push("--where", `${PROLOGUE} ${where}`);
    expect(await folder.run(["table", corpusPath(name), "-B", BASE, ...flags, "-o", "t.parquet"])).toEqual(success());
    const rows = await query(`FROM '${folder.path("t.parquet")}'`);
    const isNamed = (cell) => !cell.startsWith("_:");
    const byBytes = (one, other) => Buffer.compare(Buffer.from(one), Buffer.from(other));
    expect(rows).toHaveLength(subjects.length);
    expect(
      rows
        .filter(([subject]) => isNamed(subject))
        .map(([subject, ...lists]) => [subject, ...lists.map((list) => list.filter(isNamed))]),
    ).toEqual(
      [...expected.keys()]
        .sort(byBytes)
        .map((subject) => [subject, ...expected.get(subject).map((list) => list.sort(byBytes))]),
    );
  });
});
