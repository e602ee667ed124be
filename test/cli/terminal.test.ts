// What only a terminal gets: colour, lines that fit, and the progress bar. util-linux's `script` provides one.

import { describe, expect } from "vitest";
import { hasTool } from "../support/tools.js";
import { BAD, badMessage, type Folder, MANY, MANY_COUNT, success, test } from "./fixtures.js";

const CLEAR = "\r\x1b[K";
/** Keeps the command at work for longer than the bar waits. */
const SLOW_CONSUMER = "{ head -c 1; sleep 1.2; cat; } > /dev/null";

/** What a script writes to a terminal of so many columns. */
async function screen(folder: Folder, script: string, env: NodeJS.ProcessEnv = {}, columns = 80): Promise<string> {
  const { stdout } = await folder.shell('SHELL=$BASH script -qec "$SCRIPT" /dev/null', {
    SCRIPT: `stty cols ${columns}; ${script}`,
    TERM: "xterm",
    NO_COLOR: "",
    ...env,
  });
  return stdout.replaceAll("\r\n", "\n");
}

describe.skipIf(!hasTool("script"))("on a terminal", () => {
  test("an error is coloured", async ({ folder }) => {
    expect(await screen(folder.write({ in: BAD }), "ridley convert in")).toBe(
      `\x1b[1min:1:13:\x1b[0m \x1b[31mexpected an object, found 'bad'\x1b[0m\n  1 | ${BAD}    |             \x1b[32m^\x1b[0m\n`,
    );
  });

  test("both diffs introduce a blank node by its path", async ({ folder }) => {
    folder.write({ "a.ttl": '<a:s> <a:p> [ <a:v> "1" ] .', "b.ttl": '<a:s> <a:p> [ <a:v> "2" ] .' });
    expect(await screen(folder, "ridley diff a.ttl b.ttl; ridley rdf diff a.ttl b.ttl", { NO_COLOR: "1" })).toBe(
      '# _:b1 is <a:s> / <a:p>\n- _:b1 <a:v> "1" .\n+ _:b1 <a:v> "2" .\n'.repeat(2),
    );
  });

  test("an undeclared term is one finding, with a count and a hint", async ({ folder }) => {
    expect(
      await screen(folder.write({ in: "<a:s> <a:p> 1, 2, 3 ; <a:q> 4 ." }), "ridley validate in", { NO_COLOR: "1" }),
    ).toBe(
      `in:1:13: the predicate <a:p> is not defined (3 uses) [predicateType]
in:1:29: the predicate <a:q> is not defined [predicateType]
  hint: to declare 2 terms, add the schemas with -s
ridley: 4 findings
`,
    );
  });

  test("a pattern that matches nothing shows what its prefixes meant", async ({ folder }) => {
    folder.write({ in: "<a:s> <https://schema.org/name> 1 ." });
    expect(await screen(folder, "ridley filter '?s schema:name ?o' in")).toBe(
      "ridley: nothing matched, reading schema: as <http://schema.org/>\n",
    );
    expect(await screen(folder, "ridley filter '?s sdo:name ?o' in -o out.nt")).toBe("");
  });

  test("merging has a bar of its own", async ({ folder }) => {
    const script = `ridley sort -c SPO --max-memory 100K in | ${SLOW_CONSUMER}`;
    const shown = await screen(folder.write({ in: MANY }), script);
    expect(shown).toMatch(/merging \[[#-]{16}\] \d+% /);
    expect(shown.endsWith(CLEAR)).toBe(true);
  });

  test("the bar shows both readings, and the second starts at the half", async ({ folder }) => {
    const source = "{ cat in; sleep 1.2; cat in; }";
    const shown = await screen(folder.write({ in: MANY }), `${source} | ridley count --where '?s <a:p> ?o'`, {}, 120);
    expect(shown).toMatch(/reading 1 of 2 {2}\d.*reading 2 of 2 {2}\[#{8}[#-]{8}\] (?:[5-9]\d|100)% /s);
  });

  test("statistics have bars, and names that fit", async ({ folder }) => {
    folder.write({ in: `<a:s> <a:p> <a:1>, <a:2>, <a:3>, <a:4> ; <a:${"語".repeat(40)}end> <a:o> .` });
    expect(await screen(folder, "ridley stats in", {}, 40)).toContain(
      `  4  \x1b[36m████████\x1b[0m <a:p>\n  1  \x1b[36m██      \x1b[0m <a:語語…${"語".repeat(7)}end>\n`,
    );
    expect(await screen(folder, "ridley stats in", { NO_COLOR: "1" }, 20)).toContain(
      "  4  <a:p>\n  1  <a:…語語語end>\n",
    );
  });

  test.for([{ NO_COLOR: "1" }, { TERM: "dumb" }])("an error is plain with %o", async (env, { folder }) => {
    expect(await screen(folder.write({ in: BAD }), "ridley convert in", env)).toBe(badMessage("in", 1));
  });

  test("a long source line is clipped to the width, except in a report, which is plain too", async ({ folder }) => {
    folder.write({ in: `<a:${"x".repeat(200)}> ! ${"y".repeat(200)}` });
    const lines = (await screen(folder, "ridley convert in", { NO_COLOR: "1" }, 38)).split("\n");
    expect(lines.slice(1, 3)).toEqual([`  1 | …${"x".repeat(18)}> ! ${"y".repeat(8)}…`, `    | ${" ".repeat(21)}^`]);
    await screen(folder, "ridley check in -o report", {}, 38);
    expect(folder.read("report")).toBe((await folder.run("count in")).stderr);
  });

  test("short work has no progress bar", async ({ folder }) => {
    expect(await screen(folder.write({ in: "" }), "ridley count in")).toBe("0\n");
  });

  test("long work has a bar, which makes way for a message", async ({ folder }) => {
    folder.write({ "a.nt": MANY, "b.nt": BAD });
    const [start, bar, ...rest] = (
      await screen(folder, `ridley convert a.nt b.nt | ${SLOW_CONSUMER}`, { NO_COLOR: "1" })
    ).split(CLEAR);
    expect(start).toBe("");
    expect(bar).toMatch(/^\[#+-+\] \d+% {2}[\d.]+ [kM]B {2}[\d,]+ statements {2}[\d.]+ [kM]B\/s {2}\d+:\d\d left$/);
    expect(rest.at(-1)).toBe(badMessage("b.nt", 1));
  });

  test("a pipe has no share or time left, and the line is cleared at the end", async ({ folder }) => {
    const frames = (await screen(folder.write({ in: MANY }), `cat in | ridley convert | ${SLOW_CONSUMER}`)).split(
      CLEAR,
    );
    expect(frames[1]).toMatch(/^[\d.]+ [kM]B {2}[\d,]+ statements {2}[\d.]+ [kM]B\/s$/);
    expect(frames.at(-1)).toBe("");
  });
});

test("without a terminal, long work has no bar", async ({ folder }) => {
  expect(await folder.write({ in: MANY }).shell(`ridley convert in | tee out | ${SLOW_CONSUMER}`)).toEqual(success());
  expect(folder.read("out").split("\n")).toHaveLength(MANY_COUNT + 1);
});
