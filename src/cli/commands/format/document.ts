// One input of `ridley format`, which is printed, checked or rewritten as it streams.

import { type Chunks, detectEncoding, iteratorChunks } from "../../../core/internal/input.js";
import { stream } from "../../../core/internal/reading.js";
import { Formatter } from "../../../format/formatter.js";
import type { Style } from "../../../format/options.js";
import { PrefixUses } from "../../../format/prefix-uses.js";
import { type TokenOptions, TokenReader } from "../../../format/token-reader.js";
import { lookAhead } from "../../../io/compression/decompress.js";
import type { Input } from "../../../io/open/documents.js";
import { rangeChunks } from "../../../io/open/file-chunks.js";
import { readWhole } from "../../../io/open/origin.js";
import type { Outlet } from "../../../io/output/output.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { FirstDifference, Side } from "./first-difference.js";
import { StatementDigest } from "./statement-digest.js";

const UTF8_MARK = Buffer.from("\ufeff");

export interface Plan {
  readonly style: Style;
  readonly read: TokenOptions;
  readonly tidiesPrefixes: boolean;
  readonly rewrites: boolean;
}

/** Returns what gives the bytes of an input. To be read twice, any but a plain file is held in memory. */
async function opener(input: Input, isReadTwice: boolean): Promise<() => Chunks> {
  const { file } = input;
  if (!isReadTwice) return () => input.chunks;
  if (file) return () => rangeChunks(input.name, file.descriptor, 0, Infinity);
  const whole = await readWhole(input);
  return () => iteratorChunks([whole]);
}

async function findUnusedPrefixes(chunks: Chunks, read: TokenOptions): Promise<ReadonlySet<number>> {
  const uses = new PrefixUses();
  for await (const _ of stream(chunks, () => new TokenReader(uses, read), undefined));
  return uses.unused;
}

/** The same chunks, of which `listener` is given a copy. */
function overheard(chunks: Chunks, listener: (piece: Uint8Array) => void): Chunks {
  const next = async (): ReturnType<Chunks["next"]> => {
    const chunk = await chunks.next();
    if (chunk !== undefined) listener(Buffer.from(chunk));
    return chunk;
  };
  return { next, cancel: chunks.cancel };
}

export class Document {
  /** What its bytes are in. The formatted text is always UTF-8. */
  readonly encoding: string;
  readonly #input: Input;
  readonly #plan: Plan;
  readonly #open: () => Chunks;
  readonly #hasMark: boolean;
  #unusedPrefixes: ReadonlySet<number> | undefined;

  private constructor(input: Input, plan: Plan, open: () => Chunks, head: Uint8Array) {
    const marked = detectEncoding(head, "");
    this.encoding = marked || (plan.read.encoding ?? "utf-8");
    this.#hasMark = marked === "utf-8";
    this.#input = input;
    this.#plan = plan;
    this.#open = open;
  }

  static async open(given: Input, plan: Plan): Promise<Document> {
    const [head, origin] = await lookAhead(given, (bytes) => detectEncoding(bytes, "") !== undefined);
    const input = { ...given, ...origin };
    return new Document(input, plan, await opener(input, plan.tidiesPrefixes || plan.rewrites), head);
  }

  async print(outlet: Outlet): Promise<void> {
    // In the middle of the output, a byte order mark would be an error.
    for await (const piece of this.#format(this.#open(), this.#input.isAlone)) {
      outlet.write(piece);
      await outlet.backlog();
    }
  }

  /** Where formatting would first change it, if anywhere. Only `--check` reads on from there, for syntax errors. */
  async compare(): Promise<FirstDifference | undefined> {
    const difference = new FirstDifference();
    for await (const piece of this.#format(overheard(this.#open(), (piece) => difference.add(Side.Original, piece)))) {
      difference.add(Side.Wanted, piece);
      if (difference.isFound && this.#plan.rewrites) return difference;
    }
    return difference.finish() ? difference : undefined;
  }

  /**
   * Replaces the file, once the new text has been read back and has shown the same statements. `onChecked` is told when
   * only the wait for the disk is left.
   */
  async rewrite(onChecked?: () => void): Promise<void> {
    const { name, location, chunks, stats } = this.#input;
    const options = { ...this.#plan.read, baseIRI: chunks.url };
    const refusal = (cause?: unknown): Error =>
      new Error(`${name} is not rewritten, as formatting would change its statements: this is a bug in Ridley`, {
        cause,
      });
    const readBack = <Result>(step: () => Result): Result => {
      try {
        return step();
      } catch (error) {
        throw refusal(error);
      }
    };
    await withOutput({ output: location, original: stats }, async (output) => {
      const [before, after] = [new StatementDigest(options), new StatementDigest(options)];
      try {
        for await (const piece of this.#format(overheard(this.#open(), (piece) => before.add(piece)))) {
          readBack(() => after.add(piece));
          output.write(piece);
          await output.backlog();
        }
        if (before.finish() !== readBack(() => after.finish())) throw refusal();
      } finally {
        before.close();
        after.close();
      }
      onChecked?.();
    });
  }

  async *#format(chunks: Chunks, keepsMark = true): AsyncGenerator<Uint8Array, void> {
    const { style, read, tidiesPrefixes } = this.#plan;
    if (tidiesPrefixes) this.#unusedPrefixes ??= await findUnusedPrefixes(this.#open(), read);
    const extras = { unusedPrefixes: this.#unusedPrefixes, followsInput: this.#input.chunks.totalBytes === undefined };
    if (this.#hasMark && keepsMark) yield UTF8_MARK;
    yield* stream(chunks, () => new Formatter(style, read, extras), undefined);
  }
}
