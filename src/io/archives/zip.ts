// Reads a zip archive by its central directory. That is at the end, and it alone says where a member stops, so an
// archive that is not a regular file is first held in memory.

import { isUtf8 } from "node:buffer";
import { readSync } from "node:fs";
import { pipeline } from "node:stream";
import zlib from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { visible } from "../../core/internal/errors.js";
import { ignore } from "../../core/internal/input.js";
import { crc32 } from "../compression/crc32.js";
import { FileError, withFile } from "../open/file-error.js";
import { type Archive, type ArchiveListener, archiveError, type Member, nextBytes, offer } from "./member.js";

const GIB = 1024 ** 3;
const LARGEST_HELD = 2 * GIB;
const CHUNK_SIZE = 256 * 1024;
const STORED = 0;
const DEFLATED = 8;
/** The other methods that programs use, by their numbers in PKWARE's APPNOTE, section 4.4.5. */
const METHOD_NAMES: Readonly<Record<number, string>> = {
  1: "Shrink",
  6: "Implode",
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  20: "Zstandard",
  93: "Zstandard",
  95: "XZ",
  98: "PPMd",
};
const UNICODE_PATH_FIELD = 0x7075;
const END_SIGNATURE = "PK\x05\x06";
/** The record that ends a zip, whose last two bytes give the length of the comment that follows it. */
const END_RECORD_SIZE = 22;
const LONGEST_COMMENT = 0xffff;
const UTF8_FLAG = 0x800;
const DIRECTORY_SIGNATURE = "PK\x01\x02";
/** The upper half of an entry's attributes is a Unix mode, if the upper byte of its version is Unix or macOS. */
const UNIX_SYSTEMS = [3, 19];
const TYPE_BITS = 0o170000;
const SYMBOLIC_LINK = 0o120000;

/** Bytes that can be read at any position. Reads are synchronous, so none is under way when the file is closed. */
interface Storage {
  readonly size: number;
  /** Fills `target`, unless the bytes end first, and says how many it got. */
  read(target: Uint8Array, position: number): number;
}

async function storageOf(archive: Archive): Promise<Storage> {
  const { name, file } = archive;
  if (!file) return heldInMemory(archive).finally(() => archive.chunks.cancel());
  return {
    size: file.size,
    read: (target, position) =>
      withFile("read", name, () => readSync(file.descriptor, target, 0, target.length, position)),
  };
}

async function heldInMemory(archive: Archive): Promise<Storage> {
  const pages: Buffer[] = [];
  const pageFrom = (position: number): Buffer => {
    const index = Math.floor(position / CHUNK_SIZE);
    pages[index] ??= Buffer.alloc(CHUNK_SIZE);
    return pages[index].subarray(position % CHUNK_SIZE);
  };
  let size = 0;
  for (let bytes = await nextBytes(archive); bytes; bytes = await nextBytes(archive)) {
    const [start, chunk] = [size, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)];
    if (start + chunk.length > LARGEST_HELD) {
      const limit = `${LARGEST_HELD / GIB} GiB`;
      throw archiveError(
        archive,
        `is a zip of over ${limit}, too large to hold in memory: save it as a .zip file first`,
      );
    }
    while (size < start + chunk.length) size += chunk.copy(pageFrom(size), 0, size - start);
  }
  return {
    size,
    read(target: Uint8Array, position: number): number {
      const length = Math.min(target.length, size - position);
      let done = 0;
      while (done < length) done += pageFrom(position + done).copy(target, done, 0, length - done);
      return done;
    },
  };
}

/** The size of a zip without the zeros that a tape, or a program that writes whole blocks, has padded it with. */
function unpaddedSize(storage: Storage): number {
  const bytesAt = (start: number, end: number): Buffer => {
    const bytes = Buffer.alloc(end - start);
    storage.read(bytes, start);
    return bytes;
  };
  let end = storage.size;
  for (let last = -1; last < 0 && end > 0; ) {
    const start = Math.max(0, end - LONGEST_COMMENT);
    last = bytesAt(start, end).findLastIndex((byte) => byte !== 0);
    end = start + last + 1;
  }
  const start = Math.max(0, end - END_RECORD_SIZE - LONGEST_COMMENT);
  const tail = bytesAt(start, end + END_RECORD_SIZE);
  const recordEnd = tail.lastIndexOf(END_SIGNATURE) + END_RECORD_SIZE;
  if (recordEnd < END_RECORD_SIZE) return storage.size;
  const size = start + recordEnd + tail.readUInt16LE(recordEnd - 2);
  return size >= end ? Math.min(size, storage.size) : storage.size;
}

function openZip(storage: Storage): Promise<ZipFile> {
  class Reader extends yauzl.RandomAccessReader {
    override read(
      buffer: Buffer,
      offset: number,
      length: number,
      position: number,
      callback: (error: Error | null, length?: number) => void,
    ): void {
      Promise.resolve()
        .then(() => storage.read(buffer.subarray(offset, offset + length), position))
        .then((read) => callback(null, read), callback);
    }
  }
  // Decoding names, the library would refuse those that are unsafe to unpack. Sizes are checked here, with the CRC.
  const options = { autoClose: false, decodeStrings: false, validateEntrySizes: false };
  return yauzl.fromRandomAccessReaderPromise(new Reader(), unpaddedSize(storage), options);
}

/** The standard has CP437 unless UTF-8 is flagged. But many programs write UTF-8 unflagged, and Unix writes its own bytes. */
function pathOf({ generalPurposeBitFlag, versionMadeBy, fileNameRaw, extraFields }: Entry): string {
  const isUnicode = isUtf8(fileNameRaw);
  const isCodePage = !UNIX_SYSTEMS.includes(versionMadeBy >> 8) && !(generalPurposeBitFlag & UTF8_FLAG);
  if (!isUnicode && !isCodePage && !extraFields.some(({ id }) => id === UNICODE_PATH_FIELD)) {
    return fileNameRaw.toString("latin1");
  }
  const flags = isUnicode ? UTF8_FLAG : 0;
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function isLink({ versionMadeBy, externalFileAttributes }: Entry): boolean {
  return UNIX_SYSTEMS.includes(versionMadeBy >> 8) && ((externalFileAttributes >>> 16) & TYPE_BITS) === SYMBOLIC_LINK;
}

/** Words the complaints of the library and of zlib. */
function damage(archive: Archive, error: unknown, member?: string): FileError {
  if (error instanceof FileError) return error;
  const [reason = ""] = (error as Error).message.split(/\. /);
  return archiveError(archive, `is cut short or corrupt (${visible(reason)})`, member);
}

function* range(storage: Storage, start: number, end: number): Generator<Uint8Array> {
  for (let position = start; position < end; position += CHUNK_SIZE) {
    const bytes = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, end - position));
    if (storage.read(bytes, position) < bytes.length) throw new Error("the file ends early");
    yield bytes;
  }
}

async function* contentOf(archive: Archive, entry: Entry, stored: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { compressionMethod: method, uncompressedSize } = entry;
  const path = pathOf(entry);
  if (entry.isEncrypted()) throw archiveError(archive, "is encrypted", path);
  if (method !== STORED && method !== DEFLATED) {
    const advice = "unpack the archive first, with a program such as 7-Zip";
    const name = METHOD_NAMES[method] ?? `method ${method}`;
    throw archiveError(archive, `is compressed with ${name}, and only deflate is supported: ${advice}`, path);
  }
  const chunkSize = Math.min(CHUNK_SIZE, uncompressedSize + zlib.constants.Z_MIN_CHUNK);
  let size = 0;
  let crc = 0;
  // The last chunk waits for the checks, so that a small member's damage is not first met as a syntax error.
  let last: Uint8Array | undefined;
  try {
    const chunks = method === STORED ? stored : pipeline(stored, zlib.createInflateRaw({ chunkSize }), ignore);
    for await (const bytes of chunks) {
      size += bytes.length;
      if (size > uncompressedSize) break;
      crc = crc32(bytes, crc);
      if (size < uncompressedSize) yield bytes;
      else last = bytes;
    }
  } catch (error) {
    throw damage(archive, error, path);
  }
  if (size !== uncompressedSize) throw archiveError(archive, "is corrupt (its size is wrong)", path);
  if (crc !== entry.crc32) throw archiveError(archive, "is corrupt (its CRC is wrong)", path);
  if (last) yield last;
}

export async function* zipMembers(archive: Archive, listener: ArchiveListener): AsyncGenerator<Member> {
  const storage = await storageOf(archive);
  const links: string[] = [];
  let path: string | undefined;
  try {
    const zip = await openZip(storage);
    for await (const entry of zip.eachEntry()) {
      path = pathOf(entry);
      const { fileName, fileDataStart } = await zip.readLocalFileHeaderPromise(entry);
      // No checksum covers a name, and a member with a damaged one might be passed over as not being RDF.
      if (!fileName.equals(entry.fileNameRaw)) throw new Error("its two headers give different names");
      const content = contentOf(archive, entry, range(storage, fileDataStart, fileDataStart + entry.compressedSize));
      if (isLink(entry)) links.push(path);
      else if (!path.endsWith("/")) yield* offer(path, entry.uncompressedSize, content);
      path = undefined;
    }
    const following = Buffer.alloc(DIRECTORY_SIGNATURE.length);
    storage.read(following, Number(zip.readEntryCursor));
    if (following.toString() === DIRECTORY_SIGNATURE) throw new Error("it has more members than it declares");
  } catch (error) {
    throw damage(archive, error, path);
  }
  // What the listener throws is no damage.
  for (const link of links) listener.onLink?.(link, undefined);
}
