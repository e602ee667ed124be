// How faults are shown: the source line, hints, lax reading and limits.

import { describe, expect } from "vitest";
import { BAD, badMessage, failure, ONE, success, TWO, test } from "./fixtures.js";

describe("the source line", () => {
  test("has a caret under the fault, after valid output", async ({ folder }) => {
    expect(await folder.write({ "in.nt": ONE + BAD + TWO }).run("convert in.nt")).toEqual(
      failure("in.nt:2:13: expected an object, found 'bad'\n  2 | <a:s> <a:p> bad .\n    |             ^\n", ONE),
    );
  });

  test("follows Turtle whose brackets have been closed", async ({ folder }) => {
    const { status, stdout } = await folder.run("convert -O trig --terse", "<a:g> { <a:s> <a:p> [ <a:q> 1 ; bad");
    expect(status).toBe(1);
    expect(await folder.run("count -I trig", stdout)).toEqual(success("2\n"));
  });

  test.for([
    ["a byte order mark", "\ufeff<a:s> ! .", "<a:s> ! .", 6],
    ["a tab", "<a:s>\t! .", "<a:s> ! .", 6],
    ["wide characters", "<a:日本> ! .", "<a:日本> ! .", 9],
    ["a combining mark", "<a:e\u0301> ! .", "<a:e\u0301> ! .", 6],
    ["controls", '<a:s> <a:p> "\x1b[2J" ! \u202e\r\n', '<a:s> <a:p> "\\u001B[2J" ! \\u202E', 24],
    ["a long line", `<a:${"é".repeat(300)}> ! ${"y".repeat(300)}`, `…${"é".repeat(68)}> ! ${"y".repeat(38)}…`, 71],
    ["many controls", `<a:s> ! ${"\0".repeat(100)}`, `<a:s> ! ${"\\u0000".repeat(6)}…`, 6],
  ] as const)("is shown with %s", async ([, text, shown, indent], { folder }) => {
    const { stderr } = await folder.run("count", text);
    expect(stderr.split("\n").slice(1, 3)).toEqual([`  1 | ${shown}`, `    | ${" ".repeat(indent)}^`]);
  });

  test("escapes controls in the name of a file", async ({ folder }) => {
    expect(await folder.write({ "a\x1b.nt": BAD }).run("count a\x1b.nt")).toEqual(
      failure(badMessage("a\\u001B.nt", 1)),
    );
  });
});

describe("hints", () => {
  const notRdf = (kind: string): string => `the input seems to be ${kind}, not Turtle, TriG, N-Triples or N-Quads`;

  test.for([
    ["an undefined prefix", "ttl", "ex:s <a:p> 1 .", "declare it first, as in @prefix ex: <…> ."],
    [
      "a missing dot",
      "ttl",
      "<a:s> <a:p> 1\n<a:s> <a:p> 2 .",
      "the statement before this may be missing its final dot",
    ],
    ["a space in an IRI", "nt", "<a:s t> <a:p> <a:o> .", "write a space in an IRI as %20"],
    ["an HTML page", "ttl", "<!DOCTYPE html>\n<html><body>Not found</body></html>", notRdf("an HTML page")],
    [
      "JSON",
      "ttl",
      '{\n  "error": {}\n}',
      `${notRdf("JSON-LD or other JSON")}: if it is JSON-LD, read it with -I jsonld`,
    ],
    ["Turtle in .nt", "nt", "@prefix a: <a:> .", "the input seems to be Turtle: read it with -I turtle"],
  ] as const)("explain %s", async ([, extension, text, hint], { folder }) => {
    const { status, stderr } = await folder.write({ [`in.${extension}`]: text }).run(`count in.${extension}`);
    expect([status, stderr.split("\n").at(-2)]).toEqual([1, `  hint: ${hint}`]);
  });
});

describe("lax reading", () => {
  test.for(["--lax", "-I lax"])("with %s warns, goes on and counts", async (flag, { folder }) => {
    folder.write({ "in.nt": `${BAD}<a:s t> <a:p> <a:o> .\n${ONE}` });
    expect(await folder.run(`convert ${flag} in.nt`)).toEqual(
      success(
        `<a:s%20t> <a:p> <a:o> .\n${ONE}`,
        `in.nt:1:13: warning: expected an object, found 'bad'; skipped
  1 | <a:s> <a:p> bad .
    |             ^
in.nt:2:5: warning: expected a character that an IRI can hold, found a space; repaired
  2 | <a:s t> <a:p> <a:o> .
    |     ^
  hint: write a space in an IRI as %20
ridley: 1 bad statement skipped, 1 error repaired
`,
      ),
    );
  });

  test("says nothing of a clean document", async ({ folder }) => {
    expect(await folder.run("convert --lax", ONE)).toEqual(success(ONE));
  });

  test("shows ten warnings of a kind over all inputs, and still the first of another kind", async ({ folder }) => {
    folder.write({ "a.nt": BAD.repeat(5000), "b.nt": `${BAD}<a:s t> <a:p> <a:o> .\n` });
    const { status, stdout, stderr } = await folder.run("count --lax a.nt b.nt");
    expect([status, stdout]).toEqual([0, "1\n"]);
    expect(stderr.match(/^\w\.nt:\d+/gm)).toEqual([
      ...Array.from({ length: 10 }, (_, index) => `a.nt:${index + 1}`),
      "b.nt:2",
    ]);
    expect(stderr.split("\n").at(-2)).toBe(
      "ridley: 5001 bad statements skipped, 1 error repaired; 4991 warnings not shown (ridley check shows all)",
    );
  });
});

describe("limits", () => {
  const nested = (depth: number): string => `<a:s> <a:p> ${"[ <a:p> ".repeat(depth)}1${" ]".repeat(depth)} .`;
  const long = `<a:s> <a:p> "${"x".repeat(2000)}" .`;
  const deeper = "to allow more, raise the limit with --max-depth";
  const longer = "to allow more, raise the limit with --max-token-size";

  test.for([
    ["", nested(10_001), "nesting depth of at most 10000", deeper],
    ["--max-depth 2 --lax", nested(3), "nesting depth of at most 2", deeper],
    ["-k 20", nested(21), "nesting depth of at most 20", deeper],
    ["--max-token-size 1K", long, "token size of at most 1024 bytes", longer],
    ["--stack-size 1000", long, "token size of at most 1000 bytes", longer],
  ] as const)("with '%s' refuse, and name the setting", async ([flags, text, limit, hint], { folder }) => {
    const { status, stderr } = await folder.run(`count ${flags}`, text);
    expect(status).toBe(1);
    expect(stderr).toContain(`: expected a ${limit}, found more\n`);
    expect(stderr).toContain(`  hint: ${hint}\n`);
  });

  test("can be raised, and a limit's own flag wins over -k", async ({ folder }) => {
    expect(await folder.run("count -k 100 --max-depth 10001", nested(10_001))).toEqual(success("10002\n"));
    expect(await folder.run("count -k 100G", long)).toEqual(success("1\n"));
  });
});

test("warns that -o turtle names a file", async ({ folder }) => {
  const { status, stderr } = await folder.run("convert -o turtle", ONE);
  expect([status, stderr]).toEqual([0, expect.stringContaining("use -O turtle")]);
});

test.skipIf(process.platform !== "linux")("names too little address space as the cause", async ({ folder }) => {
  const { status, stderr } = await folder.write({ "in.nt": ONE }).shell("ulimit -v 4000000; ridley count in.nt");
  expect([status, stderr]).toEqual([1, expect.stringContaining("ulimit -v")]);
});

// The limit leaves room for the core's memory, but not for a second one.
test.skipIf(process.platform !== "linux").for(["hash", "sort -O nquads"])(
  "names it for the binary of %s too",
  async (words, { folder }) => {
    const { status, stderr } = await folder.write({ "in.nt": ONE }).shell(`ulimit -v 16000000; ridley ${words} in.nt`);
    expect([status, stderr]).toEqual([1, expect.stringContaining("ulimit -v")]);
  },
);

test("sends the user of rdf to convert for a flag that rdf lacks", async ({ folder }) => {
  folder.write({ "in.nt": Buffer.from('<a:s> <a:p> "caf\xe9" .\n', "latin1") });
  expect((await folder.run("rdf count in.nt")).stderr).toContain("use ridley convert --encoding windows-1252\n");
});
