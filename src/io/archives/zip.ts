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
import { type Archive, archiveError, type Member, nextBytes, offer } from "./member.js";

const GIB = 1024 ** 3;
const LARGEST_HELD = 2 * GIB;
const CHUNK_SIZE = 256 * 1024;
const STORED = 0;
const DEFLATED = 8;
const UTF8_FLAG = 0x800;
const DIRECTORY_SIGNATURE = "PK\x01\x02";
/** The upper half of an entry's attributes is a Unix mode, if the upper byte of its version says so. */
const UNIX = 3;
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
  return yauzl.fromRandomAccessReaderPromise(new Reader(), storage.size, options);
}

/** Many programs write names in UTF-8 without saying so. */
function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_FLAG : 0);
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function isLink({ versionMadeBy, externalFileAttributes }: Entry): boolean {
  return versionMadeBy >> 8 === UNIX && ((externalFileAttributes >>> 16) & TYPE_BITS) === SYMBOLIC_LINK;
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
    throw archiveError(archive, `is compressed by method ${method}, and only deflate is supported`, path);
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

export async function* zipMembers(archive: Archive): AsyncGenerator<Member> {
  const storage = await storageOf(archive);
  let path: string | undefined;
  try {
    const zip = await openZip(storage);
    for await (const entry of zip.eachEntry()) {
      path = pathOf(entry);
      const { fileName, fileDataStart } = await zip.readLocalFileHeaderPromise(entry);
      // No checksum covers a name, and a member with a damaged one might be passed over as not being RDF.
      if (!fileName.equals(entry.fileNameRaw)) throw new Error("its two headers give different names");
      const content = contentOf(archive, entry, range(storage, fileDataStart, fileDataStart + entry.compressedSize));
      if (!path.endsWith("/") && !isLink(entry)) yield* offer(path, entry.uncompressedSize, content);
      path = undefined;
    }
    const following = Buffer.alloc(DIRECTORY_SIGNATURE.length);
    storage.read(following, Number(zip.readEntryCursor));
    if (following.toString() === DIRECTORY_SIGNATURE) throw new Error("it has more members than it declares");
  } catch (error) {
    throw damage(archive, error, path);
  }
}
