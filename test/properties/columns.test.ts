// For any statements, in any order and any memory, `--column` gives the rows that a plain reckoning does.

import { parse } from "ridley";
import { expect } from "vitest";
import { Random } from "../../fuzz/random.js";
import { test } from "../cli/fixtures.js";
import { query, readWithHyparquet, rowOf } from "../support/tables.js";

const PIECES = ["", "a", "b", "\\u0000", "é", "\\uFFFD", "😀", '\\"', ",", "\\n", "=", "x:1", "long ".repeat(30)];
const SUFFIXES = ["", "@en", "@EN-gb", "@eng", "@fr", "^^<x:type>"];

/** By each column as it is typed: whether it holds the object of a quad. */
const COLUMNS = {
  "p=<x:p>": ({ predicate }) => predicate.value === "x:p",
  "en=<x:p>@en": ({ predicate, object }) => predicate.value === "x:p" && object.language === "en",
  "ens=<x:q>@en-*": ({ predicate, object }) => predicate.value === "x:q" && /^en(-|$)/.test(object.language ?? ""),
  "qs=<x:q>*": ({ predicate }) => predicate.value.startsWith("x:q"),
};

function documentOf(random: Random, statements: number, subjects: number): string {
  const node = () => (random.oneIn(4) ? `_:n${random.below(subjects)}` : `<x:${random.below(subjects)}>`);
  const literal = () => `"${random.pick(PIECES)}${random.pick(PIECES)}"${random.pick(SUFFIXES)}`;
  const object = () => (random.oneIn(20) ? `<<( ${node()} <x:p> "a" )>>` : random.oneIn(3) ? node() : literal());
  const line = () =>
    `${node()} <x:${random.pick(["p", "q", "qq", "r", "s"])}> ${object()} ${random.pick(["", "<x:g>"])} .\n`;
  return Array.from({ length: statements }, line).join("");
}

const byBytes = (one, other) => Buffer.compare(Buffer.from(one), Buffer.from(other));

function reckon(document: string, chooses: boolean) {
  const tests = Object.values(COLUMNS);
  const rows = new Map();
  const chosen = new Set();
  for (const quad of parse(document, { format: "nquads", blankPrefix: "" })) {
    const [subject, , value] = rowOf(quad);
    if (!rows.has(subject))
      rows.set(
        subject,
        tests.map(() => new Set()),
      );
    for (const [place, holds] of tests.entries()) if (holds(quad)) rows.get(subject)[place].add(value);
    if (chooses ? quad.predicate.value === "x:r" : tests.some((holds) => holds(quad))) chosen.add(subject);
  }
  return [...chosen]
    .sort((one, other) => one.startsWith("_:") - other.startsWith("_:") || byBytes(one, other))
    .map((subject) => [subject, ...rows.get(subject).map((values) => [...values].sort(byBytes))]);
}

test.for([
  { statements: 300, subjects: 40, chooses: true },
  { statements: 1500, subjects: 200, chooses: false, memory: "300" },
  { statements: 6000, subjects: 3, chooses: false, memory: "20000" },
  { statements: 12_000, subjects: 3000, chooses: true, memory: "1000000" },
  { statements: 70_000, subjects: 200_000, chooses: false },
])("%j", async ({ statements, subjects, chooses, memory }, { folder }) => {
  const document = documentOf(new Random(26, statements), statements, subjects);
  const expected = reckon(document, chooses);
  const flags = [
    ...["table", "a.nq", ...Object.keys(COLUMNS).flatMap((column) => ["--column", column])],
    ...(chooses ? ["--where", "?s <x:r> ?o"] : []),
    ...(memory ? ["--max-memory", memory] : []),
  ];
  folder.write({ "a.nq": document });
  expect(await folder.run([...flags, "-o", "t.parquet"])).toMatchObject({ status: 0, stderr: "" });
  expect(await folder.run([...flags, "-O", "exact", "-o", "t.csv"])).toMatchObject({ status: 0, stderr: "" });

  // Comparing texts is far quicker than comparing so many arrays.
  const lines = (rows) => rows.map((row) => JSON.stringify(row)).join("\n");
  expect(lines(await readWithHyparquet(folder.path("t.parquet")))).toBe(lines(expected));
  const dialect = `header = true, all_varchar = true, delim = ',', quote = '"', escape = '"', allow_quoted_nulls = false`;
  expect(lines(await query(`FROM read_csv('${folder.path("t.csv")}', ${dialect})`))).toBe(
    lines(
      expected.map(([subject, ...lists]) => [
        subject,
        ...lists.map((list) => (list.length > 0 ? list.join("|") : null)),
      ]),
    ),
  );
});
