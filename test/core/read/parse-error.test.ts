// The code, place, wording and hint of each kind of fault.

import { ParseError, parse, Reader } from "ridley";
import { describe, expect, it } from "vitest";
import { expectRefused } from "../../support/datasets.js";
import { PREFIX, showError } from "../../support/notation.js";

it("has its place in lines, code points and bytes, and joins all in its message", () => {
  const error = expectRefused("# é\n<a:🦜> <a:p> <a:b c> .");
  expect(error).toBeInstanceOf(Error);
  expect({ ...error, message: error.message }).toEqual({
    name: "ParseError",
    code: "invalid-iri",
    line: 2,
    column: 17,
    offset: 24,
    reason: "expected a character that an IRI can hold, found a space",
    hint: "write a space in an IRI as %20",
    recovery: undefined,
    message:
      "Line 2, column 17: expected a character that an IRI can hold, found a space (write a space in an IRI as %20)",
  });
});

it.each([
  ['"s" :p :o .', "2:1 unexpected-token", `expected a subject or a directive, found '"s"'`],
  [":s ; :p :o .", "2:4 unexpected-token", "expected a predicate, found ';'"],
  [":s _:p :o .", "2:4 unexpected-token", "expected a predicate, found '_:p'"],
  [":s :p .", "2:7 unexpected-token", "expected an object, found '.'"],
  [":s :p TRUE .", "2:7 unexpected-token", "expected an object, found 'TRUE'"],
  [":s :p ?o .", "2:7 unexpected-token", "expected an object, found '?'"],
  [":s :p :o  \n\n", "2:9 unexpected-end", "expected '.', ';' or ',', found the end of the input"],
  [":s :p [ :q :o .", "2:15 unexpected-token", "expected ']', ';' or ',', found '.'"],
  [":s :p ( :o ] .", "2:12 unexpected-token", "expected a list item or ')', found ']'"],
  [":g { :s :p :o .", "2:16 unexpected-end", "expected a subject or '}', found the end of the input"],
  [":s :p :o {| :q :v .", "2:19 unexpected-token", "expected '|}', ';' or ',', found '.'"],
  [":s :p <<( :a :b :c >> .", "2:20 unexpected-token", "expected ')>>', found '>>'"],
  ["<<( :a :b :c )>> :p :o .", "2:1 unexpected-token", "expected a subject or a directive, found '<<('"],
  [':s :p "o"^^"T" .', "2:12 unexpected-token", `expected a datatype IRI, found '"T"'`],
  ["@prefix x <a:> .", "2:9 unexpected-token", "expected a prefix name that ends in ':', found 'x'"],
  [":s :p <a:o\n.", "2:7 unclosed-iri", "expected '>' to close the IRI, found none after '<a:o'"],
  [":s :p <a:{o}> .", "2:10 invalid-iri", "expected a character that an IRI can hold, found '{'"],
  [":s :p <a:\\u0020> .", "2:10 invalid-iri", "expected a character that an IRI can hold, found '\\u0020'"],
  [':s :p "o\n" .', "2:7 unclosed-string", `expected a quote to close the string, found none after '"o'`],
  [':s :p """6"""" .', "2:14 unclosed-string", `expected a quote to close the string, found none after '" .'`],
  [':s :p "\\q" .', "2:8 invalid-escape", "expected an escape that is valid here, found '\\q'"],
  [':s :p "\\uD800" .', "2:8 invalid-escape", "expected the escape of a Unicode character, found '\\uD800'"],
  [':s :p "\\U00110000" .', "2:8 invalid-escape", "expected the escape of a Unicode character, found '\\U00110000'"],
  [":s :p :a×b .", "2:9 invalid-name", "expected a character that a name can hold here, found '×'"],
  [':s :p "o"@ninechars .', "2:10 invalid-language", "expected a language tag such as '@en-GB', found '@ninechars'"],
  [':s :p "o"@en--up .', "2:10 invalid-language", "expected the direction '--ltr' or '--rtl', found '@en--up'"],
  [":s x:p :o .", "2:4 undefined-prefix", "expected a declared prefix, found the undefined prefix 'x:'"],
  [":s <p> :o .", "2:4 relative-iri", "expected an absolute IRI, as there is no base, found the relative IRI '<p>'"],
])("refuses %j at %s", (text, place, reason) => {
  const error = expectRefused(PREFIX + text, { format: "trig" });
  expect([showError(error), error.reason]).toEqual([place, reason]);
});

it("escapes what a terminal would obey, and clips a long token", () => {
  expect(expectRefused('"\x1b[2J\u202e" <a:p> <a:o> .').reason).toContain(String.raw`found '"\u001B[2J\u202E"'`);
  expect(expectRefused("x".repeat(5000)).reason).toBe(`expected a subject or a directive, found '${"x".repeat(60)}…'`);
});

it("counts lines, columns and bytes far into a document", () => {
  const lines = '<a:s> <a:p> """é\r\n""" .\n'.repeat(30_000);
  const document = `${lines}<a:s> <a:p> ${'"é",'.repeat(100_000)}!`;
  const place = { line: 60_001, column: 400_013, offset: Buffer.byteLength(document) - 1 };
  expect(() => parse(document)).toThrow(expect.objectContaining(place));
  expect(() => parse(Buffer.from(document))).toThrow(expect.objectContaining(place));
});

describe("a hint for a usual slip", () => {
  it.each([
    ["<a:s> dc:title 1 .", "declare it first, as in @prefix dc: <…> ."],
    ["<a:s> <a:p> 1", "the final dot is missing, or the statement is cut short"],
    ["<a:s> <a:p> 1\n<a:t> <a:p> 2 .", "the statement before this may be missing its final dot"],
    ["<a:s> <a:p> 1 <a:q> 2 .", "a dot, a semicolon or a comma may be missing before this"],
    ["<s> <a:p> 1 .", "give a base with @base, or with `baseIRI`"],
    ["<a:s|t> <a:p> 1 .", "percent-encode it"],
    ['<a:s> <a:p> "C:\\dir" .', "a backslash in a string is written \\\\"],
    ['<a:s> <a:p> "one\ntwo" .', "write a line break in a string as \\n"],
    ["<a:s> <a:p> <a:\\q> .", "a backslash in an IRI is written %5C"],
    ["<a:s> <a:p> http://a/ .", "write the whole IRI in < >"],
    ['<a:s> <a:p> "a "b" c" .', 'a quote in a string is written \\"'],
    [`${PREFIX}:s :p :a/b .`, "in a prefixed name, escape / as \\/, or write the whole IRI in < >"],
    ['<a:s> <a:p> """a"""" .', 'a quote in a string is written \\"'],
    [`${PREFIX}:Inc. :p :o .`, "in a prefixed name, escape . as \\., or write the whole IRI in < >"],
    [`${PREFIX}:s :p :Inc. ; :q :o .`, "in a prefixed name, escape . as \\., or write the whole IRI in < >"],
    [`${PREFIX}:s :p :a_(b) .`, "in a prefixed name, escape ( as \\(, or write the whole IRI in < >"],
    [
      "<a:s> = <a:o> .",
      "= and => are Notation3, of which only the part that is Turtle is read: for =, write <http://www.w3.org/2002/07/owl#sameAs>",
    ],
    ["<a:s> <a:p> { } .", "{ } as a term is Notation3, of which only the part that is Turtle is read"],
    ["<head/1> <a:p> 1 .", "give a base with @base, or with `baseIRI`"],
  ])("follows %j", (document, hint) => {
    expect(expectRefused(document, { format: "turtle" }).hint).toBe(hint);
  });

  it.each([
    ["ntriples", '<a:s> <a:p> "the "1" of it" .', 'a quote in a string is written \\"'],
    ["ntriples", '<a:s> <a:p> "1"^^xsd:int .', "N-Triples has no short forms: write each term in full"],
    ["nquads", "<a:s> a <a:o> <a:g> .", "N-Quads has no short forms: write each term in full"],
  ])("does not send %s to Turtle, which would refuse %j too", (format, document, hint) => {
    expect(expectRefused(document, { format }).hint).toBe(hint);
  });

  it("says that the line syntaxes have no base, even if one is given", () => {
    expect(expectRefused("<s> <a:p> <a:o> .", { format: "ntriples", baseIRI: "a:/" }).hint).toBe(
      'N-Triples has no base: write the IRI in full, or read it with `format: "turtle"` and `baseIRI`',
    );
  });
});

describe.each([undefined, "turtle", "trig", "ntriples", "nquads"])("with the format %s, a hint", (format) => {
  it.each([
    ["<!DOCTYPE html>\n<html>", "an HTML page, not"],
    ["\ufeff\n<!doctype html><title>Not found</title>", "an HTML page, not"],
    ['<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">', "an HTML page, not"],
    ['<html lang="en">', "an HTML page, not"],
    ["<html><head><title>Not found</title>", "an HTML page, not"],
    ["<!-- generated -->\n<!DOCTYPE html>", "an HTML page, not"],
    ["<html>\n<head>\n</head>\n<body>", "an HTML page, not"],
    ['[1, "a"]', "JSON, not"],
    ["Prefix(:=<a:>)\nOntology(<a:o>)", "OWL in functional syntax"],
    ["Prefix: : <a:>\nOntology: <a:o>", "OWL in Manchester syntax"],
    ["%PDF-1.7\n", "a PDF file"],
    [Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"), "binary data"],
    ["SQLite format 3\0\x10\0\x01\x01", "binary data"],
    ['<?xml version="1.0"?>\n<rdf:RDF>', "XML, perhaps RDF/XML"],
    ['<rdf:RDF xmlns:rdf="a:">', "XML, perhaps RDF/XML"],
    ['{"@context":{}}', "JSON-LD"],
    ['{\n  "@id": "a:s"\n}', "JSON-LD"],
    ['[\n  {\n    "@id": "a:s"\n  }\n]', "JSON-LD"],
    [Buffer.from("<a:s> <a:p> <a:o> .", "utf16le"), "binary, or UTF-16 with no byte order mark"],
    [Buffer.from("<a:s> <a:p> <a:o> .", "utf16le").swap16(), "binary, or UTF-16 with no byte order mark"],
  ])("says what document %# seems to be: $1", (document, kind) => {
    for (const baseIRI of [undefined, "a:/"]) {
      expect(expectRefused(document, { format, baseIRI }).hint).toContain(`the input seems to be ${kind}`);
      const heard: unknown[] = [];
      const hear = (event: unknown): void => void heard.push(event);
      const reader = new Reader({ statement: hear }, { format, baseIRI, lax: true, onWarning: hear });
      expect(() => [reader.write(document), reader.finish()]).toThrow(`the input seems to be ${kind}`);
      expect(heard).toEqual([]);
    }
  });
});

it("clears a document that only begins like another kind", () => {
  expect(parse("<html> <p> 1 .\n! .\n<s> <p> 2 .", { baseIRI: "a:/", lax: true })).toHaveLength(2);
});

it.each([
  ["ntriples", "@prefix a: <a:> .", "Turtle"],
  ["ntriples", "# A comment\nBASE <a:>", "Turtle"],
  ["ntriples", "<a:s> a <a:T> .", "Turtle"],
  ["ntriples", '<a:s> <a:p> "o" ;\n', "Turtle"],
  ["ntriples", "<a:s> <a:p> 1 .", "Turtle"],
  ["ntriples", "<a:s> <a:p> [] .", "Turtle"],
  ["ntriples", "<a:s> <a:p> true .", "Turtle"],
  ["ntriples", "<a:s> <a:p> <a:o> <a:g> .", "N-Quads"],
  ["turtle", "GRAPH <a:g> { }", "TriG"],
  ["nquads", "<a:g> { }", "TriG"],
])("says that, read as %s, %j seems to be %s", (format, document, name) => {
  const other = name.toLowerCase().replace("-", "");
  expect(expectRefused(document, { format }).hint).toBe(
    `the input seems to be ${name}: read it with \`format: "${other}"\``,
  );
});

it.each([
  [{ baseIRI: "relative" }, TypeError],
  [{ baseIRI: "a:b c" }, TypeError],
  [{ blankPrefix: "a b" }, TypeError],
  [{ encoding: "klingon" }, RangeError],
  [{ limits: { depth: -1 } }, RangeError],
  [{ limits: { tokenSize: 1.5 } }, RangeError],
])("is not what the bad option %j gives", (options, type) => {
  expect(() => parse("", options)).toThrow(type);
  expect(() => parse("", options)).not.toThrow(ParseError);
});
