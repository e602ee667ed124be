// Decodes the headers of a tar archive: V7, ustar and pax as POSIX gives them, and GNU's long names and sparse files.

import { isUtf8 } from "node:buffer";
import { Header } from "tar/header";
import { hasTarChecksum } from "./kinds.js";

/** Where each field of a header starts and ends. */
const NAME = [0, 100] as const;
const LINK_NAME = [157, 257] as const;
const MAGIC = [257, 263] as const;
const PREFIX = [345, 500] as const;
const NUMBER_SIZE = 12;
/** In a GNU sparse header, and in a block that continues it: the map, and after it a byte that says if more follows. */
export const SPARSE_MAP = [386, 482] as const;
export const SPARSE_MAP_CONTINUED = [0, 504] as const;
export const SPARSE_SIZE_START = 483;
const BINARY_NUMBER = 0x80;

export interface TarHeader {
  readonly path: string;
  /** What a link leads to. */
  readonly target: string;
  /** How many bytes are stored for it. */
  readonly size: number;
  /** As the `tar` package names it. */
  readonly type: string;
}

/** A name, up to any NUL. Tar does not say its encoding: what is not UTF-8 is read as Latin-1, so that names stay apart. */
export function nameOf(field: Buffer): string {
  const bytes = field.subarray(0, field.includes(0) ? field.indexOf(0) : undefined);
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

/** Nothing, if the block is not a header. */
export function headerOf(block: Buffer): TarHeader | undefined {
  if (!hasTarChecksum(block)) return undefined;
  try {
    const { type, size } = new Header(block);
    const prefix = block.toString("latin1", ...MAGIC) === "ustar\0" ? nameOf(block.subarray(...PREFIX)) : "";
    const path = (prefix && `${prefix}/`) + nameOf(block.subarray(...NAME));
    // Some programs give a hard link the size of its file, though nothing is stored for it.
    return { path, target: nameOf(block.subarray(...LINK_NAME)), size: type === "Link" ? 0 : (size ?? 0), type };
  } catch {
    return undefined;
  }
}

/** The records of a pax header, each `LENGTH KEY=VALUE\n`, in order, as a key may repeat. Nothing, if one is malformed. */
export function paxRecords(bytes: Buffer): [key: string, value: string][] | undefined {
  const records: [string, string][] = [];
  for (let start = 0; start < bytes.length && bytes[start] !== 0; ) {
    const [space, equals] = [bytes.indexOf(" ", start), bytes.indexOf("=", start)];
    const end = start + Number(bytes.toString("latin1", start, space));
    if (!(start < space && space < equals && equals < end) || bytes[end - 1] !== 0x0a) return undefined;
    records.push([bytes.toString("utf8", space + 1, equals), nameOf(bytes.subarray(equals + 1, end - 1))]);
    start = end;
  }
  return records;
}

/** A number of a GNU header: in octal digits, or after a marker byte in base 256. */
export function numberAt(block: Buffer, start: number): number {
  const field = block.subarray(start, start + NUMBER_SIZE);
  if (field[0] !== BINARY_NUMBER) return Number(`0o0${nameOf(field).trim()}`);
  return field.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0);
}

/** The numbers of one block's part of a sparse map, which an empty field ends. */
export function sparseNumbers(block: Buffer, [start, end]: readonly [number, number]): number[] {
  const numbers: number[] = [];
  for (let at = start; at < end && block[at] !== 0; at += NUMBER_SIZE) numbers.push(numberAt(block, at));
  return numbers;
}
