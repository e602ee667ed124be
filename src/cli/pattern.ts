// Reads the pattern of `ridley filter`: one Turtle statement with variables, and then perhaps a graph.

import type * as RDF from "@rdfjs/types";
import { ParseError, type Pattern, type Quad } from "ridley";
import {
  Expected,
  type Fault,
  type FilterSettings,
  faultsOfErrors,
  filterSettings,
  Problem,
  QuadReader,
  quote,
  ReadOption,
  Token,
  testsOf,
  utf8Decoder,
  utf8Encoder,
} from "../core/internal.js";
import { UsageError } from "./failure.js";

/** With a prefix name and a colon, the namespace that stands in for one that only the input can give. */
const UNBOUND = "ridley-unbound-prefix:";
const GRAPH_TOKENS = [Token.Iri, Token.Name, Token.Label, Token.Variable];

export interface PatternOptions {
  readonly baseIRI: string | undefined;
  /** Bits of `ReadOption`. */
  readonly readBits: number;
  readonly invert: boolean;
}

function read(text: string, { baseIRI, readBits }: PatternOptions): Quad[] {
  const quads: Quad[] = [];
  const sink = { statement: (quad: Quad): void => void quads.push(quad) };
  const options = { format: "turtle", baseIRI, blankPrefix: "" } as const;
  const bits = ReadOption.Variables | (readBits & ReadOption.Relative);
  const reader = new QuadReader<Quad>(options, sink, { bits });
  reader.scanner.feed.push(text);
  reader.scanner.feed.isEnded = true;
  while (reader.next());
  return quads;
}

/** What the text lacks to be Turtle, if the fault is one that a pattern may have. */
function mend(text: string, fault: Fault): string | undefined {
  if (fault.problem === Problem.UndefinedPrefix) {
    const name = utf8Decoder.decode(fault.text);
    const mended = `PREFIX ${name} <${UNBOUND}${name}> `;
    return name.endsWith(":") ? mended + text : undefined;
  }
  if (fault.problem !== Problem.Unexpected || fault.expected !== Expected.AfterObject) return undefined;
  if (fault.found === Token.End) return `${text}\n.`;
  if (!GRAPH_TOKENS.includes(fault.found)) return undefined;
  // The graph is read as the object of a statement of its own.
  const bytes = utf8Encoder.encode(text);
  const [before, after] = [bytes.subarray(0, fault.offset), bytes.subarray(fault.offset)];
  return `${utf8Decoder.decode(before)} ; <${UNBOUND}> ${utf8Decoder.decode(after)}`;
}

function readMending(source: string, options: PatternOptions): Quad[] {
  for (let text = source; ; ) {
    try {
      return read(text, options);
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const fault = faultsOfErrors.get(error);
      const mended = fault && mend(text, fault);
      const hint = fault?.problem === Problem.NoBase ? " (give one with --base)" : "";
      if (!mended) throw new UsageError(`in the pattern ${quote(source.trim())}: ${error.reason}${hint}`);
      text = mended;
    }
  }
}

function splitName(iri: string): [string, string] | undefined {
  if (!iri.startsWith(UNBOUND)) return undefined;
  const colon = iri.indexOf(":", UNBOUND.length);
  return [iri.slice(UNBOUND.length, colon), iri.slice(colon + 1)];
}

export function readPattern(text: string, options: PatternOptions): FilterSettings {
  const [first, second, ...rest] = readMending(text, options);
  if (!first || rest.length > 0 || (second && second.predicate.value !== UNBOUND)) {
    throw new UsageError(
      `the pattern must be one statement, such as '?s a ?class', with an optional graph: ${quote(text.trim())} is not`,
    );
  }
  const pattern: Pattern = { ...first, graph: second?.object };
  const isUnlabelled = (term: RDF.Term): boolean => term.termType === "BlankNode" && !text.includes(`_:${term.value}`);
  if (testsOf(pattern).constants.some(([, term]) => isUnlabelled(term))) {
    throw new UsageError("the pattern cannot hold [] or << >>: use a variable, such as ?x");
  }
  return filterSettings(pattern, options.invert, splitName);
}
