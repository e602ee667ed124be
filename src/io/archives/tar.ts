// Reads a tar archive as it streams by. The blocks are counted, so that an archive that stops between two members is
// known to be cut short.

import { visible } from "../../core/internal/errors.js";
import { TAR_BLOCK_SIZE as BLOCK_SIZE } from "./kinds.js";
import { type Archive, type ArchiveListener, archiveError, type Member, nextBytes, offer } from "./member.js";
import {
  headerOf,
  nameOf,
  numberAt,
  paxRecords,
  SPARSE_MAP,
  SPARSE_MAP_CONTINUED,
  SPARSE_SIZE_START,
  sparseNumbers,
  type TarHeader,
} from "./tar-headers.js";

/** A long name, a pax header or the map of a sparse file is held in memory. */
const LARGEST_EXTENSION = 16 * 1024 * 1024;
/** POSIX has a type that is not known read as a regular file. */
const FILE_TYPES = /^(File|OldFile|ContiguousFile|SparseFile|ContinuationFile|Unsupported)$/;
const LINK_TYPES = /^(Link|SymbolicLink)$/;
const EXTENSION_TYPES = /ExtendedHeader$|^NextFileHasLong|^OldGnuLongPath$/;
const HOLE_PIECE_SIZE = 64 * 1024;
const CORRUPT = "has a corrupt header";
const TOO_LARGE = "has an extended header that is too large";

/** Makes the error for a problem at the place that has been reached. */
type Failure = (problem: string) => Error;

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

  /** Without `cutShort`, zeros stand for what is missing. */
  async take(size: number, cutShort?: () => Error): Promise<Buffer> {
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

/** A file that is stored without its runs of zeros. */
interface Sparse {
  readonly size: number;
  /** The offset and the length of each part that is stored, in turn. Without it, the stored bytes begin with it. */
  readonly map: number[] | undefined;
}

interface Entry extends TarHeader {
  readonly sparse?: Sparse | undefined;
}

/** What the records of a pax header change. GNU has three versions of those for a sparse file: 0.0, 0.1 and 1.0. */
function paxChanges(records: readonly [string, string][]): Partial<Entry> {
  const values = new Map(records);
  const [path, target, size] = [
    values.get("GNU.sparse.name") || values.get("path"),
    values.get("linkpath"),
    values.get("size"),
  ];
  const fullSize = values.get("GNU.sparse.realsize") ?? values.get("GNU.sparse.size");
  const pairs = records.filter(([key]) => /^GNU\.sparse\.(?:offset|numbytes)$/.test(key)).map(([, value]) => value);
  const map = values.has("GNU.sparse.major")
    ? undefined
    : (values.get("GNU.sparse.map")?.split(",") ?? pairs).map(Number);
  return {
    ...(path && { path }),
    ...(target && { target }),
    ...(size && { size: Number(size) }),
    ...(fullSize && { sparse: { size: Number(fullSize), map } }),
  };
}

/** The map of GNU's own sparse format, which begins in the header and goes on in blocks after it. */
async function gnuSparse(tape: Tape, header: Buffer, failure: Failure): Promise<Sparse> {
  const start = tape.position;
  const map = sparseNumbers(header, SPARSE_MAP);
  for (let hasMore = header[SPARSE_MAP[1]]; hasMore; ) {
    if (tape.position - start > LARGEST_EXTENSION) throw failure(TOO_LARGE);
    const block = await tape.take(BLOCK_SIZE, () => failure("is cut short"));
    map.push(...sparseNumbers(block, SPARSE_MAP_CONTINUED));
    hasMore = block[SPARSE_MAP_CONTINUED[1]];
  }
  return { size: numberAt(header, SPARSE_SIZE_START), map };
}

/** The map that begins a sparse file's stored bytes: a line for the count of parts, and then one for each number. */
async function storedMap(tape: Tape, end: number, failure: Failure): Promise<number[]> {
  const last = Math.min(end, tape.position + LARGEST_EXTENSION);
  const numbers: number[] = [];
  for (let rest = ""; numbers.length <= 2 * (numbers[0] ?? 0); ) {
    if (tape.position >= last) throw failure(CORRUPT);
    const lines = (rest + (await tape.take(BLOCK_SIZE, () => failure("is cut short"))).toString("latin1")).split("\n");
    rest = lines.pop() as string;
    numbers.push(...lines.map(Number));
  }
  return numbers.slice(1);
}

/** The content of a sparse file whose stored bytes stop at `end`, with its holes as zeros. */
async function* expanded(tape: Tape, end: number, sparse: Sparse, failure: Failure): AsyncGenerator<Uint8Array> {
  const map = [...(sparse.map ?? (await storedMap(tape, end, failure))), sparse.size, 0];
  if (map.length % 2 > 0 || !map.every((number) => Number.isSafeInteger(number) && number >= 0)) throw failure(CORRUPT);
  for (let index = 0, position = 0; index < map.length; index += 2) {
    const [offset, length] = map.slice(index, index + 2) as [number, number];
    if (offset < position || offset + length > sparse.size || tape.position + length > end) throw failure(CORRUPT);
    for (; position < offset; position += HOLE_PIECE_SIZE)
      yield new Uint8Array(Math.min(HOLE_PIECE_SIZE, offset - position));
    yield* tape.upTo(tape.position + length, () => failure("is cut short"));
    position = offset + length;
  }
  if (tape.position < end) throw failure(CORRUPT);
}

/**
 * Reads on from the first of the two blocks of zeros that end an archive, which also makes a decompressor check its
 * trailer. Returns the first header of an archive that was joined to it, if there is one.
 */
async function afterEnd(tape: Tape, failure: Failure, listener: ArchiveListener): Promise<Buffer | undefined> {
  if (!isZeros(await tape.take(BLOCK_SIZE, () => failure("is cut short")))) throw failure(CORRUPT);
  let hasExcess = false;
  for (let end = tape.position; tape.position === end; end += BLOCK_SIZE) {
    const block = await tape.take(BLOCK_SIZE);
    if (headerOf(block)) {
      // A member after other data shows that the zeros were damage, and not the end.
      if (hasExcess) throw failure(CORRUPT);
      return block;
    }
    hasExcess ||= !isZeros(block);
  }
  if (hasExcess) listener.onExcess?.();
  return undefined;
}

/** The next header with the extensions before it applied, or nothing at the archive's end. */
async function nextEntry(tape: Tape, failure: Failure, listener: ArchiveListener): Promise<Entry | undefined> {
  const cutShort = (): Error => failure("is cut short");
  let extended: Partial<Entry> | undefined;
  for (;;) {
    const next = await tape.take(BLOCK_SIZE, cutShort);
    const block = !extended && isZeros(next) ? await afterEnd(tape, failure, listener) : next;
    if (!block) return undefined;
    const header = headerOf(block);
    if (!header) throw failure(CORRUPT);
    const { type, size } = header;
    if (type === "SparseFile") return { ...header, ...extended, sparse: await gnuSparse(tape, block, failure) };
    if (!EXTENSION_TYPES.test(type)) return { ...header, ...extended };
    if (size > LARGEST_EXTENSION) throw failure(TOO_LARGE);
    const bytes = (await tape.take(padded(size), cutShort)).subarray(0, size);
    if (type.endsWith("LongPath")) extended = { ...extended, path: nameOf(bytes) };
    if (type.endsWith("LongLinkpath")) extended = { ...extended, target: nameOf(bytes) };
    if (type !== "ExtendedHeader" && type !== "OldExtendedHeader") continue;
    const records = paxRecords(bytes);
    extended = { ...extended, ...paxChanges(records ?? []) };
    const { size: stated = 0 } = extended;
    if (!records || !Number.isSafeInteger(stated) || stated < 0) throw failure(CORRUPT);
  }
}

export async function* tarMembers(archive: Archive, listener: ArchiveListener): AsyncGenerator<Member> {
  const tape = new Tape(archive);
  let place = "at its start";
  try {
    for (;;) {
      const entry = await nextEntry(tape, (problem) => archiveError(archive, `${problem} ${place}`), listener);
      if (!entry) return;
      const { path, target, size, type, sparse } = entry;
      const start = tape.position;
      const failure: Failure = (problem) => archiveError(archive, problem, path);
      const cutShort = (): Error => failure("is cut short");
      const content = async function* (): AsyncGenerator<Uint8Array> {
        if (type === "ContinuationFile") throw failure("begins in another volume");
        yield* sparse ? expanded(tape, start + size, sparse, failure) : tape.upTo(start + size, cutShort);
      };
      if (FILE_TYPES.test(type)) yield* offer(path, sparse?.size ?? size, content());
      else if (LINK_TYPES.test(type)) listener.onLink?.(path, target);
      for await (const _ of tape.upTo(start + padded(size), cutShort));
      place = `after its member ${visible(path)}`;
    }
  } finally {
    archive.chunks.cancel();
  }
}
