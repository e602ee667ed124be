// The flags that the commands which read RDF share, as commander knows them.

import { type Command, InvalidArgumentError, Option } from "commander";
import { Env, parseIri } from "ridley";
import type { ReadExtras } from "../../../core/internal/reading.js";
import type { SkolemSettings } from "../../../core/internal/stages.js";
import { SYNTAXES } from "../../../core/internal/syntaxes.js";
import type { Input } from "../../../io/open/documents.js";
import type { FileChoice } from "../../../io/open/folders.js";
import type { HttpSettings } from "../../../io/open/http/settings.js";
import type { ContextOptions } from "../../../io/open/reading.js";
import type { Shard } from "../../../io/threads/jobs.js";
import type { RejectsRun } from "../documents/rejects-file.js";
import { addContextFlags, type ContextFlags } from "./context-flags.js";
import { OUTPUT_WORDS } from "./option-words.js";
import { addRequestFlags, type RequestFlags } from "./request-flags.js";
import type { SelectionFlags } from "./selection-values.js";
import { addStrictFlag } from "./strict-flag.js";

/** The values of the shared flags. */
export interface Flags extends RequestFlags, ContextFlags, SelectionFlags {
  from?: string[];
  to?: string[];
  output?: string;
  outDir?: string;
  level?: number;
  base?: string;
  prefix?: [name: string, iri: string][];
  prefixes?: string[];
  exclude?: string[];
  graph?: string;
  relativeTo?: string;
  root?: string;
  encoding?: string;
  lax?: boolean;
  strict?: boolean;
  rejects?: string;
  ascii?: boolean;
  terse?: boolean;
  expanded?: boolean;
  verbatim?: boolean;
  dropGraphs?: boolean;
  knownPrefixes?: boolean;
  canonical?: boolean;
  skolemize?: string;
  blockSize?: number;
  stackSize?: number;
  maxDepth?: number;
  maxTokenSize?: number;
  lookahead?: number;
  jobs?: number;
  shard?: Shard;
  /** No flag, but `-o` before the number of the shard was put in. */
  typedOutput?: string | undefined;
  /** No flag, but what those of requests come to. */
  http?: HttpSettings | undefined;
  /** The same for those of contexts. */
  contextOptions?: ContextOptions | undefined;
  /** No flag, but what is left out of folders and archives. */
  files?: FileChoice | undefined;
  /** No flag, but what `--skolemize` comes to. */
  skolem?: SkolemSettings | undefined;
  /** No flag, but what `--known-prefixes` comes to. */
  wellKnown?: ReadonlyMap<string, string> | undefined;
  /** No flag, but what `--rejects` comes to: it gives the listeners for one document. */
  hearRejects?: ((input: Input, run: RejectsRun) => Promise<Pick<ReadExtras, "onRejects" | "onEnd">>) | undefined;
}

export const SYNTAX_NAMES = SYNTAXES.map(({ name }) => name).join(", ");

export function collect(value: string, previous: string[] = []): string[] {
  return [...previous, value];
}

/** A positive whole number, which K, M or G may multiply. */
export function size(value: string): number {
  const [, digits, unit = ""] = /^(\d+)(?:([kmg])(?:i?b)?)?$/i.exec(value) ?? [];
  const number = Number(digits) * 1024 ** ["", "k", "m", "g"].indexOf(unit.toLowerCase());
  if (number >= 1) return number;
  throw new InvalidArgumentError("Expected a positive whole number, such as 4096 or 64M.");
}

function count(value: string): number {
  if (/^[1-9]\d{0,2}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Expected a whole number from 1 to 999.");
}

function level(value: string): number {
  if (/^\d{1,2}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Expected a whole number, such as 1 for speed or 9 for size.");
}

function shard(value: string): Shard {
  const [index = 0, count = 0] = /^(\d{1,9})\/(\d{1,9})$/.exec(value)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Expected K/N with K from 1 to N, such as 2/8.");
}

function binding(value: string, previous: [string, string][] = []): [string, string][] {
  const [, name = "", iri = ""] = /^([^=]*?):?=<?(.*?)>?$/s.exec(value) ?? [];
  if (!parseIri(iri).scheme || /[\0- <>]/.test(iri)) {
    throw new InvalidArgumentError("Expected NAME=IRI with an absolute IRI, such as ex=http://example.org/.");
  }
  try {
    new Env().setPrefix(name, iri);
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}.`);
  }
  return [...previous, [name, iri]];
}

function addJobsFlag(command: Command): Command {
  return command
    .optionsGroup("Sharing the work:")
    .option("-j, --jobs <count>", "threads to use (default: by the size of the input and the machine)", count);
}

export function addShardFlag(command: Command): Command {
  const description = "read only the K-th of N parts of N-Triples or N-Quads, plain or in bzip2. {shard} in -o is K";
  return command.optionsGroup("Sharing the work:").option("--shard <K/N>", description, shard);
}

export function addSharingFlags(command: Command): Command {
  return addShardFlag(addJobsFlag(command));
}

export function addMemoryFlag(command: Command): Command {
  const description = "the most memory that the data may take (default: 70% of memory)";
  return command.option("--max-memory <bytes>", description, size);
}

/** For a command that holds its inputs in memory and writes no RDF. Two of the hidden flags of style apply to it. */
export function addModelFlags(command: Command): Command {
  for (const option of command.options) {
    if (option.long === "--drop-graphs") option.description = "merge named graphs into the default graph first";
    if (option.long === "--drop-graphs" || option.long === "--canonical") option.hideHelp(false);
  }
  return addMemoryFlag(command);
}

export function addExcludeFlag(command: Command): Command {
  return command.option("--exclude <glob>", "leave these paths out of folders and archives. Repeatable", collect);
}

export function addDecodingFlags(command: Command): Command {
  return command
    .option("--encoding <name>", "the encoding of input that has no byte order mark (default: utf-8)")
    .option("--max-depth <count>", "how deep brackets may nest (default: 10000)", size)
    .option("--max-token-size <bytes>", "the size of the largest token (default: 256M)", size);
}

export function addOutputFileFlag(command: Command): Command {
  return command.option("-o, --output <file>", "write to this file, replacing it only on success");
}

/** With `hasGraph` false, the command has a `--graph` and an `--exclude` of its own. */
export function addInputFlags(command: Command, hasGraph = true): Command {
  command
    .optionsGroup("Input:")
    .option(
      "-I, --from <syntax>",
      "the syntax to read (default: by content and name), or an option word such as lax. Repeatable",
      collect,
    )
    .option("-B, --base <iri>", "resolve relative IRIs against this IRI or path (default: each file's URL)")
    .option("--prefix <name=iri>", "bind a prefix, for reading and for writing. Repeatable", binding)
    .option("--prefixes <file>", "bind the prefixes that this document declares. Repeatable", collect);
  if (hasGraph)
    addExcludeFlag(command).option(
      "--graph <iri>",
      "put the statements of the default graph into this IRI or prefixed name",
    );
  addStrictFlag(command)
    .option("--lax", "repair or skip bad statements, with a warning")
    .option("--rejects <file>", "as --lax, and save the skipped text in this file, to mend and read again");
  addDecodingFlags(command)
    .option("-k, --stack-size <size>", "set both --max-depth and --max-token-size", size)
    .option("-b, --block-size <bytes>", "read files in blocks of at most this size (default: 256K)", size);
  addContextFlags(command.optionsGroup("JSON-LD:")).option(
    "--lookahead <bytes>",
    "how much of a @graph to hold, in case its @id follows it (default: 8M)",
    size,
  );
  return addRequestFlags(command.optionsGroup("Requests, for an input that is a URL:"));
}

/** With `writesRdf` false, the flags of style are accepted, so that one set of flags serves every command, but hidden. */
export function addOutputFlags(command: Command, writesRdf: boolean): Command {
  addOutputFileFlag(command.optionsGroup("Output:")).option(
    "--level <number>",
    "how hard to compress a .gz, .bz2, .xz or .zst file: 1 is fast, 9 is small",
    level,
  );
  if (writesRdf) {
    const description = "write each input to a file of its own in this folder, keeping the tree";
    command.addOption(new Option("--out-dir <folder>", description).conflicts(["output", "check", "write"]));
  }
  const words = "the syntax to write (default: nquads), or an option word such as terse. Repeatable";
  const styles = [
    new Option("-O, --to <syntax>", words).argParser(collect),
    new Option("-C, --canonical", "give XSD literals their canonical forms, and refuse invalid ones"),
    new Option("--ascii", OUTPUT_WORDS.ascii),
    new Option("--terse", OUTPUT_WORDS.terse),
    new Option("--expanded", OUTPUT_WORDS.expanded),
    new Option("--verbatim", OUTPUT_WORDS.verbatim),
    new Option("--known-prefixes", "also use the well-known prefixes, such as rdfs:, foaf: and wd:"),
    new Option("--drop-graphs", "merge named graphs into the default graph, if the syntax cannot hold them"),
    new Option("--relative-to <iri>", "write IRIs relative to this IRI or path"),
    new Option("--root <iri>", "keep relative IRIs within this IRI or path"),
  ];
  // Only -C matters to a command that writes no RDF, as it also checks the literals.
  for (const option of styles) command.addOption(option.hideHelp(!writesRdf && option.long !== "--canonical"));
  return command;
}
