// `ridley sort --check` and `--write`: holds each file against its sorted form, and reports it or replaces it.

import { type Caret, parseIri } from "ridley";
import { type Fault, visible } from "../../../core/internal/errors.js";
import { iteratorChunks } from "../../../core/internal/input.js";
import { BlockReader, type Notice } from "../../../core/internal/reading.js";
import { Event, Outcome, ReadOption, WriteOption } from "../../../core/internal/records.js";
import { ANY_SYNTAX, type SyntaxInfo, syntaxOf } from "../../../core/internal/syntaxes.js";
import { type ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { isLoss } from "../../../io/messages/losses.js";
import type { Input } from "../../../io/open/documents.js";
import { compressionOfPath } from "../../../io/open/extensions.js";
import { readWhole } from "../../../io/open/origin.js";
import { fileIri, toPath } from "../../../io/open/paths.js";
import { withOutputSyntax } from "../../../io/open/syntaxes.js";
import { referenceBands, storageOf } from "../../../model/internal.js";
import { withoutIgnored } from "../../shared/documents/file-choice.js";
import { inArchive, requireFiles } from "../../shared/documents/in-place.js";
import { loadInputs } from "../../shared/documents/loading.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { treatSingly } from "../../shared/documents/turns.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";
import type { SortFlags } from "./flags.js";
import type { SortOrder } from "./orders.js";
import { purposeOf } from "./purpose.js";
import { checkCanonicalStyle, explainingMemory, modelToSort, printSorted } from "./sorted-form.js";

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const BYTE_ORDER_MARK = Buffer.from("\ufeff");

/** A file as it is, and as it should be. Neither is compressed. */
interface Comparison {
  readonly original: Buffer;
  readonly sorted: Buffer;
  readonly firstComment: Caret | undefined;
  /** What that is, if it is not a comment but goes the same way. */
  readonly loss: string | undefined;
  /** Where reading first left something out, or changed it unasked. */
  readonly firstSkip: Fault | undefined;
}

/** Refuses, before any file is touched, what would change the meaning of one. */
function checkRewriting({ inputs, read, write }: Settings): void {
  if (write?.contextual) throw new UsageError("-O contextual would leave files without their prefixes");
  requireFiles(inputs);
  for (const path of inputs) {
    if (write?.baseIRI && write.baseIRI !== (read.baseIRI ?? fileIri(toPath(path)))) {
      throw new UsageError(
        `--relative-to would change what ${visible(path)} means: give --base the same IRI, or use -o`,
      );
    }
  }
}

/** Whether a document whose name does not tell is in a line syntax. */
function isLines(document: Buffer, { read }: Settings): boolean {
  try {
    new BlockReader().open({ ...read, format: "nquads", lax: false }).readAll(document);
    return true;
  } catch {
    // Loading it will report any fault.
    return false;
  }
}

/** A file keeps its own syntax, unless it is only checked. */
function syntaxFor(input: Input, original: Buffer, settings: Settings, { write }: SortFlags): SyntaxInfo {
  const own = input.syntax;
  if (!settings.write?.format)
    return own === ANY_SYNTAX ? syntaxOf(isLines(original, settings) ? "nquads" : "trig") : own;
  const asked = syntaxOf(settings.write.format);
  if (!write || asked === own || (own === ANY_SYNTAX && asked.isTurtleFamily)) return asked;
  throw new UsageError(`--write keeps the syntax of ${input.name}: to write ${asked.name}, use -o`);
}

async function compare(input: Input, settings: Settings, flags: SortFlags, order: SortOrder): Promise<Comparison> {
  const original = await readWhole(input);
  const syntax = syntaxFor(input, original, settings, flags);
  if (order === "rdfc") checkCanonicalStyle(settings, syntax.name);
  const baseIRI = settings.write?.baseIRI ?? (settings.rebases ? input.chunks.url : undefined);
  // Its own URL as the base would not do: the file may name its neighbours by absolute IRIs too.
  const keepsRelative = !syntax.isLines && !baseIRI;

  const model = modelToSort(order, flags);
  const storage = storageOf(model);
  // A file's digest depends on how its tags are spelled. The canonical form looks after the spelling itself.
  storage.keepsTagCase = order !== "rdfc";
  storage.terms.budget.countWork(original.length);
  const first = new Map<Event, string>();
  let firstComment: Caret | undefined;
  let loss: string | undefined;
  let firstSkip: Fault | undefined;
  const onComment = (text: string, caret: Caret): void => {
    if (input.syntax.namesLosses) loss ??= text;
    firstComment ??= caret;
  };
  const onNotice = (notice: Notice): void => {
    if ("text" in notice && !first.has(notice.event)) first.set(notice.event, notice.text);
  };
  const chunks = { ...iteratorChunks([original]), url: keepsRelative ? undefined : input.chunks.url };
  const reading = {
    ...settings,
    document: { ...input, chunks, scope: "" },
    read: { ...settings.read, onComment, baseIRI: keepsRelative ? undefined : settings.read.baseIRI },
    readBits: settings.readBits | (keepsRelative ? ReadOption.KeepRelative : 0),
  };
  await loadInputs(model, reading, {
    onWarning: (fault) => {
      // What `--lax` repairs is asked for, but a change to valid data, such as a rounded number, is not.
      if (fault.outcome === Outcome.Skipped || (fault.wording?.isAdvisory && isLoss(fault))) firstSkip ??= fault;
    },
    extras: { hearsInstructions: true, onNotice },
  });

  // After `@base`, no reference could be relative to the file itself.
  const declared = first.get(Event.Base);
  const base =
    keepsRelative && declared && parseIri(declared).scheme && !referenceBands(storage.terms) ? declared : undefined;
  const bits =
    (settings.writeExtras.bits ?? 0) |
    WriteOption.TagCase |
    (keepsRelative ? WriteOption.Relative | WriteOption.KeptRelative : 0);
  const options = await withOutputSyntax({ ...settings.write, format: syntax.name, baseIRI });
  const extras = { ...settings.writeExtras, bits, base, version: first.get(Event.Version) };
  const pieces: Buffer[] = [];
  const keep = (view: Uint8Array): void => {
    // Each byte is held twice: in its piece, and in the joined text.
    storage.terms.budget.countWork(2 * view.length);
    pieces.push(Buffer.from(view));
  };
  Array.from(printSorted(model, keep, order, flags, options, extras));
  return { original, sorted: Buffer.concat(pieces), firstComment, loss, firstSkip };
}

/**
 * The line on which a file first differs from its sorted form, and why. What no editor shows is named: a byte order
 * mark, the ends of lines, and the lack of the last one.
 */
function firstDifference({ original, sorted }: Comparison): [line: number, cause: string] {
  const hasMark = original.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK);
  const unseen = new Map<string, number>(hasMark ? [["it starts with a byte order mark", 1]] : []);
  let line = 1;
  let at = hasMark ? BYTE_ORDER_MARK.length : 0;
  let matched = 0;
  for (; matched < sorted.length; at++, matched++) {
    if (original[at] === CARRIAGE_RETURN && sorted[matched] === LINE_FEED) {
      const isPair = original[at + 1] === LINE_FEED;
      const cause = `its lines end in ${isPair ? "CRLF" : "CR"}, where sorting writes LF`;
      unseen.set(cause, unseen.get(cause) ?? line);
      if (isPair) at++;
    } else if (original[at] !== sorted[matched]) break;
    if (sorted[matched] === LINE_FEED) line++;
  }
  if (at < original.length || matched < sorted.length - 1)
    return [line, ["not sorted", ...unseen.keys()].join(", and ")];
  if (matched < sorted.length) unseen.set("its last line has no line end", line);
  return [Math.min(...unseen.values()), `in order, but ${[...unseen.keys()].join(", and ")}`];
}

/** Returns what is wrong, if the file is not in its sorted form by the end. */
async function settle(input: Input, comparison: Comparison, flags: SortFlags): Promise<string | undefined> {
  const { original, sorted, firstComment, loss, firstSkip } = comparison;
  const name = visible(input.name);
  if (original.equals(sorted)) return undefined;
  if (flags.check) {
    const [line, cause] = firstDifference(comparison);
    return `${name}:${line}: ${cause}${firstComment ? `, and sorting drops ${loss ?? "comments"}` : ""}`;
  }
  if (input.member !== undefined) return inArchive(input, "use --out-dir");
  if (firstSkip) {
    const what = firstSkip.outcome === Outcome.Skipped ? "what was skipped" : "the original of what was changed";
    return `${name}:${firstSkip.line}:${firstSkip.column}: not rewritten, as ${what} would be lost: use -o`;
  }
  if (firstComment && !flags.dropComments) {
    const place = `${name}:${firstComment.line}:${firstComment.column}`;
    const other = input.syntax.isFormattable ? ", or keep them and the order with ridley format" : "";
    return `${place}: not rewritten, as ${loss ?? "its comments"} would be lost: allow that with --drop-comments${other}`;
  }
  const level = compressionOfPath(input.location) && flags.level;
  await withOutput({ output: input.location, compression: { level }, original: input.stats }, async (output) =>
    output.write(sorted),
  );
  return undefined;
}

export async function sortEach(inputs: string[], flags: SortFlags, order: SortOrder): Promise<ExitStatus> {
  const settings = settingsFrom(
    inputs,
    { ...flags, files: await withoutIgnored(inputs, flags.files) },
    purposeOf(flags, order),
  );
  if (!settings.write) throw new UsageError("-O empty cannot go with --check or --write");
  if (flags.write) checkRewriting(settings);
  return treatSingly(settings, async (input) => {
    try {
      return await settle(input, await compare(input, settings, flags, order), flags);
    } catch (error) {
      throw explainingMemory(error, order, flags);
    }
  });
}
