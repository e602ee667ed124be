// The exact text of each syntax and style, and that each reads back as the same dataset.

import { parse, type WriteOptions } from "ridley";
import { describe, expect, it } from "vitest";
import { convertToText, expectIsomorphic } from "../../support/datasets.js";
import { EX, numbers, PREFIX, RDF_NS, XSD } from "../../support/notation.js";

const write = (document: string, output: WriteOptions): Promise<string> =>
  convertToText(document, { output: { format: "trig", ...output } });

describe("the default style", () => {
  it("indents predicates, objects, nodes, lists and graphs", async () => {
    const document = `${PREFIX}:s a :T; :p 1, "a\\nb"; :q [ :r (:a ()) ; :z [] ]. :g { :s :p :o. :t :p :o }`;
    expect(await write(document, {})).toBe(`${PREFIX}
:s
	a :T ;
	:p 1 ,
		"""a
b""" ;
	:q [
		:r (
			:a
			()
		) ;
		:z []
	] .

:g {
	:s
		:p :o .

	:t
		:p :o .
}
`);
  });

  it.each(["turtle", "trig", "ntriples", "nquads"])("writes nothing in %s for an empty document", async (format) => {
    expect(await write("", { format })).toBe("");
  });
});

describe("terse", () => {
  it.each([
    ":s a :T ; :p :a , :b .\n:t :p _:x .",
    ':s :p -1 , +2.50 , 1e3 , true , "a\\nb" , "c"@en-GB--ltr , "d"^^:T .',
    "[] :p [ :q [] , ( 1 () ( [ :r 2 ] ) ) ] .",
    "[ :p 1 ] :q 2 .\n( 1 2 ) :p 3 .",
    ":s :p <<( _:x a <<( :s :p 1 )>> )>> .",
    ":s :p :o ~ :r ; :q 1 .",
    ":g {\n:s :p 1 .\n}\n:s :p 2 .\n_:h {\n:s :p 3 .\n}",
    '@version "1.2" .\n@base <a:/b/> .\n<s> <../p> <#o> .',
    ":s :p 1 .\n@prefix : <a:> .\n:s :p 2 .",
  ])("keeps %j", async (text) => {
    expect(await write(`${PREFIX}${text}\n`, { terse: true })).toBe(`${PREFIX}${text}\n`);
  });
});

describe("the other styles", () => {
  const directives = `@base <${EX}a/> .\n@prefix x: <${EX}a/x#> .\n`;
  const document = `${directives}<./s> <${EX}a/x#p> x:é, <../🦜>, "ß" .`;

  it.each([
    [{}, `${directives}<s> x:p x:é , <../🦜> , "ß" .\n`],
    [{ ascii: true }, `${directives}<s> x:p <x#\\u00E9> , <../\\U0001F99C> , "\\u00DF" .\n`],
    [{ expanded: true }, `@base <${EX}a/> .\n<s> <x#p> <x#é> , <../🦜> , "ß" .\n`],
    [{ verbatim: true }, `${directives}<./s> <${EX}a/x#p> x:é , <../🦜> , "ß" .\n`],
    [{ contextual: true }, '<s> x:p x:é , <../🦜> , "ß" .\n'],
    [{ baseIRI: `${EX}out` }, `@prefix x: <a/x#> .\n<a/s> x:p x:é , <🦜> , "ß" .\n`],
    [{ root: `${EX}a/` }, `${directives}<s> x:p x:é , <${EX}🦜> , "ß" .\n`],
    [{ prefixes: { "": EX } }, `${PREFIX}${directives}<s> x:p x:é , :🦜 , "ß" .\n`],
  ])("writes with %j", async (options, expected) => {
    expect(await write(document, { terse: true, ...options })).toBe(expected);
  });
});

const quoted = (values: string[]): string => values.map((value) => JSON.stringify(value)).join(", ");
const typed = (type: string, values: string[]): string => values.map((v) => `"${v}"^^<${XSD}${type}>`).join(", ");

/** Shapes that other writers have lost or changed. */
const HAZARDS = Object.entries({
  "runs of quotes in long strings": `:s :p ${quoted(['\n"', '"\n', '\n"""""', "\n\\", "'''\n\r", '\n\\"'])} .`,
  "numbers that a bare token would change": `:s :p ${[
    typed("double", ["12", "1.5", "INF", "1e", "1e1 "]),
    typed("decimal", ["3", "3.", "1e1", "."]),
    typed("integer", ["", "1.0", "+", "0x1", "٣"]),
    typed("boolean", ["1", "TRUE"]),
  ]} .`,
  "local names that need escapes": `:s :p ${["a.", ".a", "-a", "a/b", "a?b#c", "100%", "%zz", "(a)", "·a", "a×"].map(
    (name) => `<${EX}${name}>`,
  )} .`,
  "a cycle of blank nodes": "_:a :p _:b . _:b :p _:a . _:c :p _:c .",
  "a long chain of blank nodes": numbers(300)
    .map((index) => `_:n${index} :i ${index} ; :next _:n${+index + 1} .`)
    .join("\n"),
  "labels like generated ones": ":g { _:B2 :p [], _:b2, _:b1 ; :q [ :r _:B1 ] }",
  "a list cell with another property": ":s :p [ rdf:first 1 ; :note 2 ; rdf:rest [ rdf:first 3 ; rdf:rest () ] ] .",
  "a shared list": ":s :p _:l . :t :p _:l . _:l rdf:first 1 ; rdf:rest ( 2 ) .",
  "a list that nothing mentions": "_:l rdf:first 1 ; rdf:rest _:m . _:m rdf:first 2 ; rdf:rest rdf:nil .",
  "rdf:nil and rdf:type in every place":
    "rdf:type rdf:nil rdf:type . rdf:nil { () a 'a'^^rdf:nil, <<( rdf:nil a rdf:nil )>> }",
  "annotations of anonymous nodes": "[ :p [ :q 1 ] {| :by [ :r 2 ] |}, ( << [] :p 3 >> ) ~ ; :z 4 ] :y 5 ~ :r .",
  "names that are not ASCII":
    "PREFIX é: <a:é> VERSION 'é' BASE <a:/é/> _:é é:é _:U___C3_A9, <ü>, 'ß'^^é:ü, <<( _:é é:é '🦜' )>> .",
});

describe.each<WriteOptions>([
  {},
  { terse: true },
  { expanded: true },
  { verbatim: true },
  { baseIRI: `${EX}a/b` },
  { ascii: true },
  { ascii: true, verbatim: true },
  { format: "nquads" },
  { format: "nquads", ascii: true },
])("with %j", (options) => {
  it.each(HAZARDS)("keeps %s", async (_, text) => {
    const document = `${PREFIX}PREFIX rdf: <${RDF_NS}>\n${text}`;
    const output = await write(document, options);
    expectIsomorphic(parse(output, { format: options.format ?? "trig", baseIRI: options.baseIRI }), parse(document));
    if (options.ascii) expect(output).toMatch(/^[\t\n -~]*$/);
  });
});
