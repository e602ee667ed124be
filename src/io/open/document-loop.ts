// The one loop over documents: each has its turn, and a policy decides whether a failure ends the loop.

import type { LimitStage } from "../../core/internal/reading.js";
import type { ExitStatus } from "../messages/failure.js";
import { type Input, type OpenOptions, openDocuments } from "./documents.js";
import type { Origin } from "./origin.js";

/** How many released documents may be waiting for the disk at once. */
const MOST_UNFINISHED = 16;

/** Locations or a stream to open; or a function that gives documents which are open already. */
export type DocumentSource = readonly string[] | Origin | (() => Iterable<Input> | AsyncIterable<Input>);

/** Throws to stop at a failure, or returns a status to go on. There is no `input` if opening or unpacking has failed. */
export type FailurePolicy = (error: unknown, location: string, input?: Input) => ExitStatus;

/** A document's turn. It may call `release` once it has read all it needs, and the next then begins meanwhile. */
export type Turn<Result> = (input: Input, release: () => void) => Promise<Result>;

export interface LoopOptions extends OpenOptions {
  /** Once it is reached, no further document is opened. The turns must give it to their readers. */
  readonly limit?: LimitStage | undefined;
}

/** Yields the items of each turn that has some, and returns the worst status. */
export async function* streamDocuments<Item>(
  source: DocumentSource,
  options: LoopOptions,
  policy: FailurePolicy,
  turn: (input: Input, release: () => void) => AsyncIterable<Item> | Promise<unknown>,
): AsyncGenerator<Item, ExitStatus> {
  let worst = 0;
  const fail = (error: unknown, location: string, input?: Input): void => {
    // A file that changes while it is read can seem to have any fault.
    const change = options.rereading?.changeAt(location);
    worst = Math.max(
      worst,
      change ? policy(change, location) : policy(input?.shard?.explain(error) ?? error, location, input),
    );
  };
  const unfinished: Promise<unknown>[] = [];
  const documents = typeof source === "function" ? source() : openDocuments(source, { ...options, onFailure: fail });
  for await (const input of documents) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    const work = turn(input, release);
    if (work instanceof Promise) {
      const finished = work.catch((error: unknown) => fail(error, input.location, input));
      await Promise.race([finished, released]);
      if (unfinished.push(finished) > MOST_UNFINISHED) await unfinished.shift();
    } else {
      try {
        yield* work;
      } catch (error) {
        fail(error, input.location, input);
      }
    }
    if (options.limit?.isReached) {
      options.rereading?.requireUnchanged(input.location);
      break;
    }
  }
  await Promise.all(unfinished);
  return worst;
}

/** The same loop for turns that yield nothing. */
export async function forEachDocument(
  source: DocumentSource,
  options: LoopOptions,
  policy: FailurePolicy,
  turn: Turn<unknown>,
): Promise<ExitStatus> {
  return (await streamDocuments<never>(source, options, policy, turn).next()).value;
}
