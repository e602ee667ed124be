// `ridley sort --check` and `--write`: holds each file against its sorted form, and reports it or replaces it.

import type { Caret } from "ridley";
import type { ModelWriteOptions } from "ridley/model";
import { BareConversion, Event, iteratorChunks, visible } from "../../core/internal.js";
import type { Input } from "../../io/input.js";
import { descriptorOfPath, fileIri, formatOfPath, toPath } from "../../io/paths.js";
import { printModel } from "../../model/internal.js";
import type { Form, SortFlags } from "../commands/sort.js";
import { describeFailure, ExitStatus, InputError, UsageError } from "../failure.js";
import { openInput } from "../inputs.js";
import { withOutput } from "../job.js";
import { createModel, loadInputs } from "../loading.js";
import { detectRdfXml } from "../rdfxml/detection.js";
import { type Settings, settingsFrom } from "../settings.js";
import { say } from "../terminal.js";
import { StandIn } from "./stand-in.js";

const LINE_FEED = 0x0a;

/** A file as it is, and as it should be. Neither is compressed. */
interface Comparison {
  readonly name: string;
  readonly original: Buffer;
  readonly sorted: Buffer;
  readonly firstComment: Caret | undefined;
  /** Where reading first left something out. */
  readonly firstSkip: Caret | undefined;
}

/** The settings for one file, which keeps its own syntax. */
function settingsFor(path: string, flags: SortFlags, form: Form): Settings & { write: ModelWriteOptions } {
  if (flags.write && (path === "-" || descriptorOfPath(path) !== undefined)) {
    throw new UsageError("--write needs the names of files, and cannot rewrite standard input");
  }
  const settings = settingsFrom([path], { ...flags, output: path });
  if (!settings.write) throw new UsageError("-O empty cannot go with --check or --write");
  if (flags.write && settings.write.contextual)
    throw new UsageError("-O contextual would leave files without their prefixes");
  const { baseIRI } = settings.write;
  if (flags.write && baseIRI && baseIRI !== (settings.read.baseIRI ?? fileIri(toPath(path)))) {
    throw new UsageError(`--relative-to would change what ${visible(path)} means: give --base the same IRI, or use -o`);
  }
  const own = settings.read.format ?? formatOfPath(path);
  const asked = settingsFrom([path], { ...flags, base: "." }).write?.format;
  if (flags.write && asked && own && asked !== own) {
    throw new UsageError(`--write keeps the syntax of ${path}: to write ${asked}, use -o`);
  }
  return { ...settings, write: { ...settings.write, order: form.order, format: asked ?? own } };
}

async function readWhole(input: Input): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  try {
    for (let chunk = await input.chunks.next(); chunk !== undefined; chunk = await input.chunks.next()) {
      pieces.push(Buffer.from(chunk));
    }
  } finally {
    input.close();
  }
  return Buffer.concat(pieces);
}

/** Whether a document whose name does not tell is in a line syntax. */
function isLines(document: Buffer, { read }: Settings): boolean {
  const conversion = new BareConversion(() => {}, undefined);
  try {
    const scanner = conversion.open({ ...read, format: "nquads", lax: false });
    scanner.feed.push(document);
    scanner.feed.isEnded = true;
    while (conversion.next(scanner));
    return true;
  } catch {
    // Loading it will report any fault.
    return false;
  } finally {
    conversion.close();
  }
}

async function compare(settings: ReturnType<typeof settingsFor>, flags: SortFlags): Promise<Comparison> {
  const [isXml, input] = await detectRdfXml(await openInput(settings.inputs[0] as string), settings);
  const original = await readWhole(input);
  const asked = settingsFrom(settings.inputs, { ...flags, base: "." });
  const writesXml = Boolean(asked.xml?.writes || (isXml && !asked.write?.format));
  if (flags.write && writesXml !== isXml) {
    throw new UsageError(`--write keeps the syntax of ${input.name}: to write another, use -o`);
  }
  const write = {
    ...settings.write,
    format: settings.write.format ?? (isLines(original, settings) ? "nquads" : "trig"),
  };
  const hasReferences = (writesXml || write.format === "turtle" || write.format === "trig") && !write.baseIRI;
  const realBase = settings.read.baseIRI ?? input.chunks.url;
  const standIn = hasReferences ? new StandIn(realBase ?? "") : undefined;

  const model = createModel({ maxBytes: flags.maxMemory });
  const first = new Map<Event, string>();
  let firstComment: Caret | undefined;
  let firstSkip: Caret | undefined;
  await loadInputs(model, settings, {
    input: { name: input.name, format: input.format, chunks: iteratorChunks([original]), close: () => {} },
    options: {
      baseIRI: standIn?.base ?? realBase,
      onComment: (_, caret) => {
        firstComment ??= caret;
      },
    },
    onSkip: (caret) => {
      firstSkip ??= caret;
    },
    onDirective: (event, text) => void first.set(event, first.get(event) ?? text),
  });

  // After `@base`, no reference could be relative to the file itself.
  const declared = first.get(Event.Base);
  const base = standIn && declared && !standIn.holds(declared) && !standIn.isUsedBy(model) ? declared : undefined;
  const options = standIn && !base ? { ...write, baseIRI: standIn.base, root: standIn.root } : write;
  const pieces: Buffer[] = [];
  const keep = (view: Uint8Array): void =>
    void pieces.push(standIn?.restore(Buffer.from(view), writesXml ? '="' : "<") ?? Buffer.from(view));
  const version = first.get(Event.Version);
  if (writesXml) {
    const { printRdfXml } = await import("../rdfxml/model.js");
    Array.from(printRdfXml(model, keep, { ...options, version: settings.xml?.version ?? version }, base));
  } else {
    Array.from(printModel(model, keep, options, { ...settings.writeExtras, base, version }));
  }
  return { name: visible(input.name), original, sorted: Buffer.concat(pieces), firstComment, firstSkip };
}

function firstDifferentLine({ original, sorted }: Comparison): number {
  let line = 1;
  for (let at = 0; at < original.length && original[at] === sorted[at]; at++) if (original[at] === LINE_FEED) line++;
  return line;
}

/** Returns what is wrong, if the file is not in its sorted form by the end. */
async function sortFile(settings: ReturnType<typeof settingsFor>, flags: SortFlags): Promise<string | undefined> {
  const comparison = await compare(settings, flags);
  const { name, original, sorted, firstComment, firstSkip } = comparison;
  if (original.equals(sorted)) return undefined;
  if (flags.check) {
    return `${name}:${firstDifferentLine(comparison)}: not sorted${firstComment ? ", and sorting drops comments" : ""}`;
  }
  if (firstSkip) {
    return `${name}:${firstSkip.line}:${firstSkip.column}: not rewritten, as what was skipped would be lost: use -o`;
  }
  if (firstComment && !flags.dropComments) {
    const place = `${name}:${firstComment.line}:${firstComment.column}`;
    return `${place}: not rewritten, as its comments would be lost: allow that with --drop-comments`;
  }
  await withOutput(settings.output, async (output) => output.write(sorted));
  return undefined;
}

/** One file's failure does not keep the others from their turn. */
export async function sortEach(inputs: string[], flags: SortFlags, form: Form): Promise<ExitStatus> {
  const all = (inputs.length > 0 ? inputs : ["-"]).map((path) => settingsFor(path, flags, form));
  let status = ExitStatus.Success;
  for (const settings of all) {
    const complaint = await sortFile(settings, flags).catch((error: unknown) =>
      describeFailure(error instanceof InputError ? error : new InputError(settings.inputs[0] as string, error)),
    );
    if (complaint === undefined) continue;
    say(complaint);
    status = ExitStatus.Failure;
  }
  return status;
}
