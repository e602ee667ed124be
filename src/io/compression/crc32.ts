// The checksum of zip and gzip.

import zlib from "node:zlib";
import portableCrc from "crc-32";

/** Continues `crc` over more bytes. Node has its own, which is faster, from 20.15. */
export const crc32: (bytes: Uint8Array, crc: number) => number =
  zlib.crc32 ?? ((bytes: Uint8Array, crc: number): number => portableCrc.buf(bytes, crc) >>> 0);
