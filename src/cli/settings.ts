// Turns the shared flags into the options of the reader and the writer.

import { statSync } from "node:fs";
import type { Format, ReadOptions, WriteOptions } from "ridley";
import {
  encodingName,
  findFormat,
  PIECE_SIZE,
  quote,
  ReadOption,
  type WriteExtras,
  WriteOption,
} from "../core/internal.js";
import { withFile } from "../io/file-error.js";
import { extensionOfPath, fileIri, formatOfExtension, formatOfPath, isRdfXmlPath, toPath } from "../io/paths.js";
import type { Sharing } from "../io/threads/sharing.js";
import { UsageError } from "./failure.js";
import type { Flags } from "./flags.js";

const INPUT_WORDS = ["lax", "variables", "relative", "labels"] as const;
const OUTPUT_WORDS = ["ascii", "terse", "expanded", "verbatim", "contextual", "lax", "empty", "rdf12"] as const;
/** Extensions of other RDF syntaxes, in whose files nobody would expect N-Quads. */
const FOREIGN_EXTENSIONS = ["trix", "json", "jsonld", "n3", "hdt"];

const RDF_XML = /^(?:rdf[-/]?xml|xml|rdf|owl|application\/rdf\+xml(?:\s*;.*)?)$/i;

type Syntax = Format | "rdfxml";

/** RDF/XML is no `format` of the core, so it is asked for apart. */
export interface XmlSettings {
  /** Whether `-I` names it. If it names no syntax, an input's name or content still may. */
  readonly reads: boolean;
  readonly writes: boolean;
  readonly version: string | undefined;
}

/** What a command is to read, and how and where it is to write. */
export interface Settings {
  /** Paths, and `-` for standard input. */
  readonly inputs: readonly string[];
  readonly read: ReadOptions;
  readonly readBits: number;
  readonly blockSize: number;
  readonly sharing?: Sharing;
  /** `undefined` for standard output. */
  readonly output: string | undefined;
  /** `undefined` to write no statements. */
  readonly write: WriteOptions | undefined;
  readonly writeExtras: WriteExtras;
  /** Absent in a command that has no RDF/XML. */
  readonly xml?: XmlSettings;
}

/** Sorts the values of `-I` or `-O` into a syntax, of which the last wins, and option words. */
function sortWords<Word extends string>(
  flag: string,
  values: readonly string[] = [],
  known: readonly Word[],
): [Syntax | undefined, Set<Word>] {
  let format: Syntax | undefined;
  const words = new Set<Word>();
  for (const value of values) {
    const word = known.find((candidate) => candidate === value.toLowerCase());
    if (word) words.add(word);
    else if (RDF_XML.test(value)) format = "rdfxml";
    else format = findFormat(value) ?? formatOfExtension(value.toLowerCase());
    if (!word && !format) {
      throw new UsageError(
        `unknown value ${quote(value)} for ${flag}: use turtle, trig, ntriples, nquads, rdfxml, ${known.join(", ")}`,
      );
    }
  }
  return [format, words];
}

function formatOfOutput(path: string): Syntax | undefined {
  const extension = extensionOfPath(path);
  if (isRdfXmlPath(path) || extension === "xml") return "rdfxml";
  if (!FOREIGN_EXTENSIONS.includes(extension)) return formatOfPath(path);
  throw new UsageError(
    `cannot write the syntax of a .${extension} file: use .ttl, .trig, .nt, .nq or .rdf, or give -O`,
  );
}

function isDirectory(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // A base need not exist.
    return false;
  }
}

/** An IRI as it is, or the IRI of a path. A scheme of one letter is a Windows drive. */
export function iriOrPath(flag: string, value: string | undefined): string | undefined {
  if (value === undefined) return undefined;
  if (!/^[a-z][a-z0-9+.-]+:/i.test(value)) return fileIri(isDirectory(value || ".") ? `${value || "."}/` : value);
  const forbidden = /[\0- <>"{}|^`\\]/.exec(value)?.[0];
  if (forbidden) throw new UsageError(`the IRI for ${flag} cannot hold ${quote(forbidden)}: percent-encode it`);
  return value;
}

function checkedEncoding(label: string | undefined): string | undefined {
  try {
    return label === undefined ? undefined : encodingName(label);
  } catch {
    throw new UsageError(
      `unknown encoding ${quote(label ?? "")}: try utf-8, utf-16le, utf-16be, latin1 or windows-1252`,
    );
  }
}

/** With `writesRdf` false, the output is a report, and its name says nothing of a syntax. */
export function settingsFrom(inputs: readonly string[], flags: Flags, writesRdf = true): Settings {
  const [inputFormat, inputWords] = sortWords("-I", flags.from, INPUT_WORDS);
  const [outputFormat, outputWords] = sortWords("-O", flags.to, OUTPUT_WORDS);
  const { output: name = "-" } = flags;
  const output = name === "-" ? undefined : withFile("write", name, () => toPath(name));
  const writes = writesRdf && !outputWords.has("empty");
  const rebases = flags.base === "rebase";
  if (rebases && output === undefined) throw new UsageError("-B rebase needs an output file, given with -o");

  const format = outputFormat ?? (writes ? formatOfOutput(output ?? "") : undefined);
  const writesXml = writes && format === "rdfxml";
  if (writesXml && (inputWords.has("variables") || inputWords.has("relative"))) {
    throw new UsageError("RDF/XML cannot be written with -I variables or -I relative");
  }

  const read: ReadOptions = {
    format: inputFormat === "rdfxml" ? undefined : inputFormat,
    baseIRI: rebases ? undefined : iriOrPath("--base", flags.base),
    lax: flags.lax || inputWords.has("lax"),
    encoding: checkedEncoding(flags.encoding),
    limits: { depth: flags.maxDepth ?? flags.stackSize, tokenSize: flags.maxTokenSize ?? flags.stackSize },
  };
  const write: WriteOptions = {
    format: format === "rdfxml" ? undefined : format,
    baseIRI: iriOrPath("--relative-to", flags.relativeTo) ?? (rebases ? fileIri(output as string) : undefined),
    root: iriOrPath("--root", flags.root),
    ascii: flags.ascii || outputWords.has("ascii"),
    terse: flags.terse || outputWords.has("terse"),
    expanded: flags.expanded || outputWords.has("expanded"),
    verbatim: flags.verbatim || outputWords.has("verbatim"),
    contextual: outputWords.has("contextual"),
    lax: outputWords.has("lax"),
    dropGraphs: flags.dropGraphs,
  };
  const bit = (word: (typeof INPUT_WORDS)[number], value: number): number => (inputWords.has(word) ? value : 0);
  return {
    inputs: inputs.length > 0 ? inputs : ["-"],
    read,
    readBits:
      bit("variables", ReadOption.Variables) |
      bit("relative", ReadOption.Relative) |
      bit("labels", ReadOption.SharedLabels),
    blockSize: flags.blockSize ?? PIECE_SIZE,
    sharing: { jobs: flags.jobs, shard: flags.shard },
    output,
    write: writes ? write : undefined,
    writeExtras: {
      bits: bit("variables", WriteOption.Variables) | bit("relative", WriteOption.Relative),
      canonical: flags.canonical,
    },
    xml: { reads: inputFormat === "rdfxml", writes: writesXml, version: outputWords.has("rdf12") ? "1.2" : undefined },
  };
}
