// The push reader: its events, flags and positions, and how it meets a caller's code.

import { type Caret, parse, Reader, type ReadOptions, type Sink, StatementFlag } from "ridley";
import { describe, expect, it } from "vitest";
import { catchParseError, chunksOf } from "../../support/datasets.js";
import { EX, numberedLines, numbers, PREFIX, show, showError, showQuad, statements } from "../../support/notation.js";

const showCaret = ({ line, column, offset }: Caret): string => `${line}:${column}+${offset}`;

/** A reader, and a line for each event that it has sent. */
function tracer(options?: ReadOptions): [Reader, string[]] {
  const events: string[] = [];
  const sink: Sink = {
    statement(quad, flags, caret) {
      const names = Object.entries(StatementFlag).flatMap(([name, bit]) => (flags & bit ? [name] : []));
      events.push([showQuad(quad), ...names, ...(caret ? [showCaret(caret)] : [])].join(" "));
    },
    base: (iri) => events.push(`base ${iri}`),
    prefix: (name, iri) => events.push(`prefix ${name}: ${iri}`),
    version: (version) => events.push(`version ${version}`),
    end: (node) => events.push(`end ${show(node)}`),
  };
  const reader = new Reader(sink, {
    blankPrefix: "",
    onComment: (text, caret) => events.push(`#${text} ${showCaret(caret)}`),
    onWarning: (warning) => events.push(showError(warning)),
    ...options,
  });
  return [reader, events];
}

/** The events of a document, which must be the same whole and one byte at a time. */
function trace(document: string, options?: ReadOptions): string[] {
  const [whole, byteByByte] = [[document], chunksOf(document, 1)].map((chunks) => {
    const [reader, events] = tracer(options);
    for (const chunk of chunks) reader.write(chunk);
    reader.finish();
    return events;
  });
  expect(byteByByte).toEqual(whole);
  return whole as string[];
}

describe("events", () => {
  it("come in the order of the document, with IRIs resolved", () => {
    const document = `VERSION "1.2" BASE <${EX}a/> # é\r\n<s> <p> <o> . ! .\n@base <../> . PREFIX x: <b#> #`;
    expect(trace(document, { lax: true })).toEqual([
      "version 1.2",
      `base ${EX}a/`,
      "# é 1:44+43",
      ":a/s :a/p :a/o",
      "2:15 unexpected-token skipped",
      `base ${EX}`,
      `prefix x: ${EX}b#`,
      "# 3:30+96",
    ]);
  });

  it.each([
    ["[] :p [] .", ["_:b1 :p _:b2 EmptySubject EmptyObject"]],
    [":s :p [ :q :o ] .", [":s :p _:b1 AnonObject", "_:b1 :q :o", "end _:b1"]],
    ["[ :p :o ] :q :v . :s :p :o .", ["_:b1 :p :o AnonSubject", "end _:b1", "_:b1 :q :v", ":s :p :o Fresh"]],
    [":s :p (:a) .", [":s :p _:b1 ListObject", "_:b1 rdf:first :a", "_:b1 rdf:rest rdf:nil"]],
    ["(:a) :p :o .", ["_:b1 rdf:first :a ListSubject", "_:b1 rdf:rest rdf:nil", "_:b1 :p :o"]],
    [":s :p :o ~ :r {| :q :v |} .", [":s :p :o", ":r rdf:reifies <<( :s :p :o )>> Annotation", ":r :q :v Aside"]],
    [":s :p _:x, () .", [":s :p _:x", ":s :p rdf:nil"]],
  ])("show how %j was abbreviated", (text, events) => {
    expect(trace(PREFIX + text).slice(1)).toEqual(events);
  });

  it("come as soon as they are known, even within a statement", () => {
    const [reader, events] = tracer();
    reader.write("<a:g> { <a:s> <a:p> <a:o> , 1");
    expect(events).toEqual(["<a:s> <a:p> <a:o> <a:g>"]);
    reader.write("2 ;");
    expect(events.at(-1)).toBe('<a:s> <a:p> "12"^^xsd:integer <a:g>');
  });

  it("reach `onPrefix` without a sink", () => {
    const heard: string[][] = [];
    parse("PREFIX a: <x:> BASE <y:/> PREFIX : <z>", { onPrefix: (...binding) => heard.push(binding) });
    expect(heard).toEqual([
      ["a", "x:"],
      ["", "y:/z"],
    ]);
  });
});

describe("positions", () => {
  it("are those of the objects, in code points and bytes", () => {
    expect(trace('<a:🦜> <a:p> """\n""" ,\r\n\t<a:o> .', { positions: true })).toEqual([
      '<a:🦜> <a:p> "\n" 1:13+15',
      "<a:🦜> <a:p> <a:o> 3:2+27",
    ]);
  });

  it.each(["ntriples", "turtle"])("are on every quad of a long document in %s", (format) => {
    const quads = parse(`#\n${numberedLines(3000)}`, { format, positions: true, onComment() {} });
    expect(quads.map(({ caret }) => `${caret?.line}:${caret?.column}`)).toEqual(
      quads.map((_, index) => `${index + 2}:13`),
    );
    expect(quads).toHaveLength(3000);
  });

  it("are absent unless asked for, and take no part in equality", () => {
    const [plain] = parse(numberedLines(1));
    expect(plain).not.toHaveProperty("caret");
    expect(parse(numberedLines(1), { positions: true })[0]?.equals(plain)).toBe(true);
  });
});

describe("a reader", () => {
  it("does not keep a chunk", () => {
    const [reader, events] = tracer();
    const buffer = Buffer.alloc(1);
    for (const byte of Buffer.from('\ufeff<a:s> <a:p> "é" .')) reader.write(buffer.fill(byte));
    reader.finish();
    expect(events).toEqual(['<a:s> <a:p> "é"']);
  });

  it("sends the events before a fault, and then throws it at every call", () => {
    const [reader, events] = tracer();
    const error = catchParseError(() => reader.write(`${numberedLines(1)}] ${numberedLines(1)}`));
    expect(catchParseError(() => reader.write(numberedLines(1)))).toBe(error);
    expect(catchParseError(() => reader.finish())).toBe(error);
    expect(events).toEqual(['<a:s> <a:p> "0"']);
  });

  it("can be finished twice, but not written to after", () => {
    const [reader] = tracer();
    reader.finish();
    reader.finish();
    expect(() => reader.write("")).toThrow("The reader has finished");
  });

  it("refuses what is not a sink or a chunk", () => {
    expect(() => new Reader({} as Sink)).toThrow("A sink must have a statement method");
    expect(() => tracer()[0].write(1 as never)).toThrow("A chunk of a document must be a string or a Uint8Array");
  });

  it("passes on a sink's exception, and harms no other reader", () => {
    const [other, events] = tracer();
    other.write('<a:s> <a:p> "ha');
    const error = new Error("full");
    const reader = new Reader({
      statement() {
        throw error;
      },
    });
    expect(() => reader.write(numberedLines(2))).toThrow(error);
    expect(() => reader.finish()).toThrow(error);
    other.write('lf" .\n');
    expect(events).toEqual(['<a:s> <a:p> "half"']);
  });

  it("lets its sink read other documents, to any depth", () => {
    const descend = (depth: number): string[] => {
      const seen: string[] = [];
      const reader = new Reader({
        statement({ subject, object }) {
          if (object.value === "0" && depth > 0) seen.push(...descend(depth - 1));
          if (object.value === "599") seen.push(subject.value);
        },
      });
      reader.write(numberedLines(600, String(depth)));
      return seen;
    };
    expect(descend(99)).toEqual(numbers(100).map((depth) => `a:${depth}`));
  });

  it("refuses a write from its own sink", () => {
    const reader: Reader = new Reader({ statement: () => reader.write("") });
    expect(() => reader.write(numberedLines(1))).toThrow("A sink cannot write to the reader that calls it");
    expect(statements(numberedLines(1))).toEqual(['<a:s> <a:p> "0"']);
  });

  it("sends no statement after its signal aborts", () => {
    const controller = new AbortController();
    const reason = new Error("enough");
    const seen: string[] = [];
    const statement: Sink["statement"] = ({ object }) => seen.push(object.value) === 3 && controller.abort(reason);
    const reader = new Reader({ statement }, { signal: controller.signal });
    expect(() => reader.write(numberedLines(10))).toThrow(reason);
    expect(seen).toEqual(numbers(3));
  });
});
