// A file that must be whole and in place at several moments while it is written, as that of `--rejects` must.
//
// The first `save` replaces the old file. Each later one adds to the new file in place, so that the work does not grow
// with the square of its size. A compressed file gets a further member each time.

import { constants } from "node:fs";
import { ignore } from "../../core/internal/input.js";
import { withFile } from "../open/file-error.js";
import { overwrite, withDescriptor } from "./disk.js";
import { NO_OUTPUT, type Output, openPlainOutput, packerFor } from "./output.js";
import type { DraftOptions } from "./replacement.js";
import { Spool } from "./spool.js";

const HELD_SIZE = 1024 * 1024;

/** After one failure it takes no more, so that what is saved never has a gap. */
export class GrowingFile {
  readonly #path: string;
  readonly #output: Output;
  readonly #pack: (output: Output) => Output;
  /** What has been added since the last save, once the file is in place. */
  readonly #added = new Spool(HELD_SIZE);
  /** Takes the text until the next save, and compresses it if need be. */
  #member: Output | undefined;
  #size = 0;
  /** The file as it was last saved: the size of its text, and the ending that follows that. */
  #saved: { readonly size: number; readonly ending: Uint8Array } | undefined;
  /** The last of the saves under way, and of the writes that wait for them. */
  #queue: Promise<void> | undefined;
  #failure: unknown;

  private constructor(path: string, output: Output, pack: (output: Output) => Output) {
    this.#path = path;
    this.#output = output;
    this.#pack = pack;
  }

  /** Opens a file, compressed if its extension says so; or a device or a pipe. */
  static async open(path: string, options?: DraftOptions): Promise<GrowingFile> {
    const pack = await packerFor(path, {});
    return new GrowingFile(path, await openPlainOutput(path, { ...options, isDurable: true }), pack);
  }

  /** Adds text, which it may keep. */
  write(bytes: Uint8Array): void {
    if (this.#queue) this.#enqueue(() => this.#write(bytes)).catch(ignore);
    else this.#write(bytes);
  }

  /** Puts all the text so far in place, followed by `ending`, which later text overwrites. */
  save(ending: Uint8Array, isLast: boolean): Promise<void> {
    return this.#enqueue(() => this.#save(ending, isLast));
  }

  /** Gives up what has not been saved. */
  discard(): void {
    this.#member?.discard();
    this.#added.close();
    this.#output.discard();
  }

  async #enqueue(step: () => void | Promise<void>): Promise<void> {
    const done = (this.#queue ?? Promise.resolve()).then(step).catch((error: unknown) => {
      this.#failure = error;
    });
    this.#queue = done;
    await done;
    if (this.#queue === done) this.#queue = undefined;
    if (this.#failure) throw this.#failure;
  }

  #write(bytes: Uint8Array): void {
    if (this.#failure) throw this.#failure;
    try {
      this.#member ??= this.#packInto((packed) => {
        if (this.#saved) this.#added.append(packed);
        else this.#output.write(packed);
        this.#size += packed.length;
      });
      this.#member.write(bytes);
    } catch (error) {
      this.#failure = error;
      throw error;
    }
  }

  #packInto(write: (bytes: Uint8Array) => void): Output {
    return this.#pack({ ...NO_OUTPUT, write, async commit(): Promise<void> {}, discard(): void {} });
  }

  async #packed(text: Uint8Array): Promise<Uint8Array> {
    if (text.length === 0) return text;
    const pieces: Uint8Array[] = [];
    const member = this.#packInto((piece) => pieces.push(Buffer.from(piece)));
    member.write(text);
    await member.commit();
    return Buffer.concat(pieces);
  }

  async #save(text: Uint8Array, isLast: boolean): Promise<void> {
    if (this.#failure) throw this.#failure;
    const saved = this.#saved;
    if (saved && !this.#member) return;
    // Even an empty compressed file has a member.
    this.#write(new Uint8Array());
    await this.#member?.commit();
    this.#member = undefined;
    // A pipe cannot take an ending back.
    if (!this.#output.isReplacing && !isLast) return;
    const ending = await this.#packed(text);
    if (saved) {
      withFile("write", this.#path, () => this.#append(saved.size, ending, saved.ending));
    } else {
      this.#output.write(ending);
      await this.#output.commit();
    }
    this.#added.close();
    this.#saved = { size: this.#size, ending };
  }

  #append(start: number, ending: Uint8Array, oldEnding: Uint8Array): void {
    this.#added.append(ending);
    withDescriptor(this.#path, constants.O_WRONLY, (descriptor) => {
      try {
        overwrite(descriptor, start, this.#added.pieces());
      } catch (error) {
        overwrite(descriptor, start, [oldEnding]);
        throw error;
      }
    });
  }
}
