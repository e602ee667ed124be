// What lax reading repairs, and how little it skips.

import { type ParseError, parse } from "ridley";
import { describe, expect, it } from "vitest";
import { convertToText, expectIsomorphic, expectRefused, readInChunks } from "../../support/datasets.js";
import { numberedLines, PREFIX, RDF_NS, showError, showQuad, statements } from "../../support/notation.js";

/** Also asserts that chunks change nothing, that strict reading fails, and that a conversion is well formed. */
async function expectLax(document: string | Uint8Array, format: string, kept: string[], warned: string[]) {
  const warnings: string[] = [];
  const onWarning = (warning: ParseError): void => void warnings.push(showError(warning));
  const options = { format, lax: true, blankPrefix: "", onWarning };
  expect([statements(document, options), warnings.splice(0)]).toEqual([kept, warned]);
  expect([readInChunks(document, 1, options).map(showQuad), warnings.splice(0)]).toEqual([kept, warned]);
  expect(warned[0]).toContain(showError(expectRefused(document, { format })));

  const output = await convertToText(document, { input: options, output: { format: "trig" } });
  expect(warnings).toEqual(warned);
  expectIsomorphic(parse(output, { format: "trig" }), parse(document, options));
}

describe.each(["ntriples", "turtle"])("in %s", (format) => {
  it.each([
    ["a space in an IRI", "<a:x y z>", "<a:x%20y%20z>", "1:17 invalid-iri"],
    ["other characters in an IRI", '<a:{"|^`}>', "<a:%7B%22%7C%5E%60%7D>", "1:16 invalid-iri"],
    ["an escaped space in an IRI", "<a:\\u0020>", "<a:%20>", "1:16 invalid-iri"],
    ["Latin-1 in a string", '"caf\xe9s"', '"caf\ufffds"', "1:17 invalid-encoding"],
    ["a cut sequence in an IRI", "<a:\xe2\x82>", "<a:\ufffd>", "1:16 invalid-encoding"],
    ["an escaped surrogate pair", '"\\uD83E\\uDD9C"', '"🦜"', "1:14 invalid-escape"],
    ["an escape beyond Unicode", '"\\U00110000"', '"\ufffd"', "1:14 invalid-escape"],
    ["an untagged rdf:langString", `"o"^^<${RDF_NS}langString>`, '"o"', "1:18 invalid-literal"],
  ])("repairs %s", async (_, object, repaired, warning) => {
    const document = Buffer.from(`<a:s> <a:p> ${object} .\n`, "latin1");
    await expectLax(document, format, [`<a:s> <a:p> ${repaired}`], [`${warning} repaired`]);
  });
});

describe.each(["ntriples", "nquads"])("in %s", (format) => {
  it.each([
    ["<a:s> <a:p> .", "2:13 unexpected-token"],
    ["<a:s> <a:p> <a:o>", "2:18 unexpected-token"],
    ['<a:s> <a:p> "open .', "2:13 unclosed-string"],
    ['<a:s> <a:p> """open .', "2:15 unclosed-string"],
    ["<a:s> <a:p> <a:open .", "2:13 unclosed-iri"],
    ['<a:s> <a:p> "\\q" .', "2:14 invalid-escape"],
    ["<a:s> <a:p> <<( <a:s> <a:p> .", "2:29 unexpected-token"],
    ["<s> <a:p> <a:o> .", "2:1 relative-iri"],
  ])("loses only the line %j", async (line, warning) => {
    const document = `<a:s> <a:p> "1" .\n${line}\n<a:s> <a:p> "3" .`;
    await expectLax(document, format, ['<a:s> <a:p> "1"', '<a:s> <a:p> "3"'], [`${warning} skipped`]);
  });
});

describe("in Turtle and TriG", () => {
  it.each([
    [":s :p :a ; x:q :b ; :r :c .", [":s :p :a"], "2:12 undefined-prefix"],
    [':s ! "a . b" , <a:c. d> .', [], "2:4 unexpected-token"],
    [":s :p :a", [":s :p :a"], "3:1 unexpected-token"],
    [':s :p "open .', [], "2:7 unclosed-string"],
    [":s :p [ :q :a ; ! ] ; :r :b .", [":s :p _:b1", "_:b1 :q :a"], "2:17 unexpected-token"],
    [":s :p ( :a ! :b ) .", [":s :p _:b1", "_:b1 rdf:first :a", "_:b1 rdf:rest rdf:nil"], "2:12 unexpected-token"],
    [":g { :s ! :a . :s :p :b }", [":s :p :b :g"], "2:9 unexpected-token"],
    [":g { :s :p :a ; ! }", [":s :p :a :g"], "2:17 unexpected-token"],
    ["x:g { :s :p :a . :s :p :b . }", [], "2:1 undefined-prefix"],
    ["@prefix x <a:> .", [], "2:9 unexpected-token"],
  ])("loses only the rest of the statement in %j", async (text, kept, warning) => {
    await expectLax(`${PREFIX}${text}\n:t :p :z .`, "trig", [...kept, ":t :p :z"], [`${warning} skipped`]);
  });

  it("closes what is open at the end of the input", async () => {
    const kept = [":s :p _:b1 :g", "_:b1 :q _:b2 :g", "_:b2 rdf:first :a :g", "_:b2 rdf:rest rdf:nil :g"];
    await expectLax(`${PREFIX}:g { :s :p [ :q ( :a`, "trig", kept, ["2:21 unexpected-end skipped"]);
  });
});

it("warns of every line of a document that has only bad ones", () => {
  const lines: number[] = [];
  const document = numberedLines(5000).replaceAll("<a:p>", "");
  expect(parse(document, { format: "ntriples", lax: true, onWarning: ({ line }) => lines.push(line) })).toEqual([]);
  expect(lines).toEqual(Array.from({ length: 5000 }, (_, index) => index + 1));
});

it("needs no listener", () => {
  expect(statements("! .\n<a:s> <a:p> <a:o> .", { lax: true })).toEqual(["<a:s> <a:p> <a:o>"]);
});
