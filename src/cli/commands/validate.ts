// `ridley validate`: checks data against RDFS and OWL schemas.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type * as RDF from "@rdfjs/types";
import { NamedNode } from "ridley";
import type { Finding, Model } from "ridley/model";
import { DEFAULT_GRAPH, quote, visible } from "../../core/internal.js";
import { withFile } from "../../io/file-error.js";
import type { Output } from "../../io/output.js";
import { fileIri, formatOfPath, isRdfXmlPath, toPath } from "../../io/paths.js";
import { type Choice, chooseChecks, findingsOf, inGraph } from "../../model/internal.js";
import { plural } from "../diagnostics.js";
import { ExitStatus, isClosedPipe, UsageError } from "../failure.js";
import type { Flags } from "../flags.js";
import { protectInputs } from "../inputs.js";
import { withOutput } from "../job.js";
import { createModel, loadInputs } from "../loading.js";
import { iriOrPath, type Settings, settingsFrom } from "../settings.js";
import { paint, plainly, say } from "../terminal.js";

interface ValidateFlags extends Flags {
  schema?: string[];
  check?: string[];
  exclude?: string[];
  graph?: string;
  json?: boolean;
  listChecks?: boolean;
}

function choiceFrom({ check, exclude }: ValidateFlags): Choice {
  try {
    return chooseChecks(check, exclude);
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/^./, (letter) => letter.toLowerCase()));
  }
}

/** The path itself or, if it is a folder, the RDF files under it. */
function schemaFiles(path: string): string[] {
  if (path === "-" || !withFile("read", path, () => statSync(toPath(path)).isDirectory())) return [path];
  const names = withFile("read", path, () => readdirSync(toPath(path), { recursive: true, encoding: "utf8" }));
  const files = names.filter((name) => formatOfPath(name) || isRdfXmlPath(name)).sort();
  if (files.length === 0) throw new UsageError(`the folder ${quote(path)} holds no RDF file to use as a schema`);
  return files.map((name) => join(toPath(path), name));
}

/** Loads each schema into the graph that its URL names. The syntax and base that are given are those of the data. */
async function loadSchemas(model: Model, paths: readonly string[], settings: Settings): Promise<void> {
  const read = { ...settings.read, format: undefined, baseIRI: undefined };
  const xml = { reads: false, writes: false, version: undefined };
  for (const [index, path] of paths.entries()) {
    const graph = new NamedNode(fileIri(path === "-" ? "/dev/stdin" : toPath(path)));
    const options = { graph, blankPrefix: `schema${index + 1}\u00b7` };
    await loadInputs(model, { ...settings, inputs: [path], read, readBits: 0, xml }, { options });
  }
}

/** Tells whether a row is in the graph of `--graph`, which must not be empty: that would pass whatever the data. */
function graphRows(model: Model, name: string): (row: number) => boolean {
  const graph: RDF.Quad_Graph =
    name === "default" ? DEFAULT_GRAPH : new NamedNode(iriOrPath("--graph", name) as string);
  if (model.ask(null, null, null, graph)) return inGraph(model, graph);
  throw new UsageError(`no statement is in the graph ${quote(name)}`);
}

function format({ file = "", line, column, check, message }: Finding): string {
  return `${paint("bold", `${visible(file)}:${line}:${column}:`)} ${paint("red", message)} [${check}]`;
}

/** Sends JSON, or any findings that `-o` asks for, to the output, and other text to standard error. Returns how many. */
async function report(findings: Iterable<Finding>, output: Output, flags: ValidateFlags): Promise<number> {
  let count = 0;
  try {
    for (const finding of findings) {
      const { file, line, column, check, message } = finding;
      count++;
      if (flags.json) output.write(Buffer.from(`${JSON.stringify({ file, line, column, check, message })}\n`));
      else if (flags.output !== undefined) output.write(Buffer.from(`${plainly(() => format(finding))}\n`));
      else say(format(finding));
      const backlog = output.backlog();
      if (backlog) await backlog;
    }
  } catch (error) {
    // The verdict stands, though nobody reads the rest of the findings.
    if (!isClosedPipe(error)) throw error;
  }
  return count;
}

export async function run(inputs: string[], flags: ValidateFlags): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags, false);
  const choice = choiceFrom(flags);
  const given = [...new Set((flags.schema ?? []).flatMap(schemaFiles))];
  if (given.includes("-") && settings.inputs.includes("-")) {
    throw new UsageError("standard input cannot hold both a schema and the data");
  }
  // A file that is both would be loaded twice, with two sets of blank nodes.
  const urlOf = (path: string): string => fileIri(toPath(path));
  const loaded = new Set(settings.inputs.map(urlOf));
  const schemas = given.filter((path) => !loaded.has(urlOf(path)) && loaded.add(urlOf(path)));
  protectInputs({ ...settings, inputs: [...settings.inputs, ...schemas] });

  const count = await withOutput(settings.output, async (output) => {
    if (flags.listChecks) {
      output.write(Buffer.from([...choice.enabled].map((check) => `${check}\n`).join("")));
      return 0;
    }
    const model = createModel({ carets: true, indices: [] });
    await loadInputs(model, settings);
    // The data's rows come first, whatever graphs the data and the schemas have; and its prefixes win in messages.
    const [dataRows, prefixes] = [model.size, [...model.prefixes]];
    await loadSchemas(model, schemas, settings);
    for (const [name, iri] of prefixes) model.prefixes.set(name, iri);
    const isWanted = flags.graph === undefined ? (row: number) => row < dataRows : graphRows(model, flags.graph);
    return report(findingsOf(model, choice, isWanted), output, flags);
  });
  if (count > 0 && !flags.json) say(`ridley: ${plural(count, "finding")}`);
  return count > 0 ? ExitStatus.Failure : ExitStatus.Success;
}
