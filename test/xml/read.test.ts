import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { DataFactory, Quad } from "n3";
import { ParseError, serialize } from "ridley";
import { parseRdfXml } from "ridley/xml";
import { describe, expect, it } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { about, bytewise, failureOf, NAMESPACES, RDF_NS, read, turtle } from "./documents.js";

const baseIRI = "http://example.org/";
const values = async (...args: Parameters<typeof read>) => (await read(...args)).map(({ object }) => object.value);
const declaring = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>`;
const doctype = (subset: string) => `<!DOCTYPE rdf:RDF [${subset}]>`;

describe("the grammar", () => {
  it.each([
    ["text in parts", "<ex:p>a<!-- b -->c<![CDATA[<d>]]><?e?>f</ex:p>", 'ex:s ex:p "ac<d>f" .'],
    ["a base on a property", '<ex:p xml:base="a/b" rdf:resource="c"/>', "ex:s ex:p <http://example.org/a/c> ."],
    ["a language after a property", '<ex:p ex:q="a" xml:lang="en"/>', 'ex:s ex:p [ ex:q "a"@en ] .'],
    ["a label after a property", '<ex:p ex:q="a" rdf:nodeID="x·"/>', 'ex:s ex:p [ ex:q "a" ] .'],
    ["a type on a property", '<ex:p rdf:type="C"/>', "ex:s ex:p [ a ex:C ] ."],
    ["a relative type", '<ex:p><rdf:Description rdf:type="C"/></ex:p>', "ex:s ex:p [ a ex:C ] ."],
    ["attributes of 1999", '<ex:p resource="o"/>', "ex:s ex:p ex:o ."],
    ["an attribute in both forms", '<ex:p resource="o" rdf:resource="o"/>', "ex:s ex:p ex:o ."],
    ["another parse type", '<ex:p rdf:parseType="Other"><a/></ex:p>', 'ex:s ex:p "<a></a>"^^rdf:XMLLiteral .'],
    [
      "an XML literal",
      `<ex:p rdf:parseType="Literal"><ex:a z='"' b="1">&lt;&amp;<ex:b/></ex:a><!--c--></ex:p>`,
      `ex:s ex:p '<ex:a xmlns:ex="http://example.org/" b="1" z="&quot;">&lt;&amp;<ex:b></ex:b></ex:a><!--c-->'^^rdf:XMLLiteral .`,
    ],
    [
      "an ID on a property with a typed node",
      '<ex:p rdf:ID="r"><ex:C rdf:about="o" ex:q="a"/></ex:p>',
      `ex:s ex:p ex:o . ex:o a ex:C ; ex:q "a" .
      <http://example.org/#r> a rdf:Statement ; rdf:subject ex:s ; rdf:predicate ex:p ; rdf:object ex:o .`,
    ],
    [
      "labels that resemble others",
      `<ex:p rdf:parseType="Resource"/>${["anon1", "anon1_", "a.", "a._", "_1", "__1"].map((id) => `<ex:p rdf:nodeID="${id}"/>`).join("")}`,
      "ex:s ex:p [], [], [], [], [], [], [] .",
    ],
  ])("reads %s", async (_, properties, expected) => {
    const quads = await read(about(properties), { baseIRI });
    expectIsomorphic(quads, turtle(expected));
    expect(serialize(quads).split("\n").length - 1).toBe(quads.length);
  });

  it("reads a root that is a node", async () => {
    const quads = await read(`<ex:C ${NAMESPACES} rdf:about="s" ex:p="a"/>`, { baseIRI });
    expectIsomorphic(quads, turtle('ex:s a ex:C ; ex:p "a" .'));
  });
});

describe("a fault", () => {
  it.each([
    ["<ex:p>é😀</ex:q>", "unexpected-token", 9, "malformed XML"],
    ["<no:p/>", "undefined-prefix", 2, "unbound"],
    [" <ex:p>a<ex:C/></ex:p>", "unexpected-token", 9, "one value"],
    ["<ex:p><ex:C/><ex:C/></ex:p>", "unexpected-token", 14, "one value"],
    ['<ex:p rdf:resource="a:b">lost</ex:p>', "unexpected-token", 26, "'lost'"],
    ['<ex:p rdf:resource="a:b c"/>', "invalid-iri", 24, "percent-encode"],
    ['<ex:p rdf:resource="o"/>', "relative-iri", 21, "baseIRI"],
    ['<ex:p rdf:about="a:b"/>', "invalid-name", 7, "rdf:about"],
    ['<ex:p size="1"/>', "invalid-name", 7, "no namespace"],
    ['<ex:p xml:lang="en_US">a</ex:p>', "invalid-language", 17, "en_US"],
    [`<ex:p rdf:datatype="${RDF_NS}langString"/>`, "invalid-literal", 21, "language tag"],
    ["<ex:p>a&nbsp;</ex:p>", "invalid-escape", 8, "not declared"],
    ["<ex:p>R&D</ex:p>", "unexpected-token", 8, "&amp;"],
    ["<ex:p>a < b</ex:p>", "unexpected-token", 10, "&lt;"],
    ["<ex:p>a]]></ex:p>", "unexpected-token", 8, "&gt;"],
    ["<ex:p>a\x01</ex:p>", "unexpected-token", 8, "not a character"],
    ["<ex:p>&#0;</ex:p>", "invalid-escape", 7, "not a character"],
    ["<!-- a -- b -->", "unexpected-token", 8, "hyphens"],
    ["<!-- a", "unexpected-end", 1, "'-->'"],
    ["<ex:p ex:q=a/>", "unexpected-token", 12, "quotes"],
    ['<ex:p ex:q="a" xmlns:e="http://example.org/" e:q="b"/>', "unexpected-token", 46, "twice"],
    ['<ex:p rdf:nodeID="a" rdf:resource="a:b"/>', "unexpected-token", 22, "both"],
    ['<ex:p rdf:nodeID="1"/>', "invalid-name", 19, "XML name"],
    ["<ex:p><b>bold</b></ex:p>", "invalid-name", 8, 'parseType="Literal"'],
    ['<ex:p><b xmlns="a:">bold</b></ex:p>', "unexpected-token", 21, 'parseType="Literal"'],
    ['<ex:p><ex:q rdf:resource="a:b"/></ex:p>', "invalid-name", 13, 'parseType="Resource"'],
    [`<ex:p rdf:datatype="${RDF_NS}langString" xml:lang="en"/>`, "invalid-literal", 21, "remove rdf:datatype"],
  ])("in %s has its place, in any chunks", async (properties, code, column, words) => {
    const document = about(properties).replaceAll("\n", "\r\n");
    const error = await failureOf(document);
    const before = [...properties].slice(0, column - 1).join("");
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({
      code,
      line: 3,
      column,
      offset: document.indexOf(properties) + Buffer.byteLength(before),
    });
    expect(error.message).toContain(words);
    expect({ ...(await failureOf(bytewise(document))) }).toEqual({ ...error });
  });

  it("is found wherever a document is cut", async () => {
    const document = about("<ex:p>a</ex:p>").trimEnd();
    for (let end = 0; end < document.length; end++) {
      expect((await failureOf(document.slice(0, end))).code).toBe("unexpected-end");
    }
  });

  it("comes after the quads before it", async () => {
    const quads = parseRdfXml(about("<ex:p>a</ex:p><bad>"))[Symbol.asyncIterator]();
    expect((await quads.next()).value.object.value).toBe("a");
    await expect(quads.next()).rejects.toBeInstanceOf(ParseError);
  });

  it.each([
    ["<!DOCTYPE html><html><body/></html>", "HTML"],
    ['<html xmlns="http://www.w3.org/1999/xhtml"><head><title>a</title></head></html>', "HTML"],
    ['<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="a:b"/>', "OWL/XML"],
    ['<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head/></sparql>', "SPARQL"],
    ['<TriX xmlns="http://www.w3.org/2004/03/trix/trix-1/"><graph/></TriX>', "TriX"],
    ["<http://example.org/s> <a:p> <a:o> .", "Turtle"],
    ["@prefix ex: <http://example.org/> .", "Turtle"],
  ])("names what %s is", async (document, kind) => {
    expect((await failureOf(document, { lax: true })).hint).toContain(kind);
  });

  it("is passing a limit", async () => {
    expect((await failureOf(about("<ex:p/>"), { limits: { depth: 2 } })).code).toBe("too-deep");
    const long = about(`<ex:p>${"a".repeat(500)}</ex:p>`);
    expect((await failureOf(long, { limits: { tokenSize: 200 } })).code).toBe("too-long");
  });
});

describe("entities", () => {
  it("nest, hold quotes and nothing, and are not taken from comments", async () => {
    const subset = `<!-- <!ENTITY a "no"> --><!ENTITY b "&a;'&#65;&amp;"><!ENTITY a '>"'><!ENTITY a "no"><!ENTITY c ""><!ENTITY d "%20">`;
    expect(await values(about("<ex:p>&b;&c;&d;</ex:p>", doctype(subset)))).toEqual([`>"'A&%20`]);
  });

  it("may be declared by a parameter entity, which then comes first", async () => {
    const subset = `<!ENTITY % p "<!-- c --><!ENTITY e 'first'>"> %p; <!ENTITY e "second">`;
    expect(await values(about("<ex:p>&e;</ex:p>", doctype(subset)))).toEqual(["first"]);
  });

  it.each([
    ['<!ENTITY % p "x"><!ENTITY e "%p;">', "cannot refer to a parameter entity"],
    ['<!ENTITY % p SYSTEM "p.dtd"> %p; <!ENTITY e "x">', "after a parameter entity"],
    ['<!ENTITY % p "&#37;p;"> %p;', "refers to itself"],
  ])("give no other value than XML's for %s", async (subset, words) => {
    expect((await failureOf(about("<ex:p>&e;</ex:p>", doctype(subset)))).reason).toContain(words);
  });

  it("are never read from a file", async () => {
    const path = join(mkdtempSync(join(tmpdir(), "ridley-")), "entity.txt");
    writeFileSync(path, '<!ENTITY e "outside">');
    const url = pathToFileURL(path);
    const direct = await failureOf(about("<ex:p>&e;</ex:p>", doctype(`<!ENTITY e SYSTEM "${url}">`)));
    expect(direct.reason).toContain("external");
    for (const prolog of [doctype(`<!ENTITY % p SYSTEM "${url}"> %p;`), `<!DOCTYPE rdf:RDF SYSTEM "${url}">`]) {
      expect((await failureOf(about("<ex:p>&e;</ex:p>", prolog))).reason).toContain("not declared");
    }
  });

  const levels = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n} "${`&e${n + 1};`.repeat(10)}">`).join("");
  it.each([
    ["grow at each level", `${levels}<!ENTITY e12 "ha">`, "&e0;", "too-long"],
    ["grow at each level, though empty", `${levels}<!ENTITY e12 "">`, "&e0;", "too-long"],
    ["are long and used often", `<!ENTITY e "${"a".repeat(50_000)}">`, "&e;".repeat(1000), "too-long"],
    ["refer to themselves", '<!ENTITY a "&b;"><!ENTITY b "&a;">', "&a;", "too-deep"],
    ["hold markup", '<!ENTITY a "<ex:C/>">', "&a;", "invalid-escape"],
  ])("are refused if they %s", async (_, subset, text, code) => {
    expect((await failureOf(about(`<ex:p>${text}</ex:p>`, doctype(subset)))).code).toBe(code);
  });
});

describe("a source", () => {
  const document = about("<ex:p>café</ex:p>");
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${declaring("ISO-8859-1")}${document}`)],
    ["declared Latin-1", Buffer.from(declaring("ISO-8859-1") + document, "latin1")],
    ["UTF-16 with a mark", utf16(`\ufeff${document}`)],
    ["UTF-16BE without one", utf16(declaring("UTF-16") + document).swap16()],
    ["gzip", gzipSync(document)],
  ])("may be %s", async (_, bytes) => {
    for (const source of [bytes, bytewise(bytes), new Response(bytes)]) expect(await values(source)).toEqual(["café"]);
  });

  it("has its bad bytes placed, unless its encoding is given", async () => {
    const bytes = Buffer.from(document, "latin1");
    for (const source of [bytes, bytewise(bytes)]) {
      expect(await failureOf(source)).toMatchObject({ code: "invalid-encoding", line: 3, column: 10 });
    }
    expect(await values(bytes, { encoding: "latin1" })).toEqual(["café"]);
    expect((await failureOf(gzipSync(document).subarray(0, -9))).code).toBe("compression");
  });

  it("may be cut within a character", async () => {
    const text = about("<ex:p>\ufffd😀</ex:p>");
    for (const source of [text.split(""), bytewise(text)]) expect(await values(source)).toEqual(["\ufffd😀"]);
  });

  it("is cancelled by leaving the loop, and by a signal", async () => {
    const open = () => {
      const stream = new Readable({ read() {} });
      stream.push(document.slice(0, document.indexOf("</rdf:D")));
      return stream;
    };
    const [left, aborted] = [open(), open()];
    for await (const _ of parseRdfXml(left)) break;
    await expect(read(aborted, { signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ name: "TimeoutError" });
    expect([left.destroyed, aborted.destroyed]).toEqual([true, true]);
  });
});

describe("the options", () => {
  const document = about('  <ex:p rdf:nodeID="x"/><!--note-->');

  it("give each document its own labels, unless told", async () => {
    expect(await values(document)).not.toEqual(await values(document));
    expect(await values(document, { blankPrefix: "" })).toEqual(["x"]);
  });

  it("tell of prefixes, comments, positions and progress", async () => {
    const heard: unknown[] = [];
    const hear = (...values: unknown[]) => heard.push(values);
    const [quad] = await read(document, { onPrefix: hear, onComment: hear, onProgress: hear, positions: true });
    expect(quad.caret).toEqual({ line: 3, column: 3, offset: document.indexOf("<ex:p") });
    expect(heard.slice(0, 4)).toEqual([
      ["rdf", RDF_NS],
      ["ex", baseIRI],
      ["note", { line: 3, column: 25, offset: document.indexOf("<!--") }],
      [{ bytes: document.length, totalBytes: undefined, statements: 1 }],
    ]);
  });

  it("take a factory", async () => {
    for await (const batch of parseRdfXml(document, { factory: DataFactory }).batches()) {
      expect(batch).toEqual([expect.any(Quad)]);
    }
    expect.assertions(1);
  });
});

it("makes spaces of an entity's line ends in an attribute, and only there", async () => {
  const entities = doctype('<!ENTITY a "1\n&b;"><!ENTITY b "2\t3&#38;#10;">');
  const found = await values(about('<ex:p>&a;</ex:p><ex:p ex:q="&a;"/><ex:p>&b;</ex:p>', entities));
  expect(found.filter((value) => value.includes("3\n"))).toEqual(["1\n2\t3\n", "1 2 3\n", "2\t3\n"]);
});

it("warns of a base direction that it ignores for want of a version", async () => {
  const warnings: ParseError[] = [];
  const text = about('<ex:p xmlns:its="http://www.w3.org/2005/11/its" its:dir="rtl" xml:lang="ar">a</ex:p>');
  expect(await values(text, { onWarning: (warning) => warnings.push(warning) })).toEqual(["a"]);
  expect(warnings).toMatchObject([{ line: 3, reason: "a base direction needs RDF 1.2", recovery: "skipped" }]);
});

it("reads many elements under a root that declares many namespaces", async () => {
  const indices = Array.from({ length: 20_000 }, (_, index) => index);
  const declarations = indices.map((index) => `xmlns:n${index}="http://example.org/${index}/"`).join(" ");
  const nodes = indices.map((index) => `<n${index}:C/>`).join("");
  const found = await values(`<rdf:RDF ${NAMESPACES} ${declarations}>${nodes}</rdf:RDF>`);
  expect(found).toEqual(indices.map((index) => `http://example.org/${index}/C`));
});

it.each(["<!ELEMENT ex:p ] ANY>", "<!NOTATION n ]>", "<!ATTLIST ex:p ex:c (x]) #IMPLIED>"])(
  "refuses the bracket in %s",
  (subset) => expect(values(about("", doctype(subset)))).rejects.toThrow("malformed XML"),
);

it("tidies the spaces of an attribute that is declared to hold tokens", async () => {
  const subset = "<!ATTLIST ex:p ex:a NMTOKENS #IMPLIED ex:b CDATA #REQUIRED ex:c (x|y) #IMPLIED>";
  const found = await values(about('<ex:p ex:a=" a \n b " ex:b=" a  b" ex:c=" x"/><ex:q ex:a=" a"/>', doctype(subset)));
  expect(found.filter((value) => !value.includes("_"))).toEqual(["a b", " a  b", "x", " a"]);
});

it.each([
  ["1.1", 0],
  ["1.2", 1],
])("reads a triple term under version %s as %i statements", async (version, count) => {
  const triple = '<ex:p rdf:parseType="Triple"><rdf:Description ex:q="a"/></ex:p>';
  expect(await read(about(triple).replace("<rdf:RDF", `$& rdf:version="${version}"`))).toHaveLength(count);
});

describe("a declared encoding", () => {
  const encoded = (name: string, bytes: string) =>
    Buffer.from(declaring(name) + about(`<ex:p>${bytes}</ex:p>`), "latin1");

  it.each([
    ["ISO-8859-1", "\xe9\xa4", "é¤", 0],
    ["ISO-8859-1", "\x85\x85", "\x85\x85", 1],
    ["ISO-8859-1", "\xc3\xa9", "Ã©", 1],
    ["ISO-8859-9", "\xf0\x80", "ğ\x80", 1],
    ["ISO-8859-16", "\xaa\xa4\xff", "Ș€ÿ", 0],
    ["Windows-1254", "\x85", "…", 0],
    ["US-ASCII", "a", "a", 0],
    ["UTF-16", "\xc3\xa9", "é", 1],
  ])("%s has IANA's meaning for %j, and a warning if the bytes belie it", async (name, bytes, text, count) => {
    for (const source of [encoded(name, bytes), bytewise(encoded(name, bytes))]) {
      const warnings: ParseError[] = [];
      expect(await values(source, { onWarning: (warning) => warnings.push(warning) })).toEqual([text]);
      expect(warnings.map(({ code }) => code)).toEqual(Array(count).fill("invalid-encoding"));
    }
  });

  it("is an error if it is unknown, or is ASCII and the bytes are not", async () => {
    expect(await failureOf(encoded("US-ASCII", "\xc3\xa9"))).toMatchObject({
      code: "invalid-encoding",
      line: 3,
      column: 7,
    });
    expect(await failureOf(encoded("klingon", "a"))).toMatchObject({ code: "invalid-encoding", line: 1, column: 31 });
  });
});

it("uses the entities that follow an unread parameter entity only in a standalone document", async () => {
  const doctype = '<!DOCTYPE rdf:RDF [<!ENTITY % x SYSTEM "x.ent">%x;<!ENTITY a "v">]>';
  const readAs = (standalone: string) =>
    read(`<?xml version="1.0" standalone="${standalone}"?>${doctype}${about("<ex:p>&a;</ex:p>")}`);
  expect((await readAs("yes")).map(({ object }) => object.value)).toEqual(["v"]);
  await expect(readAs("no")).rejects.toThrow("declared after a parameter entity");
});
