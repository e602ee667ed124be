// What each production of the four syntaxes means, given whole and one byte at a time.

import type { ReadOptions } from "ridley";
import { describe, expect, it } from "vitest";
import { expectRefused, readInChunks } from "../../support/datasets.js";
import { EX, PREFIX, showQuad, statements, XSD } from "../../support/notation.js";

function expectStatements(document: string, options: ReadOptions, expected: string[]): void {
  expect(statements(document, options)).toEqual(expected);
  expect(readInChunks(document, 1, { blankPrefix: "", ...options }).map(showQuad)).toEqual(expected);
}

/** Each case is a document, and the statements that it holds. */
type Cases = Record<string, [string, ...string[]]>;

function itReads(formats: (string | undefined)[], preamble: string, cases: Cases): void {
  it.each(Object.entries(cases))("reads %s", (_, [document, ...expected]) => {
    for (const format of formats) expectStatements(preamble + document, { format }, expected);
  });
}

describe("every syntax", () => {
  itReads([undefined, "turtle", "trig", "ntriples", "nquads"], "", {
    "an empty document": [""],
    "only space and comments": [" \t\n# one\r\n\r#"],
    "a statement with no spaces": ['_:s<a:p>"o".', '_:s <a:p> "o"'],
    "a comment after a statement": ['<a:s> <a:p#q> "#" . # <a:x>', '<a:s> <a:p#q> "#"'],
    "a label that holds dots, before the final one": ["_:1.a <a:p> _:é-..b.", "_:1.a <a:p> _:é-..b"],
    "escapes in an IRI": ["<a:\\u00e9\\U0001F99C> <a:p> <a:%41> .", "<a:é🦜> <a:p> <a:%41>"],
    "every short escape": [String.raw`<a:s> <a:p> "\t\b\n\r\f\"\'\\" .`, `<a:s> <a:p> "\t\b\n\r\f"'\\"`],
    "numeric escapes": [String.raw`<a:s> <a:p> "\u0000\\u0041\U0010FFFF" .`, '<a:s> <a:p> "\0\\u0041\u{10ffff}"'],
    "characters of each width": ['<a:s> <a:p> "aß語🦜\ufeff\0" .', '<a:s> <a:p> "aß語🦜\ufeff\0"'],
    "a datatype, without respelling": [`<a:s> <a:p> "+01"^^<${XSD}integer> .`, '<a:s> <a:p> "+01"^^xsd:integer'],
    "xsd:string as a plain string": [`<a:s> <a:p> ""^^<${XSD}string> .`, '<a:s> <a:p> ""'],
    "a language tag, in lower case": ['<a:s> <a:p> "o"@sr-Latn-1994 .', '<a:s> <a:p> "o"@sr-latn-1994'],
    "a long later subtag": ['<a:s> <a:p> "o"@zh-classical .', '<a:s> <a:p> "o"@zh-classical'],
    "a direction": ['<a:s> <a:p> "o"@he-IL--rtl .', '<a:s> <a:p> "o"@he-il--rtl'],
    "a string that looks like a direction": ['<a:s> <a:p> "o--ltr"@fr .', '<a:s> <a:p> "o--ltr"@fr'],
    "a version": ['VERSION "1.2"\n<a:s> <a:p> <a:o> .', "<a:s> <a:p> <a:o>"],
    "nested triple terms": [
      '<a:s> <a:p> <<( _:t <a:q> <<(<a:u><a:r>"o"@en--ltr)>> )>> .',
      '<a:s> <a:p> <<( _:t <a:q> <<( <a:u> <a:r> "o"@en--ltr )>> )>>',
    ],
  });
});

describe("N-Quads", () => {
  itReads([undefined, "nquads"], "", {
    "a graph for each line": [
      '<a:s> <a:p> "o"@en <a:g> .\n<a:s> <a:p> _:o _:g.\n<a:s> <a:p> <a:o> .',
      '<a:s> <a:p> "o"@en <a:g>',
      "<a:s> <a:p> _:o _:g",
      "<a:s> <a:p> <a:o>",
    ],
    "a triple term, which is in no graph": [
      "<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> <a:g> .",
      "<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> <a:g>",
    ],
  });
});

describe("Turtle", () => {
  itReads([undefined, "turtle", "trig"], PREFIX, {
    "lists of predicates and objects": [":s a :T ;; :p :a , :b ; .", ":s rdf:type :T", ":s :p :a", ":s :p :b"],
    "directives in both forms": [
      `base <${EX}a/> @base <b/> . PrEfIx x: <c#> @version '1.2' . x:s <p> <> .`,
      ":a/b/c#s :a/b/p :a/b/",
    ],
    "a prefix that is bound again": [":s :p :o . PREFIX : <a:> :s :p :o .", ":s :p :o", "<a:s> <a:p> <a:o>"],
    "prefixes that look like keywords": [
      "PREFIX a: <x:> PREFIX true: <y:> PREFIX base.graph: <z:> base.graph:s a: true:.",
      "<z:s> <x:> <y:>",
    ],
    "local names": [String.raw`:1 :a.b:c :\~%2F\..`, ":1 :a.b:c :~%2F."],
    "numbers as they are spelled": [
      ":s :p -007, +.50, 1E+2, 2.e0 .",
      ':s :p "-007"^^xsd:integer',
      ':s :p "+.50"^^xsd:decimal',
      ':s :p "1E+2"^^xsd:double',
      ':s :p "2.e0"^^xsd:double',
    ],
    "a number before the final dot": [":s :p 19.:s :p 1.9.", ':s :p "19"^^xsd:integer', ':s :p "1.9"^^xsd:decimal'],
    "a boolean before punctuation": [
      ":s :p [:q true],false;:r true.",
      ":s :p _:b1",
      '_:b1 :q "true"^^xsd:boolean',
      ':s :p "false"^^xsd:boolean',
      ':s :r "true"^^xsd:boolean',
    ],
    "strings in each kind of quotes": [
      `:s :p 'a"b', '''c''d\r\ne''', """""f"\\"""", """"""^^:T .`,
      ':s :p "a"b"',
      `:s :p "c''d\r\ne"`,
      ':s :p """f"""',
      ':s :p ""^^:T',
    ],
    "anonymous nodes": ["[] :p [ ], [ :q [ :r :o ] ] .", "_:b1 :p _:b2", "_:b1 :p _:b3", "_:b3 :q _:b4", "_:b4 :r :o"],
    "an anonymous node on its own": ["[ :p :o ; ] .", "_:b1 :p :o"],
    "empty lists": ["() :p ( ) .", "rdf:nil :p rdf:nil"],
    "nested lists": [
      "( :a (:b) ) :p :o .",
      "_:b1 rdf:first :a",
      "_:b1 rdf:rest _:b2",
      "_:b2 rdf:first _:b3",
      "_:b3 rdf:first :b",
      "_:b3 rdf:rest rdf:nil",
      "_:b2 rdf:rest rdf:nil",
      "_:b1 :p :o",
    ],
    "a reified triple, without asserting it": [
      "<< :s a :o >> :q << :t :p [] ~ :r >> .",
      "_:b1 rdf:reifies <<( :s rdf:type :o )>>",
      ":r rdf:reifies <<( :t :p _:b2 )>>",
      "_:b1 :q :r",
    ],
    "reifiers with no block": [
      ":s :p :o ~ :one ~ ; :q :v .",
      ":s :p :o",
      ":one rdf:reifies <<( :s :p :o )>>",
      "_:b1 rdf:reifies <<( :s :p :o )>>",
      ":s :q :v",
    ],
    "more objects after an annotation": [
      ":s :p :o ~ :r {| :by :me {| :on :day |} |} , :next ; :q :v .",
      ":s :p :o",
      ":r rdf:reifies <<( :s :p :o )>>",
      ":r :by :me",
      "_:b1 rdf:reifies <<( :r :by :me )>>",
      "_:b1 :on :day",
      ":s :p :next",
      ":s :q :v",
    ],
  });
});

describe("TriG", () => {
  itReads([undefined, "trig"], PREFIX, {
    "graphs, with or without the keyword and the last dot": [
      ":g { :s :p :a . :s :p :b } graph _:h { :s :p :c . } { :s :p :d } :s :p :e .",
      ":s :p :a :g",
      ":s :p :b :g",
      ":s :p :c _:h",
      ":s :p :d",
      ":s :p :e",
    ],
    "empty graphs": ["{} :g {} GRAPH [] {}"],
    "an anonymous graph": ["[] { [ :p false] }", '_:b2 :p "false"^^xsd:boolean _:b1'],
    "an annotation into its graph": [":g { :s :p :o ~ :r }", ":s :p :o :g", ":r rdf:reifies <<( :s :p :o )>> :g"],
  });
});

it.each([
  ["ntriples", "<a:s> <a:p> <a:o> <a:g> .", 19],
  ["ntriples", "<a:s> <a:p> <a:o> . <a:s> <a:p> <a:o> .", 21],
  ["ntriples", "<a:s> <a:p>\n<a:o> .", 12],
  ["nquads", "<a:s> <a:p> 1 .", 13],
  ["nquads", "<a:g> { }", 7],
  ["turtle", "<a:g> { }", 7],
  ["turtle", "<a:s> <a:p> <a:o> <a:g> .", 19],
  ["trig", "<a:s> <a:p> <a:o> <a:g> .", 19],
])("refuses as %s what only another syntax allows: %j", (format, document, column) => {
  expect(expectRefused(document, { format })).toMatchObject({ code: "unexpected-token", line: 1, column });
  expect(() => statements(document)).not.toThrow();
});
