// After an accident, lax reading of JSON-LD fails, or delivers only what an original says.

import { readFileSync } from "node:fs";
import { parse, serialize } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { Model, serializeModel } from "ridley/model";
import { describe, expect, it } from "vitest";
import { ACCIDENT_KINDS, describeFinding, type Finding, tryAccidents } from "./accidents.js";
import { BASE } from "./arbitraries.js";

const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };

/** The project's samples as Ridley streams and sorts them, and in the layouts that other programs write. */
function samples(): string[] {
  const paths = ["examples/sample.ttl", "examples/recipes/data.trig", "test/shell/version-1.trig"];
  return paths.flatMap((path, index) => {
    const prefixes = {};
    const onPrefix = (name: string, iri: string) => Object.assign(prefixes, { [name]: iri });
    const all = parse(readFileSync(path), { baseIRI: BASE, blankPrefix: "", onPrefix });
    const quads = all.filter(({ object }) => object.termType !== "Quad");
    const flat = serialize(quads, { ...JSON_LD, prefixes });
    const nested = serializeModel(new Model().addAll(quads), { ...JSON_LD, prefixes });
    const { "@context": context = {}, "@graph": graph } = JSON.parse(nested);
    const own = graph.map((node) => ({ "@context": context, ...node }));
    return [
      flat,
      nested,
      JSON.stringify({ "@context": context, "@graph": graph }),
      JSON.stringify({ "@context": context, "@id": `urn:graph:${index}`, "@graph": graph }, null, 1),
      JSON.stringify({ "@context": context, "@graph": graph, "@id": `urn:graph:${index}` }, null, 2),
      JSON.stringify(own, null, 4),
      own.map((node) => `${JSON.stringify(node)}\n`).join(""),
    ];
  });
}

/** The list in docs/reference/jsonld.md. */
function isUndetectable({ accident: { kind, before, after, lost } }: Finding): boolean {
  if (kind === "dropped line") return /,\s*$/.test(before) && /^\s*[\]}]/.test(after);
  return kind === "cut and joined" && /\],?\s*"@id": ?"urn:graph:\d"\s*\}$/.test(lost);
}

describe.each([
  ["held", undefined],
  ["too long to hold", 0],
])("graphs that are %s", (_, lookahead) => {
  const documents = samples().filter((text) => lookahead === undefined || !/\],\s*"@id": "urn:graph/.test(text));

  it.each(ACCIDENT_KINDS)("invent nothing: %s", (kind) => {
    const findings = [...tryAccidents(kind, documents, { ...JSON_LD, limits: { lookahead } }, 150)];
    const inventions = findings.filter((finding) => finding.invented.length > 0 && !isUndetectable(finding));
    expect(inventions.slice(0, 4).map(describeFinding).join("\n\n"), `${inventions.length} of ${findings.length}`).toBe(
      "",
    );
    expect(findings.some(({ error }) => !error)).toBe(true);
  });
});
