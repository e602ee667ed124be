// Lays out the short help of `-h` and the complete help of `--help`.

import { fileURLToPath } from "node:url";
import type { WordTable } from "./manual.js";
import type { Flag, Outline } from "./outline.js";

type Row = readonly [term: string, description: string];

const WIDTH = 80;
const INDENT = "  ";
/** A longer term has its description on the next line. */
const LONGEST_TERM = 28;
const SHORT_EXAMPLES = 3;

function wrap(text: string, width = WIDTH): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

function indented(text: string): string[] {
  return wrap(text, WIDTH - INDENT.length).map((line) => INDENT + line);
}

function termWidth(rows: readonly Row[]): number {
  return Math.max(0, ...rows.map(([term]) => term.length).filter((length) => length <= LONGEST_TERM));
}

function columns(rows: readonly Row[], width = termWidth(rows)): string[] {
  const margin = " ".repeat(width + 2 * INDENT.length);
  return rows.flatMap(([term, description]) => {
    const lines = wrap(description, WIDTH - margin.length).map((line) => margin + line);
    const lead = INDENT + term;
    return term.length > width
      ? [lead, ...lines]
      : lines.map((line, at) => (at ? line : lead + line.slice(lead.length)));
  });
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines] : [];
}

function page(paragraphs: readonly (readonly string[])[]): string {
  const texts = paragraphs.filter((lines) => lines.length > 0).map((lines) => `${lines.join("\n")}\n`);
  return texts.join("\n");
}

function opening({ path, summary, operands, commands, manual }: Outline): string[][] {
  const terms = commands.length > 0 ? ["<command>", "[options]"] : ["[options]", ...operands.map(({ term }) => term)];
  const sentence = `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.`;
  return [[`Usage: ${path} ${manual.usage ?? terms.join(" ")}`], wrap(sentence)];
}

function flagRow({ term, description }: Flag): Row {
  return [term.startsWith("--") ? `    ${term}` : term, description];
}

function commandRows(commands: readonly Outline[]): string[] {
  return columns(commands.map(({ name, summary }) => [name, summary]));
}

function operandSection({ operands }: Outline): string[] {
  return section("Arguments:", columns(operands.map(({ term, description }) => [term, description])));
}

function exampleSection(examples: readonly string[]): string[] {
  return section(
    "Examples:",
    examples.map((line) => INDENT + line),
  );
}

function commonFlags({ flags, manual: { common = [] } }: Outline): Flag[] {
  return common.flatMap((name) => flags.find(({ names }) => names.includes(name)) ?? []);
}

export function shortHelp(outline: Outline): string {
  const { path, commands, manual } = outline;
  const chosen = (manual.common ?? []).flatMap((name) => commands.find((command) => command.name === name) ?? []);
  const shown = chosen.length > 0 ? chosen : commands;
  const others = commands.filter((command) => !shown.includes(command)).map(({ name }) => name);
  const flags = commonFlags(outline);
  const tables = new Set(flags.flatMap(({ values }) => values?.tables ?? []));
  const closing =
    commands.length > 0
      ? `See ${path} <command> -h for one command, and ${path} --help for more.`
      : `For the complete help, see ${path} --help.`;
  return page([
    ...opening(outline),
    operandSection(outline),
    section("Commands:", [...commandRows(shown), ...(others.length > 0 ? indented(`Also ${others.join(", ")}`) : [])]),
    section(
      "Common options:",
      columns(flags.map(flagRow).map(([term, text]) => [term, text.replace(". Repeatable", "")])),
    ),
    [...tables].flatMap(({ title, words, isCommon }) =>
      isCommon ? wrap(`${title}: ${Object.keys(words).join(", ")}`) : [],
    ),
    exampleSection(manual.examples?.slice(0, SHORT_EXAMPLES) ?? []),
    wrap(closing),
  ]);
}

/** The groups that hold the common flags come first. */
function flagSections(outline: Outline): string[][] {
  const flags = outline.flags.filter(({ isHidden }) => !isHidden);
  const width = termWidth(flags.map(flagRow));
  const groups = new Set([...commonFlags(outline), ...flags].map(({ group }) => group));
  const hidden = outline.flags.filter(({ isHidden }) => isHidden).flatMap(({ names }) => names);
  return [
    ...[...groups].map((title) =>
      section(title, columns(flags.filter(({ group }) => group === title).map(flagRow), width)),
    ),
    hidden.length > 0 ? section("Also accepted (see ridley convert --help):", indented(hidden.join(", "))) : [],
  ];
}

/** A table that several flags share is shown once. */
function wordSections({ operands, flags }: Outline): string[][] {
  const users = new Map<WordTable, string[]>();
  const takers = [
    ...operands.map(({ term, values }) => ({ name: term, values })),
    ...flags.filter(({ isHidden }) => !isHidden).map(({ names, values }) => ({ name: names[0] as string, values })),
  ];
  for (const { name, values } of takers) {
    for (const table of values?.tables ?? []) users.set(table, [...(users.get(table) ?? []), name]);
  }
  return [...users].map(([{ title, words, note }, names]) =>
    section(`${title}, for ${names.join(" and ")}:`, [
      ...columns(Object.entries(words)),
      ...(note ? indented(note) : []),
    ]),
  );
}

/** Where a page of the manual is installed. The command runs from `dist/`, which lies beside `docs/`. */
function pathOfPage(page: string): string {
  return fileURLToPath(new URL(`../docs/${page}`, import.meta.url));
}

export function longHelp(outline: Outline): string {
  const { path, commands, manual } = outline;
  const { about = [], statuses = {}, environment = {}, examples = [] } = manual;
  return page([
    ...opening(outline),
    ...about.map((paragraph) => wrap(paragraph)),
    operandSection(outline),
    section("Commands:", commandRows(commands)),
    commands.length > 0
      ? wrap(`Each command has -h and --help, and ${path} help <command> is the same as --help.`)
      : [],
    ...flagSections(outline),
    ...wordSections(outline),
    section("Exit status:", columns(Object.entries(statuses))),
    section("Environment:", columns(Object.entries(environment))),
    exampleSection(examples),
    manual.page ? ["The manual has more:", INDENT + pathOfPage(manual.page)] : [],
  ]);
}
