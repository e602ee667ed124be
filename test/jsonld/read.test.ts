// Reading JSON-LD: places, warnings, lax reading, streaming and limits. The algorithms have the W3C suite.

import { type ParseError, parse, parseStream, Reader, type ReadOptions } from "ridley";
import { jsonLd } from "ridley/jsonld";
import { describe, expect, it } from "vitest";
import { checkChunking } from "../../fuzz/invariants.js";
import { expectRefused } from "../support/datasets.js";
import { showError, showQuad, statements } from "../support/notation.js";

const JSON_LD = { format: "jsonld", syntaxes: [jsonLd] };
const CONTEXT = '"@context": {"@vocab": "a:"}';

/** The statements and warnings of a document, which must be the same in any chunks. */
function read(document: string | object, options: ReadOptions = {}) {
  const text = typeof document === "string" ? document : JSON.stringify(document);
  const { quads, warnings, error } = checkChunking(Buffer.from(text), { ...JSON_LD, ...options }, [1]);
  return { lines: quads.map(showQuad), warnings: warnings.map(showError), error: error && showError(error) };
}

const objects = (value: string) => read(`{"@id": "a:s", "a:p": ${value}}`).lines.map((line) => line.slice(12));
const node = (name: string | number) => `{"@id": "a:${name}", "a:p": 1}`;
const subjects = (lines: string[]) => lines.map((line) => line.slice(3, line.indexOf(">"))).join(" ");

describe("terms", () => {
  it.for([
    ["1.0", '"1"^^xsd:integer'],
    ["-0", '"0"^^xsd:integer'],
    ["1e20", '"100000000000000000000"^^xsd:integer'],
    ["1e21", '"1.0E21"^^xsd:double'],
    ["1e-7", '"1.0E-7"^^xsd:double'],
    ["5.30", '"5.3E0"^^xsd:double'],
    ["-1e999", '"-INF"^^xsd:double'],
    ['{"@value": "01.50", "@type": "http://www.w3.org/2001/XMLSchema#double"}', '"01.50"^^xsd:double'],
    ['{"@direction": "rtl", "@language": "ar", "@value": "x"}', '"x"@ar--rtl'],
    ['{"@value": {"b": 1.0, "__proto__": []}, "@type": "@json"}', '"{"__proto__":[],"b":1}"^^rdf:JSON'],
    ['"\\ud83d\\ude00 é \\n"', '"😀 é \n"'],
  ])("reads %s", ([value, expected]) => expect(objects(value)).toEqual([expected]));

  it("takes __proto__ and its like as data", () => {
    const text = '{"@context": {"__proto__": "a:p"}, "@id": "a:s", "__proto__": 1, "constructor": 2}';
    expect(read(text)).toMatchObject({
      lines: ['<a:s> <a:p> "1"^^xsd:integer'],
      warnings: ["1:66 unmapped-key skipped"],
    });
  });

  it("keeps blank nodes apart, whatever their identifiers and in each document of a file", () => {
    const ids = ["b1", "a b", "j_a_20_b", "", "a.", "x", "j2_x"].map((id) => ({ "@id": `_:${id}` }));
    const line = JSON.stringify({ "a:p": ids });
    const quads = parse(`${line}\n${line}`, { ...JSON_LD, blankPrefix: "" });
    expect(new Set(quads.flatMap(({ subject, object }) => [subject.value, object.value])).size).toBe(16);
    expect(quads[5].object.value).toBe("x");
  });

  it("gives each statement the place of its object", () => {
    const quads = parse('\ufeff{"a:p": ["é😀", {"a:q":\r\n true}],\r"@type": "a:C"}', { ...JSON_LD, positions: true });
    expect(quads.map(({ caret }) => Object.values(caret).join())).toEqual(["1,10,12", "1,16,22", "3,10,49", "2,2,32"]);
  });

  it("hears the terms that are prefixes", () => {
    const heard = [];
    const context = { ex: "a:/", name: "a:name", "a b": "a:/", obo: { "@id": "a:X_", "@prefix": true } };
    const line = JSON.stringify({ "@context": context });
    parse(`${line}\n${line}`, { ...JSON_LD, onPrefix: (name, iri) => heard.push(`${name} ${iri}`) });
    expect(heard).toEqual(["ex a:/", "obo a:X_"]);
  });

  it("reads UTF-16", () => {
    const bytes = Buffer.from('\ufeff{"@id": "a:s", "a:p": "😀"}', "utf16le");
    expect(checkChunking(bytes, { syntaxes: [jsonLd] }, [1]).quads.map(showQuad)).toEqual(['<a:s> <a:p> "😀"']);
  });
});

describe("an error", () => {
  it.for([
    ['{"a:p": 1,\n "@id": 7}', "2:9 invalid-jsonld", "invalid @id value"],
    [
      '{"@context": [{}, {\n "t": {"@id": "a:t", "@container": "@id "}}]}',
      "2:2 invalid-jsonld",
      "invalid container mapping",
    ],
    ['{"@context": {"t": {"@id": "a:t", "@context": {\n"u": 1}}}}', "2:1 invalid-jsonld", "invalid scoped context"],
    ['{"a:p": [1,]}', "1:12 unexpected-token", "loading document failed"],
    ['{"a:p": 01}', "1:9 unexpected-token", "found '01'"],
    ['{"a:p": "\\ud800"}', "1:10 invalid-escape", "Unicode character"],
    ['{"a:p": "a\nb"}', "1:11 unexpected-token", "close the string"],
    [`{${CONTEXT}, "@graph": [{}`, "1:45 unexpected-end", "the end of the input"],
    [Buffer.from('{"a:p": "caf\xe9"}', "latin1"), "1:13 invalid-encoding", "expected UTF-8"],
  ])("is placed in %s", ([document, place, words]) => {
    const error = expectRefused(document, JSON_LD);
    expect([showError(error), error.message]).toEqual([place, expect.stringContaining(words)]);
  });
});

describe("what JSON-LD drops in silence", () => {
  it("is warned of once for each", () => {
    const member =
      '{"@id": "a:s", "name": 1, "a:p": [{"@id": "rel"}, {"@id": "a:b c"}, {"@value": "x", "@language": "e n"}]}';
    const { lines, warnings } = read(`[${member},\n${member}, {"other": 1, "_:p": 2, "a:p": 3, "a:p": 4}, "free"]`);
    expect(lines).toEqual(['_:b1 <a:p> "4"^^xsd:integer']);
    expect(warnings.map((warning) => warning.replace(" skipped", ""))).toEqual([
      ...["1:17 unmapped-key", "1:44 relative-iri", "1:60 invalid-iri", "1:81 invalid-language"],
      ...["2:109 unmapped-key", "2:121 invalid-iri", "2:131 unexpected-token", "2:152 unexpected-token"],
    ]);
  });

  it("is not warned of if the context asks for it", () => {
    expect(read({ "@context": { note: null }, note: 1, "a:p": null }).warnings).toEqual([]);
  });

  it("includes the digits of a long number, and a direction with no language", () => {
    const { warnings } = read('{"a:p": [9007199254740993, {"@value": "x", "@direction": "ltr"}]}');
    expect(warnings).toEqual(["1:10 invalid-literal repaired", "1:39 invalid-literal repaired"]);
  });

  it("is all of plain JSON, which is told so", () => {
    expect(read({ name: "x" }).warnings).toEqual(["1:2 unmapped-key skipped", "1:1 no-statements skipped"]);
  });
});

describe("lax reading", () => {
  const pretty = (bad: string) => `{${CONTEXT}, "@graph": [\n  ${node("a")},\n  ${bad},\n  ${node("b")}\n]}`;

  it.for([
    ["has a wrong value after good ones", '{"@id": "a:x", "a:p": 1, "a:q": {"@id": 1}}'],
    ["is not JSON", '{"@id": "a:x", "p": {"@id": "a:y", "p": oops, "q": [{"p": 1}]}}'],
    ["lacks a quote", '{"@id": "a:x, "p": 1}'],
    ["lacks a brace", '{"@id": "a:x", "p": {"p": 1}'],
    ["names a context that is not given", '{"@context": "a:c", "p": 1}'],
  ])("skips a member that %s", ([, bad]) => {
    const lines = `${node("a")}\n${bad}\n${node("b")}`;
    for (const text of [
      pretty(bad),
      `[\n${node("a")},\n${bad},\n${node("b")}]`,
      lines,
      `${bad}\n${node("a")}\n${node("b")}`,
    ]) {
      const result = read(text, { lax: true });
      expect([subjects(result.lines), result.warnings.length, result.error], text).toEqual(["a b", 1, undefined]);
    }
  });

  it("repairs a comma too many or too few", () => {
    const { lines, warnings } = read(`[${node("a")} ${node("b")},]`, { lax: true });
    expect([subjects(lines), warnings]).toEqual([
      "a b",
      ["1:27 unexpected-token repaired", "1:52 unexpected-token repaired"],
    ]);
  });

  it("keeps the members of a graph that is cut short", () => {
    const { lines, warnings } = read(`{${CONTEXT}, "@graph": [${node("a")}, {"@id": "a:x", "p": 12`, { lax: true });
    expect([subjects(lines), warnings.length]).toEqual(["a", 1]);
  });

  it.for([
    ['{"@context": {}, "p": oops, "q": [\n{"@id": "ex:a", "a:p": 1},\n{"@id": "ex:b", "a:p": 1}\n]}'],
    [`{${CONTEXT}, "@graph": [${node("a")}], "@id": "a:g", oops}`],
  ])("makes nothing of the parts of %s", ([text]) => expect(read(text, { lax: true }).lines).toEqual([]));
});

describe("streaming", () => {
  const members = Array.from({ length: 50 }, (_, index) => node(index)).join(",");
  const limits = { lookahead: 200, tokenSize: 400 };
  const refusedOnce = (text: string, options: ReadOptions) =>
    checkChunking(Buffer.from(text), { ...JSON_LD, ...options }, [1]).error;

  it.for([
    ["an array", `[${members}`],
    ["lines", members.replaceAll("},", "}\n")],
    ["a graph", `{${CONTEXT}, "@graph": [${members}`],
    ["a graph under an alias", `{"@context": {"all": "@graph"}, "all": [${members}`],
    ["a named graph in an array", `[{"@id": "a:g", "@graph": [${members}`],
    ["a named graph in a graph", `{${CONTEXT}, "@graph": [{"@id": "a:g", "@graph": [${members}`],
  ])("gives each member of %s as it ends", ([, start]) => {
    let count = 0;
    const reader = new Reader({ statement: () => count++ }, { ...JSON_LD, limits });
    for (const character of start) reader.write(character);
    expect(count).toBe(50);
  });

  it("takes the keys around a graph in any order", () => {
    const entries = ['"@context": {"p": "a:p"}', '"@graph": [{"@id": "a:s", "p": "x"}]', '"@id": "a:g"'];
    for (const order of ["012", "021", "102", "120", "201", "210"])
      expect(read(`{${[...order].map((index) => entries[index])}}`).lines).toEqual(['<a:s> <a:p> "x" <a:g>']);
  });

  it("reads the properties that follow a long named graph", () => {
    const { lines } = read(`{${CONTEXT}, "@id": "a:g", "@graph": [${members}], "p": "x"}`, { limits });
    expect([lines.length, lines.at(-1)]).toEqual([51, '<a:g> <a:p> "x"']);
  });

  it.for([
    [`{${CONTEXT}, "@graph": [${members}], "@id": "a:g"}`, "limits.lookahead"],
    [`{${CONTEXT}, "@graph": [${members}], "p": 1}`, "limits.lookahead"],
    [`{"@graph": [${members}], ${CONTEXT}}`, "precedes its @context"],
    [`{"a:p": [${members}]}`, "at most 400 bytes in a member"],
  ])("refuses what it can neither hold nor read twice, even if lax: %#", ([text, words]) => {
    const error = refusedOnce(text, { limits, lax: true });
    expect([error.code, error.message]).toEqual(["too-long", expect.stringContaining(words)]);
  });

  it("says what a late key has spoilt, and which limits would read the graph rightly", () => {
    const graph = `{${CONTEXT}, "@graph": [${members}]`;
    const text = `{"a:p": "é"}\n${graph}, "@id": "a:g"}`;
    const { length } = graph;
    const refusal = (limits) => refusedOnce(text, { limits }).message;
    expect(refusal({ lookahead: length - 1 })).toContain("discard the statements already read");
    expect(refusal({ lookahead: 200 })).toContain(`raise \`limits.lookahead\` to ${length}`);
    expect(refusal(limits)).toContain(`raise \`limits.lookahead\` and \`limits.tokenSize\` to ${length}`);
    const { lines } = read(text, { limits: { lookahead: length, tokenSize: length } });
    expect(lines.filter((line) => line.endsWith("<a:g>"))).toHaveLength(50);
  });

  it("bounds nesting, and needs no stack for nodes", () => {
    const nested = (open: string, close: string, depth: number) =>
      `{"a:p": ${open.repeat(depth)}1${close.repeat(depth)}}`;
    expect(parse(nested('{"a:p":', "}", 9999), JSON_LD)).toHaveLength(10_000);
    const brackets = [
      ['{"a:p":', "}", 10_000],
      ["[", "]", 300],
      ['{"@list":', "}", 300],
      ['{"@nest":', "}", 300],
    ];
    for (const parts of brackets)
      expect(() => parse(nested(...parts), JSON_LD)).toThrow(expect.objectContaining({ code: "too-deep" }));
  });
});

describe("remote contexts", () => {
  const text = '{"@context": "http://example.org/c", "@id": "a:s", "p": "x"}';
  const defining = (iri: string) => ({ "@context": { p: iri } });
  const all = async (source: string, options: ReadOptions) => {
    const lines = [];
    for await (const quad of parseStream(source, { ...JSON_LD, ...options })) lines.push(showQuad(quad));
    return lines;
  };

  it("are not loaded unasked", () => {
    const error = expectRefused(text, JSON_LD);
    expect([error.code, error.message]).toEqual(["missing-context", expect.stringMatching(/contexts.*loadContext/)]);
  });

  it("are those of each call, though results are kept between calls", () => {
    for (const iri of ["a:p", "a:q"]) {
      const contexts = { "http://example.org/c": defining(iri) };
      expect(statements(text, { ...JSON_LD, contexts })).toEqual([`<a:s> <${iri}> "x"`]);
      const relative = '{"@context": {"@vocab": "#"}, "@id": "a:s", "p": "x"}';
      expect(statements(relative, { ...JSON_LD, baseIRI: iri })).toEqual([`<a:s> <${iri}#p> "x"`]);
    }
    expect(() => parse(text, JSON_LD)).toThrow("loading remote context failed");
  });

  it("are loaded once each, and resolve against where they were found", async () => {
    const asked = [];
    const loadContext = async (url: string) =>
      asked.push(url) === 1
        ? { document: '{"@context": "d"}', documentUrl: "http://example.org/new/c" }
        : defining("a:p");
    expect(await all(`${text}\n${text}`, { loadContext })).toHaveLength(2);
    expect(asked).toEqual(["http://example.org/c", "http://example.org/new/d"]);
  });

  it("fail with the loader's reason, or the signal's", async () => {
    const loadContext = () => Promise.reject(new Error("no network"));
    await expect(all(text, { loadContext })).rejects.toThrow(
      /Line 1, column 14: loading remote context failed.*no network/,
    );
    const signal = AbortSignal.timeout(10);
    await expect(all(text, { signal, loadContext: () => new Promise(() => {}) })).rejects.toThrow("aborted");
  });

  it("cannot be waited for by parse or Reader", () => {
    const options = { ...JSON_LD, loadContext: async () => defining("a:p") };
    expect(() => parse(text, options)).toThrow("`loadContext` is asynchronous");
    expect(() => new Reader({ statement() {} }, options).write(text)).toThrow(TypeError);
  });

  it.for([
    ["name themselves", () => ({ "@context": "c" }), "context overflow"],
    ["go on for ever", (url) => ({ "@context": `${url}c` }), "context overflow"],
    [
      "double at each step",
      (url) => ({ "@context": url.length < 45 ? [`${url}c`, `${url}c`] : {} }),
      "context overflow",
    ],
    ["name a local file", () => ({ "@context": "file:///context.jsonld" }), "a remote context may not name"],
  ])("may not %s", async ([, loadContext, words]) => {
    const error: ParseError = await all(text, { loadContext }).catch((thrown) => thrown);
    expect(error.message).toContain(words);
  });
});

describe("detection", () => {
  it("takes an empty array for JSON-LD", () => expect(read("[ ]\n", { format: undefined }).error).toBeUndefined());

  it.for([
    ['{"@id": "a:s", "a:p": "x"}'],
    [' \n[ \n { "@id": "a:s", "a:p": "x"}]'],
    ['{}\n{"@id": "a:s", "a:p": "x"}'],
    ['{ <a:s> <a:p> "x" }'],
    ['{} { <a:s> <a:p> "x" }'],
    ['[] { <a:s> <a:p> "x" }'],
    ['[ <a:p> "x" ] .'],
    ["[] a <a:C> ."],
  ])("tells %s in any chunks", ([text]) => {
    const { lines, error } = read(text, { format: undefined });
    expect([lines.length, error]).toEqual([1, undefined]);
  });
});
