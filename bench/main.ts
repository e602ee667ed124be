// `npm run bench`: measures the chosen sections, or takes earlier results, and writes what the flags ask for.

import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Command, InvalidArgumentError, Option } from "commander";
import { installLockedPackages } from "../build/locked-packages.js";
import { hasTool } from "../test/support/tools.js";
import { CASES } from "./against/cases.js";
import { resolveCommit } from "./against/commit.js";
import { compareWithCommit } from "./against/index.js";
import { bundleChildren } from "./harness/children.js";
import { describeHardware, findVersions } from "./harness/environment.js";
import { addPeer, type GivenPeer } from "./harness/given-peers.js";
import { ROOT } from "./harness/product.js";
import type { Context } from "./harness/section.js";
import { Workspace } from "./harness/workspace.js";
import { drawChart } from "./report/chart.js";
import { insertTables } from "./report/page.js";
import type { Case, Results, SectionResult } from "./report/results.js";
import { printCase, printSectionTime, printSetting, printSummary } from "./report/terminal.js";
import { loadSection, SECTION_NAMES } from "./sections/index.js";

interface Flags {
  section?: string[];
  against?: string;
  case?: string[];
  seconds?: number;
  scale: number;
  peer?: GivenPeer[];
  build: boolean;
  json: string;
  from?: string;
  chart?: string | true;
  tables?: string | true;
}

function parsePositive(text: string): number {
  const number = Number(text);
  if (!(number > 0 && Number.isFinite(number))) throw new InvalidArgumentError("Expected a positive number.");
  return number;
}

/** The value of such a flag is optional, so it would otherwise take a data file that follows it. */
function endingIn(extension: string): (path: string) => string {
  return (path) => {
    if (!path.endsWith(extension))
      throw new InvalidArgumentError(`Expected a ${extension} file. Give data files first.`);
    return path;
  };
}

/** Reads a list with commas, for a flag that may be repeated. */
function namesAmong(known: string[], kind: string): (text: string, chosen?: string[]) => string[] {
  return (text, chosen = []) => {
    const names = text.split(",");
    const unknown = names.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new InvalidArgumentError(`There is no ${kind} "${unknown}".`);
    return [...chosen, ...names];
  };
}

function buildWorkingTree(): void {
  execSync("npm run --silent build", { cwd: ROOT, stdio: "inherit" });
}

/** Whatever goes wrong, even in loading it, is a failure of this section alone. */
async function runSection(name: string, context: Context): Promise<SectionResult> {
  const start = performance.now();
  const section: SectionResult = { name, title: name, layout: "figures", cases: [], seconds: 0 };
  const add = (result: Case): void => {
    section.cases.push(result);
    printCase(result);
    context.workspace.clear();
  };
  try {
    const { title, layout, needs, run } = await loadSection(name);
    Object.assign(section, { title, layout });
    console.log(`\n== ${title} ==`);
    if (!needs || hasTool(needs)) for await (const result of run(context)) add(result);
    else add({ title: "Not measured", rows: [], verdicts: [], notes: [`${needs} is not installed.`], failures: [] });
  } catch (error) {
    add({ title: "Unfinished", rows: [], verdicts: [], notes: [], failures: [context.workspace.describe(error)] });
  }
  section.seconds = (performance.now() - start) / 1000;
  printSectionTime(section);
  return section;
}

/** The sections that are measured take the place of those in the `earlier` results. */
async function measure(files: string[], flags: Flags, earlier?: Results): Promise<Results> {
  const { section: chosen, scale, peer: peers = [], build, json } = flags;
  if (earlier && earlier.scale !== scale) throw new Error(`the earlier results need --scale ${earlier.scale}`);
  if (build) buildWorkingTree();
  installLockedPackages(join(ROOT, "bench"));
  // It needs one of the packages just installed.
  const { Corpus } = await import("./data/corpus.js");
  const workspace = new Workspace();
  const corpus = await Corpus.load(files, workspace);
  const versions = findVersions();
  for (const { name } of peers) {
    if (name in versions || name === "cat") throw new Error(`--peer: the name ${name} is taken`);
    versions[name] = "(given with --peer)";
  }
  Object.assign(versions, { ...earlier?.versions, ...versions });
  const context: Context = { corpus, workspace, scale, versions, peers, children: await bundleChildren(workspace) };
  const results: Results = {
    date: new Date().toISOString(),
    scale,
    hardware: describeHardware(),
    versions,
    data: corpus.documents.map(({ name, format, bytes, statements }) => ({ name, format, bytes, statements })),
    sections: earlier?.sections ?? [],
  };
  if (earlier && !isDeepStrictEqual(earlier.data, results.data)) throw new Error("the earlier results had other files");
  printSetting(results);
  for (const name of SECTION_NAMES.filter((name) => chosen?.includes(name) ?? true)) {
    results.sections = [...results.sections.filter((other) => other.name !== name), await runSection(name, context)];
    writeFileSync(json, `${JSON.stringify(results, null, 2)}\n`);
  }
  return results;
}

async function main(files: string[], flags: Flags): Promise<void> {
  if (flags.against !== undefined) {
    const commit = resolveCommit(flags.against);
    if (flags.build) buildWorkingTree();
    if (!(await compareWithCommit(commit, { cases: flags.case, files, seconds: flags.seconds }))) process.exitCode = 1;
    return;
  }
  if (flags.case || flags.seconds) throw new Error("--case and --seconds need --against");
  const earlier: Results | undefined = flags.from ? JSON.parse(readFileSync(flags.from, "utf8")) : undefined;
  const results = earlier && !flags.section ? earlier : await measure(files, flags, earlier);
  printSummary(results);
  if (flags.chart) {
    writeFileSync(flags.chart === true ? join(ROOT, "docs/benchmark.svg") : flags.chart, drawChart(results));
  }
  if (flags.tables) {
    const page = flags.tables === true ? join(ROOT, "docs/reference/benchmark.md") : flags.tables;
    writeFileSync(page, insertTables(readFileSync(page, "utf8"), results));
  }
  if (results.sections.some(({ cases }) => cases.some(({ failures }) => failures.length > 0))) process.exitCode = 1;
}

await new Command("npm run bench --")
  .description("Measure Ridley beside its peers. docs/reference/benchmark.md gives the method.")
  .argument("[file...]", ".nq, .nt or .ttl files (default: the vocabularies of @zazuko/rdf-vocabularies)")
  .option(
    "-s, --section <names>",
    `any of ${SECTION_NAMES.join(",")} (default: all)`,
    namesAmong(SECTION_NAMES, "section"),
  )
  .option("--scale <factor>", "multiply every input size, such as by 0.05 for a quick run", parsePositive, 1)
  .option(
    "--peer <name=command>",
    "add a converter to the section convert: a shell command with {input}, and perhaps {from}, {to} and {base}, " +
      "that writes to standard output. Repeatable",
    addPeer,
  )
  .option("--no-build", "measure dist/ as it is")
  .addOption(
    new Option("--json <file>", "write the results here").default(
      join(ROOT, "bench/results.json"),
      "bench/results.json",
    ),
  )
  .option("--from <file>", "take the results from this JSON, and measure only what --section names")
  .option("--chart [file]", "draw the chart (default: docs/benchmark.svg)", endingIn(".svg"))
  .option("--tables [file]", "replace the tables of a page (default: docs/reference/benchmark.md)", endingIn(".md"))
  .addOption(
    new Option("--against <commit>", "compare the working tree with this commit, and not with the peers").conflicts([
      "section",
      "scale",
      "peer",
      "json",
      "from",
      "chart",
      "tables",
    ]),
  )
  .option(
    "--case <names>",
    `with --against, any of ${Object.keys(CASES)} (default: all up to startup)`,
    namesAmong(Object.keys(CASES), "case"),
  )
  .option("--seconds <count>", "with --against, the most time to spend on timed runs (default: 100)", parsePositive)
  .action(main)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(`bench: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  });
