// A host that cannot compile from bytes needs no binary for the companions that `ridley/core.wasm` holds.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MERGED_COMPANIONS } from "../../../build/companions.js";

const compile = (name) => new WebAssembly.Module(readFileSync(`dist/${name}.wasm`));
const namesIn = (name) => WebAssembly.Module.exports(compile(name)).map((entry) => entry.name);

/** What `code` prints in a process that has given `useModule` the exported core, and can compile nothing else. */
function printedWithCoreOnly(code) {
  const script = `
    import * as fs from "node:fs";
    import * as ridley from "ridley";
    ridley.useModule(new WebAssembly.Module(fs.readFileSync(new URL(import.meta.resolve("ridley/core.wasm")))));
    WebAssembly.Module = new Proxy(WebAssembly.Module, { construct() { throw new WebAssembly.CompileError(); } });
    ${code}`;
  return execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
}

test("the exported core has the exports of the embedded one and of each companion, and no further imports", () => {
  const merged = MERGED_COMPANIONS.flatMap((name) => namesIn(name).map((key) => `${name}.${key}`));
  expect(namesIn("core")).toEqual([...namesIn("core-alone"), ...merged]);
  expect(WebAssembly.Module.imports(compile("core"))).toEqual(WebAssembly.Module.imports(compile("core-alone")));
});

test("RDF/XML is written with the core alone given", () => {
  const printed = printedWithCoreOnly(`
    const { rdfXml } = await import("ridley/xml");
    const quads = ridley.parse("<urn:a:s> <urn:p> <urn:a:o> .");
    console.log(ridley.serialize(quads, { format: "rdfxml", syntaxes: [rdfXml], baseIRI: "urn:a:s" }));`);
  expect(printed).toContain('<rdf:Description rdf:about="">\n    <ns1:p xmlns:ns1="urn:" rdf:resource="urn:a:o"/>');
});

test("a merged companion runs, and any other binary is asked for", () => {
  const printed = printedWithCoreOnly(`
    const { tabulateFile } = await import("ridley/node");
    const { statistics } = await import("ridley/stats");
    const folder = fs.mkdtempSync((await import("node:os")).tmpdir() + "/ridley-");
    fs.writeFileSync(folder + "/in.nt", '<urn:s> <urn:p> "o"@en .');
    await tabulateFile(folder + "/in.nt", folder + "/out.csv");
    console.log(fs.readFileSync(folder + "/out.csv", "utf8"));
    fs.rmSync(folder, { recursive: true });
    try { await statistics("<urn:s> <urn:p> 1 ."); } catch (error) { console.log(error.message); }`);
  expect(printed).toContain("urn:s,urn:p,o,literal,");
  expect(printed).toContain("give ridley/stats.wasm to useModule()");
});

test("JSON-LD is written with the core alone", () => {
  const printed = printedWithCoreOnly(`
    const { jsonLd } = await import("ridley/jsonld");
    const quads = ridley.parse("<http://a/s> <urn:p> 1 .");
    console.log(ridley.serialize(quads, { format: "jsonld", syntaxes: [jsonLd], baseIRI: "http://a/doc" }));`);
  expect(JSON.parse(printed)["@graph"]).toEqual([{ "@id": "s", "urn:p": 1 }]);
});
