// Turns the shared flags into the options of the reader and the writer.

import type { ReadOptions, WriteOptions } from "ridley";
import { choices, quote, visible } from "../../../core/internal/errors.js";
import { encodingName } from "../../../core/internal/input.js";
import type { ChoiceStage, LimitStage } from "../../../core/internal/reading.js";
import { ReadOption, WriteOption } from "../../../core/internal/records.js";
import { limitOf } from "../../../core/internal/stages.js";
import { findSyntax, type SyntaxInfo, syntaxOf } from "../../../core/internal/syntaxes.js";
import type { WriteExtras } from "../../../core/internal/writing.js";
import { type CompressionSettings, checkLevel } from "../../../io/compression/levels.js";
import { UsageError } from "../../../io/messages/failure.js";
import type { Input, OpenOptions } from "../../../io/open/documents.js";
import { compressionOfPath } from "../../../io/open/extensions.js";
import { withFile } from "../../../io/open/file-error.js";
import { expandFolders } from "../../../io/open/folders.js";
import { isAmong } from "../../../io/open/own-outputs.js";
import { fileIri, toPath } from "../../../io/open/paths.js";
import type { Sharing } from "../../../io/threads/jobs.js";
import { fileChoiceOf } from "../documents/file-choice.js";
import { type Flags, SYNTAX_NAMES } from "./flags.js";
import { sharedVerdicts, warnOfIdleFlags } from "./idle-flags.js";
import { iriOrPath } from "./iri-values.js";
import { ENCODINGS, INPUT_WORDS, OUTPUT_WORDS, REBASE } from "./option-words.js";
import { checkOutputName, syntaxOfOutput } from "./output-name.js";
import type { Purpose } from "./purpose.js";
import { choosesSubjects, type SubjectFlags } from "./selection-values.js";

/** What a command is to read, and how and where it is to write. */
export interface Settings {
  /** The locations that the user has named: paths, URLs, and `-` for standard input. */
  readonly arguments: readonly string[];
  /** The same, with the files of each folder in its place. */
  readonly inputs: readonly string[];
  readonly open: OpenOptions;
  /** The one document to read, if it is open already. */
  readonly document?: Input | undefined;
  readonly read: ReadOptions;
  readonly readBits: number;
  /** The flags that choose subjects, if there are any, until `choosingSubjects` has turned them into `choose`. */
  readonly subjectFlags?: SubjectFlags | undefined;
  /** Gives the stage that keeps the chosen subjects of the next document. */
  readonly choose?: ((input: Input) => ChoiceStage) | undefined;
  /** What is left of `--limit`, for all the inputs and outputs together. */
  readonly limit?: LimitStage | undefined;
  /** Whether a warning that data was dropped or changed is an error. */
  readonly strict?: boolean | undefined;
  readonly hearRejects?: Flags["hearRejects"];
  /** Why the output of this document may not have the labels that its blank nodes were read with, if so. */
  readonly whyLabelsChange?: ((input: Input) => string | undefined) | undefined;
  readonly sharing?: Sharing;
  /** `undefined` for standard output. */
  readonly output: string | undefined;
  readonly compression?: CompressionSettings;
  readonly outputFolder?: string | undefined;
  /** Whether references are written relative to each output file. */
  readonly rebases?: boolean;
  /** `undefined` to write no statements. */
  readonly write: WriteOptions | undefined;
  readonly writeExtras: WriteExtras;
  /** The well-known prefixes, if the output is to use them. */
  readonly wellKnown?: Flags["wellKnown"];
}

/** Sorts the values of `-I` or `-O` into a syntax, of which the last wins, and option words. */
function sortWords<Word extends string>(
  flag: string,
  values: readonly string[] = [],
  table: Readonly<Record<Word, string>>,
): [SyntaxInfo | undefined, Set<Word>] {
  const known = Object.keys(table) as Word[];
  let syntax: SyntaxInfo | undefined;
  const words = new Set<Word>();
  for (const value of values) {
    const word = known.find((candidate) => candidate === value.toLowerCase());
    if (word) words.add(word);
    else syntax = findSyntax(value);
    if (!word && !syntax) {
      throw new UsageError(`unknown value ${quote(value)} for ${flag}: use ${SYNTAX_NAMES}, ${known.join(", ")}`);
    }
  }
  return [syntax, words];
}

function checkedEncoding(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : encodingName(label);
  } catch {
    throw new UsageError(`unknown encoding ${quote(label ?? "")}: try ${choices(Object.keys(ENCODINGS))}`);
  }
}

/** `--limit` may not make a file lose the rest of its statements. */
function refuseCuttingShort({ inputs, output, write }: Settings, isInPlace: boolean): void {
  if (isInPlace) throw new UsageError("--limit cannot go with --check or --write, which are for whole files");
  if (
    write &&
    output !== undefined &&
    isAmong(
      output,
      inputs.map((input) => (input === "-" ? 0 : input)),
    )
  ) {
    throw new UsageError(`--limit would cut short ${visible(output)}, which is an input: give -o another file`);
  }
}

/** The refusal of a flag in a shard. `way` says what to do with the outputs of a sharded `filter`. */
export function needsWholeInput(flag: string, way: string): UsageError {
  const filter = "ridley filter --shard K/N PATTERN INPUT -o 'list/{shard}.nt'";
  const reason = "a subject's statements may lie in any shard";
  return new UsageError(`${flag} cannot go with --shard, as ${reason}: run ${filter} for each K, ${way}`);
}

function checkSubjectFlags({ where, unless, subjects, shard }: Flags, inputs: readonly string[]): void {
  if (shard && (where ?? unless)) {
    const way = where
      ? "join the outputs, and give that list to --subjects"
      : "take the subjects of the outputs out of a list of those that you want, and give the rest to --subjects";
    throw needsWholeInput(where ? "--where" : "--unless", way);
  }
  if (subjects === "-" && inputs.includes("-")) {
    throw new UsageError("standard input cannot hold both the list of subjects and the data");
  }
}

/** Checks the shared flags, and warns of those that have no effect. */
export function settingsFrom(inputs: readonly string[], flags: Flags, purpose: Purpose = {}): Settings {
  const { writesRdf = true, isInPlace = false, content = writesRdf ? undefined : "report" } = purpose;
  const [inputSyntax, inputWords] = sortWords("-I", flags.from, INPUT_WORDS);
  const [outputSyntax, outputWords] = sortWords("-O", flags.to, OUTPUT_WORDS);
  const { output: name = "-" } = flags;
  const output = name === "-" ? undefined : withFile("write", name, () => toPath(name));
  const writes = writesRdf && !outputWords.has("empty");
  const rebases = flags.base === REBASE;
  const outputFolder = writes ? flags.outDir : undefined;
  if (rebases && (output ?? outputFolder) === undefined && !isInPlace) {
    throw new UsageError("-B rebase needs an output file, given with -o");
  }

  try {
    if (!isInPlace) checkLevel("--level", flags.level, compressionOfPath(output ?? ""));
  } catch (error) {
    throw new UsageError((error as Error).message);
  }

  const fallback = syntaxOf(purpose.defaultFormat ?? "nquads");
  const choosesSyntax = writes && !content && !outputSyntax;
  if (output !== undefined && (content || (!writes && !outputSyntax)))
    checkOutputName("-o", output, content ?? "report");
  const syntax = choosesSyntax && output !== undefined ? syntaxOfOutput(output, fallback) : outputSyntax;
  if (writes && syntax && !syntax.writesUnresolved && (inputWords.has("variables") || inputWords.has("relative"))) {
    throw new UsageError(`${syntax.title} cannot be written with -I variables or -I relative`);
  }

  const prefixes = flags.prefix?.length ? flags.prefix : undefined;
  const read: ReadOptions = {
    prefixes,
    graph: iriOrPath("--graph", flags.graph, prefixes),
    baseIRI: rebases ? undefined : iriOrPath("--base", flags.base, prefixes),
    lax: flags.lax || inputWords.has("lax"),
    encoding: checkedEncoding(flags.encoding),
    limits: {
      depth: flags.maxDepth ?? flags.stackSize,
      tokenSize: flags.maxTokenSize ?? flags.stackSize,
      lookahead: flags.lookahead,
    },
    ...flags.contextOptions,
  };
  const write: WriteOptions = {
    format: syntax?.name,
    prefixes,
    version: outputWords.has("rdf12") ? "1.2" : undefined,
    baseIRI:
      iriOrPath("--relative-to", flags.relativeTo, prefixes) ?? (rebases && output ? fileIri(output) : undefined),
    root: iriOrPath("--root", flags.root, prefixes),
    ascii: flags.ascii || outputWords.has("ascii"),
    terse: flags.terse || outputWords.has("terse"),
    expanded: flags.expanded || outputWords.has("expanded"),
    verbatim: flags.verbatim || outputWords.has("verbatim"),
    contextual: outputWords.has("contextual"),
    lax: outputWords.has("lax"),
    dropGraphs: flags.dropGraphs,
  };
  const bit = (word: keyof typeof INPUT_WORDS, value: number): number => (inputWords.has(word) ? value : 0);
  const named = inputs.length > 0 ? inputs : ["-"];
  const files = fileChoiceOf(flags, writes);
  const settings: Settings = {
    arguments: named,
    inputs: expandFolders(named, files),
    open: {
      files,
      encoding: flags.encoding,
      format: inputSyntax?.name,
      blockSize: flags.blockSize,
      jobs: flags.jobs,
      shard: flags.shard,
      http: flags.http,
      sharesLabels: inputWords.has("labels"),
    },
    read,
    readBits:
      bit("variables", ReadOption.Variables) |
      bit("relative", ReadOption.Relative) |
      bit("labels", ReadOption.SharedLabels),
    subjectFlags: choosesSubjects(flags) ? flags : undefined,
    limit: limitOf(flags.limit),
    strict: flags.strict,
    hearRejects: flags.hearRejects,
    whyLabelsChange: (input) =>
      flags.skolem ? "--skolemize gives them IRIs" : purpose.whyLabelsChange?.(written ?? input.syntax),
    sharing: { jobs: flags.jobs, shard: flags.shard },
    output,
    compression: { level: flags.level, jobs: flags.jobs },
    outputFolder,
    rebases,
    write: writes ? write : undefined,
    writeExtras: {
      bits: bit("variables", WriteOption.Variables) | bit("relative", WriteOption.Relative),
      canonical: flags.canonical,
      languages: flags.lang,
      skolem: flags.skolem,
    },
    wellKnown: flags.wellKnown,
  };
  const written = writes ? (syntax ?? (isInPlace ? undefined : fallback)) : undefined;
  checkSubjectFlags(flags, settings.inputs);
  if (flags.limit !== undefined) refuseCuttingShort(settings, isInPlace);
  warnOfIdleFlags([...(purpose.verdicts?.(written) ?? []), ...sharedVerdicts(flags, settings, written, purpose)]);
  return settings;
}
