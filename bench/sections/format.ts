// `ridley format` on large files, and on a thousand small ones.
//
// The small files all need changing, so `--write` includes flushing each to disk. The formatted text must have the
// statements of the original.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { corpusPath } from "../../test/support/suites.js";
import { digestFile, digestTexts, type Input } from "../data/document.js";
import { smallVocabulary } from "../data/small-files.js";
import { compare, type Side } from "../harness/comparison.js";
import { type Converter, converterSide } from "../harness/converters.js";
import { type CommandLine, run } from "../harness/process.js";
import { RIDLEY_COMMAND } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeastRate, atMost, judge } from "../harness/targets.js";
import { formatNumber, formatSeconds, MB, median, rate, rowOf } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 50 * MB;
const RUNS = 2;
const CORPUS = ["lv2-plugins.ttl", "qudt-units.ttl", "brick-rules.ttl"];
const SMALL_FILES = 1000;

function formatCommand(...words: string[]): CommandLine {
  return [...RIDLEY_COMMAND, "format", ...words];
}

const FORMAT: Converter = { name: "Ridley", role: "ridley", runs: RUNS, command: (path) => formatCommand(path) };

async function largeFile(name: string, input: Input, probe: Input, context: Context): Promise<Case> {
  const side = converterSide(FORMAT, { input, probe, to: "turtle" }, context.workspace);
  const result = await compare(`Formatting ${name}`, [side], context);
  const row = rowOf(result, FORMAT.name);
  judge(result, "Speed", row && rate(row), atLeastRate(30 * MB));
  return result;
}

async function smallFiles(context: Context): Promise<Case> {
  const texts = Array.from({ length: Math.ceil(SMALL_FILES * context.scale) }, (_, number) => smallVocabulary(number));
  const paths = texts.map(() => context.workspace.reserve(".ttl"));
  const expected = await digestTexts(texts);
  const input = { bytes: Buffer.byteLength(texts.join("")), statements: expected.statements };
  const runAfresh = (flag: string, status: number): ReturnType<typeof run> => {
    for (const [index, path] of paths.entries()) writeFileSync(path, texts[index] as string);
    return run(formatCommand(flag, ...paths), { status });
  };
  const check: Side["check"] = async () => {
    await runAfresh("--write", 0);
    // This fails unless every file has been rewritten.
    await run(formatCommand("--check", ...paths));
    return { actual: await digestTexts(paths.map((path) => readFileSync(path, "utf8"))), expected };
  };
  const sides: Side[] = [
    { name: "--check", role: "ridley", runs: RUNS, input, time: () => runAfresh("--check", 1) },
    { name: "--write", role: "ridley", runs: RUNS, input, time: () => runAfresh("--write", 0), check },
  ];
  const result = await compare(`Formatting ${formatNumber(texts.length)} small files`, sides, context);
  for (const { name } of sides) {
    const row = rowOf(result, name);
    judge(result, `Time of ${name}`, row && median(row.seconds), atMost(2, formatSeconds));
  }
  return result;
}

export const format: Section = {
  name: "format",
  title: "ridley format",
  layout: "figures",
  async *run(context) {
    const { corpus, workspace, scale } = context;
    const { turtle } = corpus.vocabularies;
    yield await largeFile(turtle.name, turtle.resize(SIZE * scale), turtle.once(SIZE * scale), context);
    for (const name of CORPUS.filter((each) => existsSync(corpusPath(each)))) {
      const path = corpusPath(name);
      const content = readFileSync(path);
      const { statements } = await digestFile(path, "turtle");
      const probe: Input = { path, format: "turtle", bytes: content.length, statements };
      const times = Math.ceil((SIZE * scale) / content.length);
      const copies = workspace.write(".ttl", Array(times).fill(content));
      const input = { ...probe, path: copies, bytes: times * probe.bytes, statements: times * statements };
      yield await largeFile(name, input, probe, context);
    }
    yield await smallFiles(context);
  },
};
