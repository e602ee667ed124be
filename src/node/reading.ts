// Reads the documents that the opener gives, and names the one that an error is in if there may be several.

import type * as RDF from "@rdfjs/types";
import { ParseError, type ReadOptions } from "ridley";
import { errorFor, type Fault } from "../core/internal/errors.js";
import { QuadReader, type ReadExtras, stream } from "../core/internal/reading.js";
import { limitOf } from "../core/internal/stages.js";
import { type FailurePolicy, forEachDocument, streamDocuments } from "../io/open/document-loop.js";
import { type Input, optionsFor } from "../io/open/documents.js";
import type { Origin } from "../io/open/origin.js";
import type { FilePath } from "../io/open/paths.js";
import { checkSharing, ShardError, type Sharing } from "../io/threads/jobs.js";
import { paysToReadAhead } from "../io/threads/read-ahead/choice.js";
import { abandoned } from "./abandoned.js";
import type { Pass } from "./choosing.js";
import { choosesSubjects, type SubjectChoice } from "./subject-choice.js";

/** The option that every reading function of `ridley/node` has for stopping early. */
export interface StatementLimit {
  /**
   * Stop after this many statements, of those that all other options let through. The rest of the input is not read,
   * and its errors are not reported.
   */
  maxStatements?: number | undefined;
}

/** The options that take a part of what is read, beside those that `ridley` has too. */
export type SelectionOptions = SubjectChoice & StatementLimit;

export function named<Failure>(input: Pick<Input, "name" | "isAlone"> | undefined, error: Failure): Failure {
  if (!input || input.isAlone || !(error instanceof ParseError) || error.document) return error;
  return Object.assign(error, { document: input.name, message: `${input.name}: ${error.message}` });
}

/**
 * Runs the loop over the documents at a path or in a stream. Each turn gets options whose warnings name its document,
 * and the extras for its reader. With `errors`, a `ParseError` goes there and does not end the loop. `outputs` are left
 * out of a folder. A caller that keeps the labels of blank nodes must say so by `blankPrefix`.
 */
export function readAt<Options extends ReadOptions<RDF.BaseQuad> & SelectionOptions & Sharing, Item>(
  source: FilePath | Origin,
  asked: Options,
  turn: (input: Input, options: Options, extras: ReadExtras) => AsyncIterable<Item> | Promise<unknown>,
  { errors, outputs }: { errors?: ParseError[] | undefined; outputs?: string[] | undefined } = {},
): AsyncGenerator<Item, unknown> {
  // The shards of one file share their blank nodes, so they keep the labels.
  const options = asked.shard ? { ...asked, blankPrefix: asked.blankPrefix ?? "" } : asked;
  const { format, encoding, signal, jobs, shard, onWarning } = options;
  if (shard && options.onComment) throw new ShardError("Cannot read a shard: onComment needs the whole document");
  signal?.throwIfAborted();
  const limit = limitOf(options.maxStatements);
  const faults: Fault[] = [];
  // Only a command takes `-` for standard input.
  const given = typeof source === "object" && "chunks" in source ? source : [source === "-" ? "./-" : String(source)];
  const policy: FailurePolicy = (error, _, input) => {
    if (!errors || !input || !(error instanceof ParseError)) throw named(input, error);
    errors.push(named(input, error));
    return 1;
  };
  const onNotice = (reason: string): void =>
    onWarning?.(new ParseError({ code: "retried", reason, recovery: "repaired", line: 0, column: 0, offset: 0 }));
  const onFault = (name: string, fault: Fault): void => {
    // A warning about an archive belongs to no document, and may come after the last.
    if (fault.wording?.code === "archive") onWarning?.(named({ name, isAlone: false }, errorFor(fault)));
    else faults.push(fault);
  };
  const opening = { format, encoding, signal, jobs, shard, http: { onNotice }, files: { outputs } };
  const deliver = (pass?: Pass): AsyncGenerator<Item, unknown> =>
    streamDocuments(given, { ...opening, onFault, limit, rereading: pass?.rereading }, policy, (input) => {
      const warn = onWarning && ((warning: ParseError): void => onWarning(named(input, warning)));
      for (const fault of faults.splice(0)) warn?.(errorFor(fault));
      const blankPrefix = pass?.blankPrefix ?? options.blankPrefix;
      return turn(
        input,
        { ...options, blankPrefix, onWarning: warn },
        { limit, choice: pass?.choose(), ...input.shard?.extras },
      );
    });
  if (!choosesSubjects(options)) return deliver();
  // The second reading meets the same errors, and collects them.
  const firstPolicy: FailurePolicy = (error, location, input) =>
    errors && input && error instanceof ParseError ? 1 : policy(error, location, input);
  return (async function* () {
    yield* (await import("./choosing.js")).readChosen(options, {
      survey: (rereading, survey) => forEachDocument(given, { ...opening, rereading }, firstPolicy, survey),
      deliver,
      limit,
    });
  })();
}

/** The quads of those documents, some hundreds at a time. */
export async function* batchesAt<Q extends RDF.BaseQuad>(
  source: FilePath | Origin,
  given: ReadOptions<Q> & SelectionOptions & Sharing,
): AsyncGenerator<Q[], void> {
  checkSharing({ jobs: given.jobs });
  yield* readAt(source, given, async function* (input, options, extras) {
    const own = optionsFor(input, options);
    const ahead =
      !extras.limit && !extras.choice && (await paysToReadAhead(input, options))
        ? new (await import("../io/threads/read-ahead/reader.js")).ReadAhead(input, own)
        : undefined;
    const iteration = {};
    abandoned.register(iteration, ahead?.release ?? input.close, iteration);
    try {
      yield* stream(
        input.chunks,
        () => ahead ?? new QuadReader(own, undefined, { ...extras, ignoresPrefixes: !own.onPrefix }),
        options.signal,
      );
    } finally {
      abandoned.unregister(iteration);
      await ahead?.release();
    }
  });
}
