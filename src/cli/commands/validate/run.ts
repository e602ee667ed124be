// `ridley validate`: checks data against RDFS and OWL schemas.

import type * as RDF from "@rdfjs/types";
import { NamedNode } from "ridley";
import type { Finding, LoadOptions, Model } from "ridley/model";
import { quote } from "../../../core/internal/errors.js";
import { DEFAULT_GRAPH } from "../../../core/internal/terms.js";
import { plural } from "../../../io/messages/diagnostics.js";
import { ExitStatus, ignoreClosedPipe, UsageError } from "../../../io/messages/failure.js";
import { isTerminal, plainly, say } from "../../../io/messages/terminal.js";
import type { Input } from "../../../io/open/documents.js";
import { filesUnder, isFolder } from "../../../io/open/folders.js";
import { fileIri, isHttpUrl, toPath } from "../../../io/open/paths.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import type { Output } from "../../../io/output/output.js";
import { type Choice, chooseChecks, findingsOf, inGraph } from "../../../model/internal.js";
import { exclusionFor } from "../../shared/documents/file-choice.js";
import { protectInputs } from "../../shared/documents/inputs.js";
import { createModel, loadInputs } from "../../shared/documents/loading.js";
import { withOutput } from "../../shared/documents/outputs.js";
import type { Flags } from "../../shared/flags/flags.js";
import { iriOrPath } from "../../shared/flags/iri-values.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";
import { formatFinding, Repeats, warnOfShapes } from "./findings.js";

interface ValidateFlags extends Flags {
  schema?: string[];
  check?: string[];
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

/** Whether a value of `--exclude` is meant for paths: it selects no check, and is no mere word, as a misspelt check is. */
function isGlob(value: string): boolean {
  try {
    chooseChecks([], value);
    return false;
  } catch {
    return /\W/.test(value);
  }
}

/** The path itself or, if it is a folder, the RDF files under it. */
function schemaFiles(path: string, { open }: Settings): string[] {
  const files = isFolder(path) ? filesUnder(path, open.files) : [path];
  if (files.length === 0) throw new UsageError(`the folder ${quote(path)} holds no RDF file to use as a schema`);
  return files;
}

function urlOf(location: string): string {
  return isHttpUrl(location) ? location : fileIri(location === "-" ? "/dev/stdin" : toPath(location));
}

/** Loads each schema into the graph that its URL names. The syntax and base that are given are those of the data. */
async function loadSchemas(model: Model, paths: readonly string[], settings: Settings): Promise<void> {
  const read = { ...settings.read, baseIRI: undefined };
  const open = { ...settings.open, format: undefined, sharesLabels: false };
  for (const [index, path] of paths.entries()) {
    const options = ({ chunks, scope }: Input): LoadOptions => ({
      graph: chunks.url ?? urlOf(path),
      blankPrefix: `schema${index + 1}\u00b7${scope}`,
    });
    await loadInputs(model, { ...settings, inputs: [path], open, read, readBits: 0 }, { options });
  }
}

/** Tells whether a row is in the graph of `--graph`, which must not be empty: that would pass whatever the data. */
function graphRows(model: Model, name: string, { prefix }: Flags): (row: number) => boolean {
  const graph: RDF.Quad_Graph =
    name === "default" ? DEFAULT_GRAPH : new NamedNode(iriOrPath("--graph", name, prefix) as string);
  if (model.ask(null, null, null, graph)) return inGraph(model, graph);
  throw new UsageError(`no statement is in the graph ${quote(name)}`);
}

/** Sends JSON, or any findings that `-o` asks for, to the output, and other text to standard error. Returns how many. */
async function report(findings: Iterable<Finding>, output: Output, flags: ValidateFlags): Promise<number> {
  const repeats = isTerminal(2) ? new Repeats() : undefined;
  let count = 0;
  try {
    for (const finding of findings) {
      const { file, line, column, check, message } = finding;
      count++;
      if (flags.json) output.write(Buffer.from(`${JSON.stringify({ file, line, column, check, message })}\n`));
      else if (flags.output !== undefined) output.write(Buffer.from(`${plainly(() => formatFinding(finding))}\n`));
      else if (!repeats?.add(finding)) say(formatFinding(finding));
      const backlog = output.backlog();
      if (backlog) await backlog;
    }
  } catch (error) {
    ignoreClosedPipe(error);
  }
  repeats?.show();
  return count;
}

export async function run(inputs: string[], flags: ValidateFlags): Promise<ExitStatus> {
  const { graph: _, ...shared } = flags;
  const { exclude = [], schema = [] } = flags;
  const mayHoldFiles = [...inputs, ...schema].some((path) => isFolder(path) || (path !== "-" && !labelOfPath(path)));
  const globs = mayHoldFiles ? exclude.filter(isGlob) : [];
  const files = { ...flags.files, excludes: await exclusionFor(globs) };
  const settings = settingsFrom(
    inputs,
    { ...shared, files },
    {
      writesRdf: false,
      verdicts: () => {
        const reason = flags.listChecks === true && "--list-checks only prints names: leave that out to validate";
        return [
          ["--json", flags.json, reason],
          ["--schema", flags.schema, reason],
          ["--graph", flags.graph, reason],
        ];
      },
    },
  );
  const choice = choiceFrom({ ...flags, exclude: exclude.filter((value) => !globs.includes(value)) });
  const given = [...new Set(schema.flatMap((path) => schemaFiles(path, settings)))];
  if (given.includes("-") && settings.inputs.includes("-")) {
    throw new UsageError("standard input cannot hold both a schema and the data");
  }
  // A file that is both would be loaded twice, with two sets of blank nodes.
  const loaded = new Set(settings.inputs.map(urlOf));
  const schemas = given.filter((path) => !loaded.has(urlOf(path)) && loaded.add(urlOf(path)));
  protectInputs({ ...settings, inputs: [...settings.inputs, ...schemas] });

  const count = await withOutput(settings, async (output) => {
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
    warnOfShapes(model);
    const isWanted = flags.graph === undefined ? (row: number) => row < dataRows : graphRows(model, flags.graph, flags);
    return report(findingsOf(model, choice, isWanted), output, flags);
  });
  if (count > 0 && !flags.json) say(`ridley: ${plural(count, "finding")}`);
  return count > 0 ? ExitStatus.Failure : ExitStatus.Success;
}
