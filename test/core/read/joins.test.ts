// Lax reading of documents that were cut short and joined, lost a line, or hold a merge conflict.

import { type ParseError, parse } from "ridley";
import { describe, expect, it } from "vitest";
import { catchParseError, expectRefused, readInChunks } from "../../support/datasets.js";
import { showQuad } from "../../support/notation.js";

/** The statements and the recoveries, which must be the same one byte at a time. */
function readLax(document: string | Uint8Array, format = "trig") {
  const recoveries: unknown[] = [];
  const onWarning = ({ recovery }: ParseError) => void recoveries.push(recovery);
  const options = { format, lax: true, blankPrefix: "", onWarning };
  const read = { kept: parse(document, options).map(showQuad), recoveries: recoveries.splice(0) };
  expect({ kept: readInChunks(document, 1, options).map(showQuad), recoveries }).toEqual(read);
  return read;
}

const LAST = "<a:s> <a:p> <a:last>";

describe.each(["ntriples", "nquads", "turtle"])("in %s", (format) => {
  it.each(["<a:cut<a:s>", "<a:c t<a:s>", "<http://a/ http://b/>", "< a:s>", "<a:\\u00a:s>", "<a:\0\0s>"])(
    "does not make an IRI of %j",
    (iri) => {
      const document = `${iri} <a:p> "2" .\n${LAST} .`;
      expect(readLax(document, format)).toEqual({ kept: [LAST], recoveries: ["skipped"] });
    },
  );
});

describe("a directive after a cut", () => {
  const CUTS = [
    ...[':a :p "cut he', ":a :p 'cut he", ':a :p "cut"', ':a :p "cut"@e', ':a :p """cut', ":a :p <a:cut", ":a :p 1"],
    ...[":a :p :cut", ":a :cut", ":cut", "_:cut", ":a ! ;\n", ":a :p [ :q ", "@prefix c: <a:cut", "@pre", ":a :p :C#"],
  ];

  it.each([
    ["@prefix : <b:> .", ":s"],
    ["PREFIX : <b:>", ":s"],
    ["prefix x.y: <b:>", "x.y:s"],
    ["@base <b:/> .", "<s>"],
    ["BASE <b:/>", "<s>"],
  ])("%s leaves no old binding in use", (directive, subject) => {
    for (const cut of CUTS) {
      const rest = `${cut.includes('"""') ? '\n<b:s> <b:p> """long .' : ""}\n${`${subject} <b:p> 1 .\n`.repeat(2)}`;
      const document = `@prefix : <a:> . @prefix x.y: <a:> . @base <a:/> .\n${cut}${directive}${rest}${LAST} .`;
      const fromOld = readLax(document).kept.filter((statement) => statement.startsWith("<a:"));
      expect(fromOld.filter((statement) => !statement.includes("_:b1"))).toEqual([LAST]);
    }
  });

  it.each([":cut", ":a :cut", ":a :p :cut", "_:cut", ':a :p "1"^^:cut'])("is found in lower case after %j", (cut) => {
    const document = `@prefix : <a:> . @base <a:/> .\n${cut}base <b:/>\n<s> <p> 1 .\n<s> <p> 2 .\n${LAST} .`;
    expect(readLax(document).kept).toEqual([LAST]);
  });

  it("is found before a comment with a quote", () => {
    const document = `@prefix : <a:> . @base <a:/> .\n:s :cutBASE <b:/>\n# Ann's\n<s> <p> 2 .\n${LAST} .`;
    expect(readLax(document).kept).toEqual([LAST]);
  });

  it("is found after a cut within a character of a comment", () => {
    const document = Buffer.from(`@prefix : <a:> .\n# caf\xc3@prefix : <b:> .\n:s :p :o .\n${LAST} .`, "latin1");
    expect(readLax(document).kept).toEqual([LAST]);
  });

  it.each([
    ':a :p "cut@prefix : <a:> .',
    ':a ! "PREFIX : <b:>" .',
    ':a :p "BASE <b:/>" ! .',
    ":a ! :database <b:/> .",
    ":a :database <b:/<c> .",
    "[] ! ; :database <b:/>\n  .",
    ":a ! ;\n  # @prefix : <b:> .\n  :p :o .",
  ])("is not seen in %j, which binds nothing anew", (text) => {
    expect(readLax(`@prefix : <a:> . @base <a:/> .\n${text}\n:s :p <o> .`).kept).toEqual(["<a:s> <a:p> <a:/o>"]);
  });

  it.each(["", "<a:h> { }", "GRAPH <a:h> { }", "{ }", "!"])("in a named graph is an error if %j follows", (end) => {
    const document = `<a:g> { <a:s> <a:p> "cut@prefix : <b:> .\n:s :p :o .\n${end}`;
    const { reason, recovery } = expectRefused(document, { lax: true });
    expect([reason, recovery]).toEqual([expect.stringContaining("two files may have been joined"), undefined]);
  });

  it("is only skipped in a graph that is closed", () => {
    expect(readLax(`<a:g> {\n@prefix : <b:> .\n${LAST} }\n<a:h> {`).kept).toEqual([`${LAST} <a:g>`]);
  });
});

it.each([
  ":s ! <<\n:a :b :c\n>> .",
  ":s ! <<(\n:a :b :c\n)>> .",
  ":s ! <<\n<< :a :b :c >> :p :o\n>> .",
  ":s ! :o {|\n:p :o\n|} .",
  ":s ! ] [\n:a :b :c\n] .",
])("an unindented line within the brackets of %j begins no statement", (text) => {
  expect(readLax(`@prefix : <a:> .\n${text}\n${LAST} .`)).toEqual({ kept: [LAST], recoveries: ["skipped"] });
});

describe("after a lost line", () => {
  it.each([":s :p\n:t\n  a :C .", ":s :q :a ,\n:t\n  :p :o .", ":s :q :a ;\n:t :p\n  :o ."])(
    "the next subject does not continue %j",
    (text) => {
      const { kept } = readLax(`@prefix : <a:> .\n${text}\n${LAST} .`);
      expect(kept.filter((statement) => statement !== "<a:s> <a:q> <a:a>")).toEqual([LAST]);
    },
  );

  it("a block that begins with GRAPH is not given to the one that lost its brace", () => {
    const document = `<a:g> {\nGRAPH <a:h> {\n<a:s> <a:p> 1 .\n<a:s> <a:p> 2 .\n}\n${LAST} .`;
    expect(readLax(document).kept).toEqual([LAST]);
  });
});

describe("the marker of a merge conflict", () => {
  describe.each(["<<<<<<< HEAD", "||||||| 1a2b3c4", "=======", ">>>>>>> topic"])("%s", (line) => {
    const named = `found '${line.slice(0, 7)}', the marker of a merge conflict`;

    it.each(["", ":s :p :o", ":s :p ( :a", ":s ! ;", "x:g {"])("ends Turtle and TriG after %j", (text) => {
      for (const format of ["turtle", "trig", undefined]) {
        const error = expectRefused(`@prefix : <a:> .\n${text}\r\n${line}\r\n:s :p :o .`, { format, lax: true });
        expect([error.reason, error.line, error.column]).toEqual([named, 3, 1]);
      }
    });

    it("is named without lax, on the first line too", () => {
      expect(catchParseError(() => parse(`${line}\n${LAST} .`)).message).toBe(`Line 1, column 1: ${named}`);
    });

    it("is a bad line among lines", () => {
      expect(readLax(`${line}\n${LAST} .`, "ntriples")).toEqual({ kept: [LAST], recoveries: ["skipped"] });
    });

    it("is text in a long string", () => {
      expect(parse(`<a:s> <a:p> """\n${line}\n""" .`)).toHaveLength(1);
    });
  });

  it("is not the start of three reified triples", () => {
    expect(parse("<<<<<<<a:s> <a:p> 1 >> <a:p> 2 >> <a:p> 3 >> .")).toHaveLength(3);
  });
});

describe("a dot in place of a semicolon", () => {
  const hintAfter = (line: string) => expectRefused(`@prefix : <a:> .\n:a :p :b .\n${line}`).hint;

  it.each(['    :q "text" .', "\t:q :c .", "  :q :c;", "  :q [] .", "  a :C ."])("gets a hint at %j", (line) => {
    expect(hintAfter(line)).toBe("the dot on the line before may be meant as a semicolon");
  });

  it.each([':q "text" .', '  :s :p :o ; "text" .'])("gets none at %j", (line) => {
    expect(hintAfter(line)).toBeUndefined();
  });
});
