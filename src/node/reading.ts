// Reads the documents that the opener gives, and names the one that an error is in if there may be several.

import type * as RDF from "@rdfjs/types";
import { ParseError, type ReadOptions } from "ridley";
import { errorFor } from "../core/internal/errors.js";
import { QuadReader, stream } from "../core/internal/reading.js";
import { type Input, openDocuments, optionsFor } from "../io/open/documents.js";
import type { Origin } from "../io/open/origin.js";
import type { FilePath } from "../io/open/paths.js";
import { checkSharing, type Sharing } from "../io/threads/jobs.js";
import { paysToReadAhead } from "../io/threads/read-ahead/choice.js";

/** Closes the file of an iteration that was dropped before its end. */
const abandoned = new FinalizationRegistry<() => unknown>(async (close) => {
  try {
    await close();
  } catch {
    // There is no caller left to tell.
  }
});

export function named<Failure>({ name, isAlone }: Input, error: Failure): Failure {
  if (isAlone || !(error instanceof ParseError) || error.document) return error;
  return Object.assign(error, { document: name, message: `${name}: ${error.message}` });
}

/** Each document at a path or in a stream, with options whose warnings name it. */
export async function* documentsAt<Options extends ReadOptions<RDF.BaseQuad>>(
  source: FilePath | Origin,
  options: Options,
  jobs?: number,
): AsyncGenerator<[Input, Options], void> {
  const { format, encoding, signal, onWarning } = options;
  signal?.throwIfAborted();
  const warnings: ParseError[] = [];
  // Only a command takes `-` for standard input.
  const given = typeof source === "object" && "chunks" in source ? source : [source === "-" ? "./-" : String(source)];
  for await (const input of openDocuments(given, {
    format,
    encoding,
    signal,
    jobs,
    onFault: (_, fault) => warnings.push(errorFor(fault)),
  })) {
    const warn = onWarning && ((warning: ParseError): void => onWarning(named(input, warning)));
    for (const warning of warnings.splice(0)) warn?.(warning);
    yield [input, { ...options, onWarning: warn }];
  }
}

/** The quads of those documents, some hundreds at a time. */
export async function* batchesAt<Q extends RDF.BaseQuad>(
  source: FilePath | Origin,
  given: ReadOptions<Q> & Pick<Sharing, "jobs">,
): AsyncGenerator<Q[], void> {
  checkSharing({ jobs: given.jobs });
  for await (const [input, options] of documentsAt(source, given, given.jobs)) {
    const own = optionsFor(input, options);
    const ahead = (await paysToReadAhead(input, options))
      ? new (await import("../io/threads/read-ahead/reader.js")).ReadAhead(input, own)
      : undefined;
    const iteration = {};
    abandoned.register(iteration, ahead?.release ?? input.close, iteration);
    try {
      yield* stream(input.chunks, () => ahead ?? new QuadReader(own), options.signal);
    } catch (error) {
      throw named(input, error);
    } finally {
      abandoned.unregister(iteration);
      await ahead?.release();
    }
  }
}
