// Reads a tar archive as it streams by. The library decodes the headers; the blocks are counted here, so that an
// archive that stops between two members is known to be cut short.

import { Header } from "tar/header";
import { Pax } from "tar/pax";
import { visible } from "../../core/internal/errors.js";
import { type Archive, archiveError, type Member, nextBytes, offer } from "./member.js";

const BLOCK_SIZE = 512;
/** A long name or a pax header is held in memory. */
const LARGEST_EXTENSION = 16 * 1024 * 1024;
const FILE_TYPES = /^(File|OldFile|ContiguousFile|SparseFile|ContinuationFile)$/;
const EXTENSION_TYPES = /ExtendedHeader$|^NextFileHasLong|^OldGnuLongPath$/;
/** The pax records of a file that is stored without its runs of zeros. */
const SPARSE_RECORD = /^\d+ GNU\.sparse\./m;

/** Takes the archive's bytes in counted parts. */
class Tape {
  position = 0;
  readonly #archive: Archive;
  #rest: Uint8Array = new Uint8Array();

  constructor(archive: Archive) {
    this.#archive = archive;
  }

  /** The bytes up to the position `end`. If the archive stops sooner, throws what `cutShort` makes, if it is given. */
  async *upTo(end: number, cutShort?: () => Error): AsyncGenerator<Uint8Array> {
    while (this.position < end) {
      const bytes = this.#rest.length > 0 ? this.#rest : await nextBytes(this.#archive);
      if (!bytes && cutShort) throw cutShort();
      if (!bytes) return;
      const part = bytes.subarray(0, end - this.position);
      this.#rest = bytes.subarray(part.length);
      this.position += part.length;
      if (part.length > 0) yield part;
    }
  }

  async take(size: number, cutShort: () => Error): Promise<Buffer> {
    const start = this.position;
    const bytes = Buffer.alloc(size);
    for await (const part of this.upTo(start + size, cutShort)) bytes.set(part, this.position - part.length - start);
    return bytes;
  }
}

function padded(size: number): number {
  return Math.ceil(size / BLOCK_SIZE) * BLOCK_SIZE;
}

function isZeros(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0);
}

function decoded(block: Buffer): Header | undefined {
  try {
    const header = new Header(block);
    return header.cksumValid ? header : undefined;
  } catch {
    return undefined;
  }
}

interface Entry {
  readonly path: string;
  readonly size: number;
  readonly type: string;
}

/** The next header with the extensions before it applied, or nothing at the archive's end. */
async function nextEntry(tape: Tape, failure: (problem: string) => Error): Promise<Entry | undefined> {
  const cutShort = (): Error => failure("is cut short");
  let extended: Partial<Entry> | undefined;
  for (;;) {
    const block = await tape.take(BLOCK_SIZE, cutShort);
    if (!extended && isZeros(block)) {
      // Two blocks of zeros end it. Reading on also makes a decompressor check its trailer.
      let isEnd = isZeros(await tape.take(BLOCK_SIZE, cutShort));
      for await (const bytes of tape.upTo(Infinity)) isEnd &&= isZeros(bytes);
      if (isEnd) return undefined;
      throw failure("has other data beyond the mark of its end");
    }
    const header = decoded(block);
    const size = header?.size ?? 0;
    if (!header || size < 0) throw failure("has a corrupt header");
    const { path = "", type } = header;
    if (!EXTENSION_TYPES.test(type)) return { path, size, type, ...extended };
    if (size > LARGEST_EXTENSION) throw failure("has an extended header that is too large");
    const text = (await tape.take(padded(size), cutShort)).toString("utf8", 0, size);
    if (type.endsWith("LongPath")) extended = { ...extended, path: text.replace(/\0.*/s, "") };
    if (type !== "ExtendedHeader" && type !== "OldExtendedHeader") continue;
    const pax = Pax.parse(text);
    extended = {
      ...extended,
      ...(pax.path !== undefined && { path: String(pax.path) }),
      ...(pax.size !== undefined && { size: Number(pax.size) }),
      ...(SPARSE_RECORD.test(text) && { type: "SparseFile" }),
    };
    if (!((extended.size ?? 0) >= 0)) throw failure("has a corrupt header");
  }
}

export async function* tarMembers(archive: Archive): AsyncGenerator<Member> {
  const tape = new Tape(archive);
  let place = "at its start";
  try {
    for (;;) {
      const entry = await nextEntry(tape, (problem) => archiveError(archive, `${problem} ${place}`));
      if (!entry) return;
      const { path, size, type } = entry;
      const start = tape.position;
      const cutShort = (): Error => archiveError(archive, "is cut short", path);
      const content = async function* (): AsyncGenerator<Uint8Array> {
        if (type === "SparseFile") throw archiveError(archive, "is a sparse file, which is not supported", path);
        if (type === "ContinuationFile") throw archiveError(archive, "begins in another volume", path);
        yield* tape.upTo(start + size, cutShort);
      };
      if (FILE_TYPES.test(type)) yield* offer(path, size, content());
      for await (const _ of tape.upTo(start + padded(size), cutShort));
      place = `after its member ${visible(path)}`;
    }
  } finally {
    archive.chunks.cancel();
  }
}
