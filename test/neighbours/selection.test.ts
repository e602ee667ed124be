// On real documents, `--where` and `--unless` choose the subjects that Oxigraph's SPARQL finds.

import { readFileSync } from "node:fs";
import oxigraph from "oxigraph";
import { parse } from "ridley";
import { describe, expect, test } from "vitest";
import { ridley } from "../support/command.js";
import { corpusPath, hasCorpus } from "../support/suites.js";

const PREFIXES = {
  lv2: "http://lv2plug.in/ns/lv2core#",
  owl: "http://www.w3.org/2002/07/owl#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  schema: "https://schema.org/",
  wd: "http://www.wikidata.org/entity/",
  wdt: "http://www.wikidata.org/prop/direct/",
  xsd: "http://www.w3.org/2001/XMLSchema#",
};
const BASE = "http://example.org/";

/** By file: the flags, and the same condition on `?s` in SPARQL. */
const QUESTIONS = {
  "wikidata.nt": [
    [["--where", "?s wdt:P31 wd:Q5"], "?s wdt:P31 wd:Q5"],
    [["--where", "?s ?p *^^xsd:dateTime"], "?s ?p ?o FILTER(DATATYPE(?o) = xsd:dateTime)"],
    [
      ["--where", "wd:Q* rdfs:label *@en-*", "--unless", "?s wdt:P3* wd:Q5"],
      `?s rdfs:label ?label FILTER(STRSTARTS(STR(?s), STR(wd:Q)) && LANGMATCHES(LANG(?label), "en"))
       FILTER NOT EXISTS { ?s ?p wd:Q5 FILTER(STRSTARTS(STR(?p), STR(wdt:P3))) }`,
    ],
  ],
  "lv2-plugins.ttl": [
    [
      ["--where", "?s a lv2:*", "--where", "?s lv2:port ?o"],
      "?s a ?class ; lv2:port ?o FILTER(STRSTARTS(STR(?class), STR(lv2:)))",
    ],
  ],
  "schemaorg.nq": [
    [["--where", "?s schema:rangeIncludes schema:Person"], "?s schema:rangeIncludes schema:Person"],
    [["--unless", "?s rdfs:subClassOf ?o"], "?s ?p ?o FILTER NOT EXISTS { ?s rdfs:subClassOf ?class }"],
  ],
  "relations.owl": [
    [
      ["--where", "?s a owl:ObjectProperty", "--unless", "?s owl:inverseOf ?o"],
      "?s a owl:ObjectProperty FILTER NOT EXISTS { ?s owl:inverseOf ?o }",
    ],
  ],
};

describe.skipIf(!hasCorpus())("the chosen subjects are those that SPARQL finds", () => {
  const prologue = Object.entries(PREFIXES).map(([name, iri]) => `PREFIX ${name}: <${iri}>`);
  const bindings = Object.entries(PREFIXES).flatMap(([name, iri]) => ["--prefix", `${name}=${iri}`]);

  test.each(Object.entries(QUESTIONS))("in %s", async (name, questions) => {
    const [path, store] = [corpusPath(name), new oxigraph.Store()];
    const format = name.replace(/.*\./, "").replace("owl", "rdf");
    store.load(readFileSync(path, "utf8"), { format, base_iri: BASE, lenient: true });
    for (const [flags, condition] of questions) {
      const query = `${prologue.join(" ")} SELECT DISTINCT ?s { ${condition} FILTER(isIRI(?s)) }`;
      const expected = store.query(query, { use_default_graph_as_union: true }).map((row) => row.get("s").value);
      const { stdout, stderr } = await ridley(["convert", "--base", BASE, ...bindings, ...flags, path]);
      const subjects = parse(stdout).flatMap(({ subject }) => (subject.termType === "NamedNode" ? subject.value : []));
      expect(stderr).toBe("");
      expect(expected.length, condition).toBeGreaterThan(0);
      expect([...new Set(subjects)].sort(), condition).toEqual(expected.sort());
    }
  });
});
