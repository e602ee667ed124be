// `split`: a document as files of so many lines, a statement to each.

import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { UsageError } from "../../../../io/messages/failure.js";
import { withFile } from "../../../../io/open/file-error.js";
import type { Reading } from "../../../../io/open/reading.js";
import { NO_OUTPUT } from "../../../../io/output/output.js";
import type { Context } from "../context.js";
import { printLines } from "../output.js";
import { DEFAULT_PIECE_SIZE } from "../subcommands.js";

const LINE_FEED = 0x0a;

/** Writes lines to numbered files, and begins the next after every `size`. No file that exists is overwritten. */
class Pieces {
  readonly paths: string[] = [];
  readonly #size: number;
  readonly #pathOf: (number: number) => string;
  #descriptor: number | undefined;
  #room = 0;

  constructor(size: number, pathOf: (number: number) => string) {
    this.#size = size;
    this.#pathOf = pathOf;
  }

  write(bytes: Uint8Array): void {
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      if (this.#room === 0) this.#begin();
      while (this.#room > 0 && end < bytes.length) {
        const found = bytes.indexOf(LINE_FEED, end);
        end = found < 0 ? bytes.length : found + 1;
        if (found >= 0) this.#room--;
      }
      withFile("write", this.paths.at(-1) as string, () =>
        writeFileSync(this.#descriptor as number, bytes.subarray(start, end)),
      );
    }
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }

  #begin(): void {
    this.close();
    const path = this.#pathOf(this.paths.length + 1);
    this.#descriptor = withFile("write", path, () => openSync(path, "wx"));
    this.paths.push(path);
    this.#room = this.#size;
  }
}

function pieceName({ name, first: { syntax, isAlone } }: Reading, number: number): string {
  const stem = /^[\p{L}\p{N}_][\p{L}\p{N}_-]{0,63}/u.exec(basename(name))?.[0] ?? "piece";
  const isTriples = isAlone && !syntax.hasGraphs;
  return `${stem}-${`${number}`.padStart(6, "0")}.${isTriples ? "nt" : "nq"}`;
}

function makeFolder(directory: string | undefined): string {
  if (directory === undefined) return withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "rdf-split-")));
  withFile("write", directory, () => mkdirSync(directory, { recursive: true }));
  return directory;
}

export async function split(context: Context, argument: string, size = `${DEFAULT_PIECE_SIZE}`): Promise<void> {
  if (!/^0*[1-9]\d*$/.test(size)) throw new UsageError(`the size must be a whole number above 0, not '${size}'`);
  const document = await context.read(argument);
  let folder: string | undefined;
  const pieces = new Pieces(Number(size), (number) => {
    folder ??= makeFolder(context.flags.directory);
    return join(folder, pieceName(document, number));
  });
  try {
    await document.convert({ ...NO_OUTPUT, write: (bytes) => pieces.write(bytes) }, { format: "nquads" });
    pieces.close();
  } catch (error) {
    // Some of the pieces would pass for all of them.
    pieces.close();
    const made = folder !== undefined && context.flags.directory === undefined ? [folder] : pieces.paths;
    for (const path of made) rmSync(path, { recursive: true });
    throw error;
  }
  await printLines(pieces.paths);
}
