import { readFileSync } from "node:fs";
import fc from "fast-check";
import { checkFile, convertFile, countFile } from "ridley/node";
import { describe, expect } from "vitest";
import { test } from "../cli/fixtures.js";
import { runs } from "../properties/arbitraries.js";

const LINES = [
  '<a:s> <a:p> "one" .',
  '<a:s> <a:p> "é😀"@en-GB <a:g> .',
  "<a:s> <a:q> _:b1 .",
  "_:B1 <a:p> <<( _:b1 <a:p> <a:o> )>> _:g .",
  "",
  "  # comment",
];
const BAD_LINES = [
  "<a:s> <a:p> <a:o>",
  "<a:s> <a:p>",
  '<a:s> <a:p> "open',
  '<a:s> <a:p> """long',
  "<a:s> <a:p> <a:{o}> .",
  "<a:s> <a:p> <<( <a:s>",
  '\ufeff<a:s> <a:p> "mark" .',
  "BZh91AY&SY",
  "@prefix a: <a:> .",
  "<html>",
];
const ENDS = ["\n", "\r\n", "\r"];

/** Converts a file, and gives all that a caller can see. */
async function outcome(path, { lax = false, format = "nquads", ...sharing }) {
  const faults = [];
  const note = ({ message, line, column, offset, hint }) => faults.push({ message, line, column, offset, hint });
  const options = { input: { lax, onWarning: note }, output: { format, prefixes: { a: "a:" } }, ...sharing };
  const count = await convertFile(path, `${path}.out`, options).catch((error) => void note(error));
  return { count, faults, text: count === undefined ? undefined : readFileSync(`${path}.out`, "utf8") };
}

function saved(folder, name, content) {
  return folder.write({ [name]: content }).path(name);
}

/** About 8 MB, which is several pieces, with runs of one subject that span them. */
function dump(lineAt = () => undefined) {
  const line = (index) =>
    `<a:s${index >> 6}> <a:p${index >> 3}> "${"value ".repeat(32)}${index}" <a:g${index >> 14}> .`;
  return Array.from({ length: 36_000 }, (_, index) => (lineAt(index) ?? line(index)) + ENDS[index % 3]).join("");
}

describe("shards", () => {
  test("joined, give the output and the warnings of the whole", async ({ folder }) => {
    const lines = fc.array(fc.tuple(fc.constantFrom(...LINES, ...LINES, ...BAD_LINES), fc.constantFrom(...ENDS)));
    const property = fc.asyncProperty(
      lines,
      fc.boolean(),
      fc.integer({ min: 1, max: 12 }),
      async (parts, cut, count) => {
        // A file that begins with the tag would be refused as an HTML page.
        const text = `\ufeff${parts.flat().join("")}`.replace(/^(\s*)<html>/, "$1<p>");
        const path = saved(folder, "in.nq", cut ? text.trimEnd() : text);
        const whole = await outcome(path, { lax: true });
        // A document that begins as HTML does is refused, even under `lax`.
        fc.pre(whole.count !== undefined);
        const joined = { count: 0, faults: [], text: "" };
        for (let index = 1; index <= count; index++) {
          const part = await outcome(path, { lax: true, shard: { index, count } });
          joined.count += part.count;
          joined.faults.push(...part.faults);
          joined.text += part.text;
        }
        expect(joined).toEqual(whole);
      },
    );
    await fc.assert(property, runs(100));
  });

  test("may outnumber the bytes", async ({ folder }) => {
    const path = saved(folder, "in.nt", "\n<a:s> <a:p> <a:o> .\n\n");
    const counts = Array.from({ length: 50 }, (_, index) =>
      countFile(path, { shard: { index: index + 1, count: 50 } }),
    );
    expect((await Promise.all(counts)).filter(Boolean)).toEqual([1]);
  });

  test.for([
    ["in.ttl", "", /only N-Triples and N-Quads/],
    ["in.nt.gz", "", /gzip can be read only from its start/],
    ["in.nt", Buffer.from("\ufeff#", "utf16le"), /not UTF-8/],
  ])("of %s are refused", async ([name, content, message], { folder }) => {
    await expect(countFile(saved(folder, name, content), { shard: { index: 1, count: 2 } })).rejects.toThrow(message);
  });
});

describe("several jobs", () => {
  test.for(["nquads", "trig"])("write the %s of one", async (format, { folder }) => {
    const path = saved(
      folder,
      "in.nq",
      dump((index) => (index > 9000 && index < 24_000 ? `#${"-".repeat(400)}` : undefined)),
    );
    const whole = await outcome(path, { format, jobs: 1 });
    expect(whole.count).toBe(21_001);
    expect(await outcome(path, { format, jobs: 3 })).toEqual(whole);
  });

  test.for([true, false])("place faults as one does, with lax %s", async (lax, { folder }) => {
    const path = saved(
      folder,
      "in.nq",
      dump((index) => (index > 15_000 ? BAD_LINES[index % 4001] : undefined)),
    );
    const whole = await outcome(path, { lax, jobs: 1 });
    expect(whole.faults[0].line).toBe(16_005);
    expect(await outcome(path, { lax, jobs: 2 })).toEqual(whole);
    expect(await checkFile(path, { jobs: 2 })).toEqual(await checkFile(path, { jobs: 1 }));
  });

  test.for(["nquads", "trig"])("tell once of each fault where they crowd, writing %s", async (format, { folder }) => {
    // No statement is near the start of the second piece, so Turtle's writer must look back more than once.
    const lineAt = (index) => (index > 8000 && index < 11_000 ? `<a:s> <a:p> "${"open ".repeat(44)}` : undefined);
    const path = saved(folder, "in.nq", dump(lineAt));
    const whole = await outcome(path, { lax: true, format, jobs: 1 });
    expect(whole.faults.length).toBe(2999);
    expect(await outcome(path, { lax: true, format, jobs: 2 })).toEqual(whole);
  });

  test("pass on a warning that its listener throws", async ({ folder }) => {
    const path = saved(
      folder,
      "in.nq",
      dump((index) => (index >= 20_000 ? "bad" : undefined)),
    );
    const heard = [];
    const onWarning = (warning) => {
      heard.push(warning.line);
      throw warning;
    };
    await expect(countFile(path, { lax: true, onWarning, jobs: 2 })).rejects.toMatchObject({ line: 20_001 });
    expect(heard).toEqual([20_001]);
  });

  test("take prefixes from an iterator, and options that hold functions", async ({ folder }) => {
    const path = saved(folder, "in.nq", dump());
    const output = { format: "trig", prefixes: new Map([["a", "a:"]]).entries(), onProgress() {} };
    await convertFile(path, `${path}.trig`, { jobs: 2, output });
    expect(folder.read("in.nq.trig") === (await outcome(path, { format: "trig", jobs: 1 })).text).toBe(true);
  });

  test("pass on a refusal to write", async ({ folder }) => {
    const path = saved(folder, "in.nq", dump());
    await expect(convertFile(path, `${path}.nt`, { jobs: 2 })).rejects.toMatchObject({ code: "named-graph" });
  });

  test("write the same of Turtle", async ({ folder }) => {
    const path = saved(folder, "in.ttl", `@prefix a: <a:> .\n${'a:s a:p [ a:q (1 "two") ] .\n'.repeat(30_000)}`);
    const whole = await outcome(path, { jobs: 1 });
    expect(whole.count).toBe(180_000);
    expect(await outcome(path, { jobs: 2 })).toEqual(whole);
  });

  test("stop at a signal", async ({ folder }) => {
    const controller = new AbortController();
    const options = { jobs: 2, signal: controller.signal, onProgress: () => controller.abort(new Error("enough")) };
    await expect(countFile(saved(folder, "in.nq", dump()), options)).rejects.toThrow("enough");
  });

  test.for([{ jobs: 0 }, { jobs: 1.5 }, { shard: { index: 0, count: 2 } }])(
    "%o is refused",
    async (sharing, { folder }) => {
      await expect(countFile(saved(folder, "in.nq", ""), sharing)).rejects.toThrow(RangeError);
    },
  );
});
