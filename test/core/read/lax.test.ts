// What lax reading repairs, and how little it skips.

import { type ParseError, parse, Reader } from "ridley";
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
    [':s :p "open .', [], "2:7 unclosed-string"],
    [":s :p [ :q :a ; ! ] ; :r :b .", [":s :p _:b1", "_:b1 :q :a"], "2:17 unexpected-token"],
    [":s :p ( :a :b ! ) .", [":s :p _:b1", "_:b1 rdf:first :a", "_:b1 rdf:rest rdf:nil"], "2:15 unexpected-token"],
    [":g { :s ! :a . :s :p :b }", [":s :p :b :g"], "2:9 unexpected-token"],
    [":g { :s :p :a ; ! }", [":s :p :a :g"], "2:17 unexpected-token"],
    ["x:g { :s :p :a . :s :p :b . }", [], "2:1 undefined-prefix"],
    ["@prefix x <a:> .", [], "2:9 unexpected-token"],
    [":g/2020/may/a {\n:s :p :a .\n:s :p :b .\n}", [], "2:3 unexpected-token"],
    ["x:g {:s :p :a .\n:s :p :b .\n}", [], "2:1 undefined-prefix"],
    [":g { :s :p :users/{id} . :s :p :b }", [":s :p :b :g"], "2:18 unexpected-token"],
    [":Apple_Inc. :p :a ;\n  :q :b .", [], "2:11 unexpected-token"],
    [":s :no. :a :b :c .", [], "2:7 unexpected-token"],
    [':s <a:p """\n:a :b :c .\n""" .', [], "2:4 unclosed-iri"],
  ])("loses only the rest of the statement in %j", async (text, kept, warning) => {
    await expectLax(`${PREFIX}${text}\n:t :p :z .`, "trig", [...kept, ":t :p :z"], [`${warning} skipped`]);
  });

  it.each([
    ":AC/DC",
    ":Mercury_(planet)",
    ":home~user",
    ":Washington,_D.C.",
    ":Microsoft .NET",
    "1984-05-1x",
    '"He said "no" to it"',
    '"colour"@en_GB',
    '"1"^^:a/b',
    ":New York",
  ])("delivers no part of the object %s, strictly or not", async (object) => {
    for (const [before, after, kept] of [
      ["", "", [":s :p :a"]],
      ["[ :q ", " ]", [":s :p :a", ":s :p _:b1"]],
      ...(/^\d/.test(object) ? [] : [["( ", " )", [":s :p :a"]]]),
    ]) {
      const document = `${PREFIX}:s :p :a , ${before}${object}${after} .\n:t :p :z .`;
      expect(statements(document, { lax: true })).toEqual([...kept, ":t :p :z"]);
      expect(readInChunks(document, 1, { lax: true, blankPrefix: "" }).map(showQuad)).toEqual([...kept, ":t :p :z"]);
      const seen: string[] = [];
      const reader = new Reader({ statement: (quad) => seen.push(showQuad(quad)) }, { blankPrefix: "" });
      expect(() => reader.write(document)).toThrow("Line 2");
      expect(seen).toEqual(kept);
    }
  });

  it.each([
    [":s :p :C#Sharp .", [], "3:1"],
    [":s :p :a ~ :AC/DC .", [":s :p :a"], "2:15"],
    [":s :p :a ~ :b,! .", [":s :p :a"], "2:15"],
    [":s :p { :a :b :c . :d :e :f } .", [], "2:7"],
    [":s :p :a\n  :q :b .", [":s :p :a"], "3:3"],
  ])("invents nothing from %j", async (text, kept, place) => {
    await expectLax(
      `${PREFIX}${text}\n:t :p :z .`,
      "trig",
      [...kept, ":t :p :z"],
      [`${place} unexpected-token skipped`],
    );
  });

  it.each([
    [":s :p :a\n:t :p :z .", [":s :p :a", ":t :p :z"], "3:1 unexpected-token"],
    [":s :p :a # why\n:t :p :z .", [":s :p :a", ":t :p :z"], "3:1 unexpected-token"],
    [":g {\n  :s :p :a\n  :t :p :z .\n}", [":s :p :a :g", ":t :p :z :g"], "4:3 unexpected-token"],
    ['<a:s> <a:p> "x"\n@prefix : <a:> .\n:t :p :z .', ['<a:s> <a:p> "x"', "<a:t> <a:p> <a:z>"], "3:9 unexpected-token"],
    ["@prefix : <a:>\n:t :p :z .", ["<a:t> <a:p> <a:z>"], "3:1 unexpected-token"],
    [":s :p :a\n", [":s :p :a"], "2:9 unexpected-end"],
    [":s :p :a .\n\ufeff@prefix : <a:> .\n:t :p :z .", [":s :p :a", "<a:t> <a:p> <a:z>"], "3:1 unexpected-token"],
    [":s :p :a .\ufeff:t :p :z .", [":s :p :a", ":t :p :z"], "2:11 unexpected-token"],
  ])("repairs the end of the statement in %j", async (text, kept, warning) => {
    await expectLax(PREFIX + text, "trig", kept, [`${warning} repaired`]);
  });

  it("keeps the base after a subject that lacks its >", () => {
    expect(statements("@base <a:/> .\n<s a <T> .\n<t> <p> <o> .", { lax: true })).toEqual(["<a:/t> <a:/p> <a:/o>"]);
  });

  it("reads a prefix that begins with U+FEFF, as the grammar allows", () => {
    expect(statements("@prefix \ufeffx: <a:> . \ufeffx:s <a:p> <a:o> .")).toEqual(["<a:s> <a:p> <a:o>"]);
  });

  it.each([
    "@prefix x: <b:open .",
    "@prefix x <b:> .",
    "@prefix x: <b:>c> .",
    "PREFIX x: <b:>c>",
    "@prefx x: <b:> .",
    "@prefix new x: <b:> .",
    "<a:s> ! @prefix x: <b:> .",
    "@base b:c .",
    "@bse <b:/> .",
    '"base" <b:/> .',
    "BASE <b:/>c>",
  ])("skips what depends on %j, until it is bound again", (directive) => {
    const use = directive.includes("x") ? "x:s <a:p> 1 ." : "<s> <a:p> 1 .";
    const bind = "@prefix x: <a:/> . @base <a:/> .";
    expect(parse([bind, use, directive, use, bind, use].join("\n"), { lax: true })).toHaveLength(2);
  });

  it("closes what is open at the end of the input", async () => {
    const kept = [":s :p _:b1 :g", "_:b1 :q _:b2 :g", "_:b2 rdf:first :a :g", "_:b2 rdf:rest rdf:nil :g"];
    await expectLax(`${PREFIX}:g { :s :p [ :q ( :a\n`, "trig", kept, ["2:21 unexpected-end skipped"]);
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

it.each(["(planet):g", "[ x ]"])("skips the whole of a block whose name %s begins as a nested subject", (name) => {
  const text = `${name} {\n  <a:s> <a:p> 1 .\n  <a:s> <a:p> 2 .\n}\n<a:g> { <a:s> <a:p> 3 }`;
  expect(parse(text, { lax: true }).map(({ object, graph }) => [object.value, graph.value])).toEqual([["3", "a:g"]]);
});

it.each(["!", "\u00d7"])("does not take a first line that begins with %s for binary data, if it has an IRI", (junk) => {
  const text = `${junk} <a:p> "\x01\x02\x03\x04" .\n<a:s> <a:p> 1 .`;
  expect(parse(Buffer.from(text), { lax: true })).toHaveLength(1);
});
