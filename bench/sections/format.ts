// `ridley format` on large files, and on a thousand small ones.
//
// The small files all need changing, so `--write` includes flushing each to disk. The formatted text must have the
// statements of the original.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { corpusPath } from "../../test/support/suites.js";
import { type Digest, Digester } from "../data/digest.js";
import { digestFile, type Input } from "../data/document.js";
import { BASE_IRI } from "../data/syntax.js";
import { compare, type Side } from "../harness/comparison.js";
import { type Converter, converterSide } from "../harness/converters.js";
import { type CommandLine, run } from "../harness/process.js";
import { loadRidley, RIDLEY_COMMAND } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeastRate, atMost, judge } from "../harness/targets.js";
import { formatNumber, formatSeconds, MB, median, rate, rowOf } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 100 * MB;
const RUNS = 3;
const CORPUS = ["lv2-plugins.ttl", "qudt-units.ttl", "brick-rules.ttl"];
const SMALL_FILES = 1000;
const CLASSES_IN_SMALL_FILE = 16;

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

/** A vocabulary of about 4 kB, with comments and uneven spacing. */
function smallFile(number: number): string {
  const describe = (_: unknown, index: number): string =>
    `# Class ${index}\n:C${index}  a owl:Class , rdfs:Class;\n  rdfs:label "Class ${index} of ${number}"@en; # Its name\n` +
    `     rdfs:subClassOf [\n a owl:Restriction; owl:onProperty :p${index};\n\towl:oneOf (:a :b :c)];\n` +
    '  rdfs:comment """One of the classes of a small vocabulary.""".\n\n';
  const prefixes =
    `@prefix : <http://example.org/${number}#>.\n@prefix owl: <http://www.w3.org/2002/07/owl#>.\n` +
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#>.\n\n";
  return prefixes + Array.from({ length: CLASSES_IN_SMALL_FILE }, describe).join("");
}

async function digestTexts(texts: readonly string[]): Promise<Digest> {
  const { parse } = await loadRidley();
  const digester = new Digester();
  for (const text of texts) for (const quad of parse(text, { format: "turtle", baseIRI: BASE_IRI })) digester.add(quad);
  return digester.finish();
}

async function smallFiles(context: Context): Promise<Case> {
  const texts = Array.from({ length: Math.ceil(SMALL_FILES * context.scale) }, (_, number) => smallFile(number));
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
