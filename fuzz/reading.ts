// Reads a document in given chunks, and records all that a caller could observe.

import { type Caret, ParseError, type Quad, Reader, type ReadOptions, type Sink, type Term } from "ridley";

export interface Reading {
  readonly quads: Quad[];
  /** A line for each event, warning and error, in order. */
  readonly events: string[];
  readonly warnings: ParseError[];
  readonly error: ParseError | undefined;
}

export function spell(term: Term): string {
  if (term.termType === "Quad") {
    return `(${[term.subject, term.predicate, term.object, term.graph].map((part) => spell(part as Term)).join(" ")})`;
  }
  if (term.termType === "Literal") return `"${term.value}"@${term.language}--${term.direction}^^${term.datatype.value}`;
  return `${term.termType}<${term.value}>`;
}

function place(caret: Caret | undefined): string {
  return caret ? `${caret.line}:${caret.column}+${caret.offset}` : "";
}

/** Cuts a document into chunks of the given sizes, which repeat. With none, it stays whole. */
export function cut(document: Uint8Array, sizes: readonly number[]): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < document.length; ) {
    const size = sizes[chunks.length % sizes.length] ?? document.length;
    chunks.push(document.subarray(start, start + size));
    start += size;
  }
  return chunks;
}

/** Any error but a `ParseError`, such as a trap, is thrown. Comments are recorded if `options.onComment` is set. */
export function read(chunks: Iterable<string | Uint8Array>, options: ReadOptions): Reading {
  const quads: Quad[] = [];
  const events: string[] = [];
  const warnings: ParseError[] = [];
  const noteFault = (fault: ParseError): void => {
    events.push(`${fault.recovery ?? "stopped"} ${fault.code} ${place(fault)} ${fault.message}`);
  };
  const sink: Sink = {
    statement(quad, flags, caret) {
      quads.push(quad);
      events.push(`statement ${spell(quad)} ${flags} ${place(caret)}`);
    },
    base: (iri) => events.push(`base ${iri}`),
    prefix: (name, iri) => events.push(`prefix ${name} ${iri}`),
    version: (version) => events.push(`version ${version}`),
    end: (node) => events.push(`end ${node.value}`),
  };
  const reader = new Reader(sink, {
    blankPrefix: "",
    ...options,
    onComment: options.onComment && ((text, caret) => events.push(`comment ${text} ${place(caret)}`)),
    onWarning(warning) {
      warnings.push(warning);
      noteFault(warning);
    },
  });
  try {
    for (const chunk of chunks) reader.write(chunk);
    reader.finish();
    return { quads, events, warnings, error: undefined };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    noteFault(error);
    return { quads, events, warnings, error };
  }
}
