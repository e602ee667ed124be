// Where a shell's results and messages go.

import { setImmediate } from "node:timers/promises";
import { harmless, highlightTurtle, wantsColour } from "../io/messages/highlighting.js";

/** A stream to write to, such as `process.stdout`. */
export type OutputStream = NodeJS.WritableStream & { readonly isTTY?: boolean };

const PIECE_LENGTH = 1 << 15;

export class Screen {
  readonly output: OutputStream;
  readonly #errors: OutputStream;

  constructor(output: OutputStream, errors: OutputStream) {
    this.output = output;
    this.#errors = errors;
  }

  /** Where the prompt goes, which is kept out of results that are redirected. */
  get promptStream(): OutputStream {
    return this.output.isTTY ? this.output : this.#errors;
  }

  /** Resolves when all results have been taken, or their stream has reported its failure. */
  async flush(): Promise<void> {
    await this.turtle("");
    await setImmediate();
  }

  /** A result. Data cannot send a terminal commands. */
  print(text: string): void {
    this.output.write(`${this.output.isTTY ? harmless(text) : text}\n`);
  }

  /** A remark or an error, which is not part of the results. */
  note(text: string): void {
    this.#errors.write(`${harmless(text)}\n`);
  }

  /** Whole lines of Turtle. Resolves when they have been taken. */
  async turtle(text: string): Promise<void> {
    const shown = wantsColour(this.output) ? highlightTurtle(text) : this.output.isTTY ? harmless(text) : text;
    await new Promise((resolve) => this.output.write(shown, resolve));
  }

  /** Any number of lines of Turtle, only as fast as they are read and until `signal` stops it. Gives their number. */
  async list(lines: Iterable<string>, signal: AbortSignal): Promise<number> {
    let count = 0;
    let piece = "";
    for (const line of lines) {
      count++;
      piece += `${line}\n`;
      if (piece.length < PIECE_LENGTH) continue;
      await this.turtle(piece);
      piece = "";
      // Lets a key press in.
      await setImmediate();
      signal.throwIfAborted();
    }
    await this.turtle(piece);
    return count;
  }
}
