// Keeps a pipe, a stream or a response in a spool as it is read, so that it can be read again.

import { type Chunk, type Chunks, iteratorChunks, PIECE_SIZE } from "../../core/internal/input.js";
import type { Spool } from "../output/spool.js";
import { FileError } from "./file-error.js";
import { type Origin, originOf } from "./origin.js";

/** A range of the spool. Strings are kept as UTF-16, since a chunk may end inside a surrogate pair. */
interface Extent {
  readonly start: number;
  end: number;
  readonly isText: boolean;
}

export class Recording {
  readonly #source: Origin;
  readonly #spool: Spool;
  readonly #extents: Extent[] = [];
  /** How the source ended, if it was read that far. */
  #ending: "whole" | { readonly error: unknown } | undefined;

  /** Several recordings may share the spool. */
  constructor(source: Origin, spool: Spool) {
    this.#source = source;
    this.#spool = spool;
  }

  /** The source, for its first reading. */
  record(): Origin {
    const { chunks, close } = this.#source;
    let isOpen = true;
    const keep = (chunk: Chunk | undefined): void => {
      // A source that is cancelled seems to end, though it has more.
      if (isOpen) this.#keep(chunk);
    };
    const fail = (error: unknown): never => {
      if (isOpen) this.#ending ??= { error };
      throw error;
    };
    const next: Chunks["next"] = async () => {
      try {
        const chunk = await chunks.next();
        keep(chunk);
        return chunk;
      } catch (error) {
        return fail(error);
      }
    };
    const pull = (target: Uint8Array): number | undefined => {
      try {
        const length = chunks.pull?.(target);
        if (length !== undefined) keep(length === 0 ? undefined : target.subarray(0, length));
        return length;
      } catch (error) {
        return fail(error);
      }
    };
    const cancel: Chunks["cancel"] = (reason) => {
      isOpen = false;
      chunks.cancel(reason);
    };
    return {
      ...this.#source,
      chunks: { ...chunks, next, pull: chunks.pull && pull, cancel },
      close(): void {
        isOpen = false;
        close();
      },
    };
  }

  /** What the first reading got, under the same name, base and media type. It fails where the source failed. */
  replay(): Origin {
    const { name, path, response, chunks } = this.#source;
    const isSized = this.#ending === "whole" && !this.#extents.some(({ isText }) => isText);
    const totalBytes = isSized ? this.#extents.reduce((sum, { start, end }) => sum + end - start, 0) : undefined;
    return { ...originOf(name, { ...iteratorChunks(this.#pieces()), url: chunks.url, totalBytes }, path), response };
  }

  #keep(chunk: Chunk | undefined): void {
    if (chunk === undefined) {
      this.#ending ??= "whole";
      return;
    }
    const [start, isText, last] = [this.#spool.size, typeof chunk === "string", this.#extents.at(-1)];
    this.#spool.append(typeof chunk === "string" ? Buffer.from(chunk, "utf16le") : chunk);
    if (last?.end === start && last.isText === isText) last.end = this.#spool.size;
    else this.#extents.push({ start, end: this.#spool.size, isText });
  }

  *#pieces(): Generator<Chunk, void> {
    const buffer = Buffer.allocUnsafe(PIECE_SIZE);
    for (const { start, end, isText } of this.#extents) {
      for (let position = start; position < end; position += buffer.length) {
        const piece = buffer.subarray(0, Math.min(buffer.length, end - position));
        this.#spool.read(piece, position);
        yield isText ? piece.toString("utf16le") : piece;
      }
    }
    if (this.#ending === "whole") return;
    // The part that was kept must not pass for the whole.
    throw this.#ending?.error ?? new FileError("read", this.#source.name, new Error("its first reading was cut short"));
  }
}
