// Compresses output on all cores, to the same bytes however many those are.

import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { constants, deflateRaw } from "node:zlib";
import type { Compression } from "../../core/internal/input.js";
import { usableCores } from "../threads/cores.js";
import { StreamJoiner } from "./bzip2-joining.js";
import { type Codec, runTool, send } from "./codecs.js";
import { crc32 } from "./crc32.js";
import { type CompressionSettings, LEVELS } from "./levels.js";
import { type Compressor, SliceCompressor, type SliceFormat } from "./slices.js";
import { nodeZstd } from "./zstd.js";

const MIB = 1024 * 1024;
/** Deflate, no name, no time, and an unknown system. */
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
/** How far back deflate can refer. */
const DEFLATE_WINDOW = 32 * 1024;
/** A little under five blocks of bzip2's highest level, so that the last is nearly full. */
const BZIP2_SLICE_SIZE = 4_400_000;

/** One member, as browsers read no more. Each slice ends on a whole byte, and may refer to the one before. */
function gzipSlices(level: number): SliceFormat {
  const deflate = promisify(deflateRaw);
  let header = GZIP_HEADER;
  let dictionary = Buffer.alloc(0);
  let checksum = 0;
  let size = 0;
  return {
    sliceSize: MIB,
    compress(slice, isLast): Promise<Uint8Array> {
      const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
      const compressed = deflate(slice, { level, dictionary, finishFlush, chunkSize: MIB / 2 });
      dictionary = Buffer.from(slice.subarray(-DEFLATE_WINDOW));
      if (slice.length > 0) checksum = crc32(slice, checksum);
      size = (size + slice.length) >>> 0;
      return compressed;
    },
    join(compressed, isLast): Uint8Array {
      const trailer = Buffer.alloc(isLast ? 8 : 0);
      if (isLast) trailer.writeUInt32LE(size, trailer.writeUInt32LE(checksum));
      const bytes = Buffer.concat([Buffer.from(header), compressed, trailer]);
      header = [];
      return bytes;
    },
  };
}

/** A frame for each slice. */
function zstdSlices({ zstdCompress, constants }: NonNullable<typeof nodeZstd>, level: number): SliceFormat {
  const params = { [constants.ZSTD_c_compressionLevel]: level, [constants.ZSTD_c_checksumFlag]: 1 };
  return { sliceSize: 8 * MIB, compress: (slice) => promisify(zstdCompress)(slice, { params, chunkSize: 2 * MIB }) };
}

/** The tool has one thread, so each slice gets a run of it. */
function bzip2Slices(level: number): SliceFormat {
  const running = new Set<Codec>();
  const joiner = new StreamJoiner();
  return {
    sliceSize: BZIP2_SLICE_SIZE,
    async compress(slice): Promise<Uint8Array> {
      const tool = runTool("bzip2", ["-c", `-${level}`]);
      running.add(tool);
      tool.input.end(slice);
      const [stream] = await Promise.all([buffer(tool.output), tool.done]).finally(() => running.delete(tool));
      return stream;
    },
    async join(stream, isLast): Promise<Uint8Array> {
      return joiner.add(stream, isLast);
    },
    stop(): void {
      for (const tool of running) tool.stop();
    },
  };
}

/** For a tool that has threads of its own. */
function toolCompressor(tool: Codec, output: (bytes: Uint8Array) => void): Compressor {
  const written = (async (): Promise<void> => {
    for await (const bytes of tool.output) output(bytes);
    await tool.done;
  })();
  let failure: Promise<void> | undefined;
  written.catch(() => {
    failure = written;
    tool.stop();
  });
  // One piece is compressed while the next is made.
  let sent: Promise<void> | undefined;
  let sentBefore: Promise<void> | undefined;
  return {
    write(bytes): void {
      sentBefore = sent;
      sent = send(tool.input, new Uint8Array(bytes));
    },
    backlog: () => failure ?? sentBefore,
    finish(): Promise<void> {
      tool.input.end();
      return written;
    },
    stop: tool.stop,
  };
}

export function startCompressor(
  compression: Compression,
  { level = LEVELS[compression].usual, jobs }: CompressionSettings,
  output: (bytes: Uint8Array) => void,
): Compressor {
  const threads = jobs ?? usableCores();
  // With one slice more than there are cores, none rests while this thread is too busy to begin the next.
  const sliced = (format: SliceFormat): Compressor => new SliceCompressor(format, jobs ?? threads + 1, output);
  if (compression === "gzip") return sliced(gzipSlices(level));
  if (compression === "bzip2") return sliced(bzip2Slices(level));
  if (compression === "zstd" && nodeZstd) return sliced(zstdSlices(nodeZstd, level));
  // On one thread, xz writes other bytes than on any other number. Left to choose, it heeds the memory too.
  const count = compression === "xz" && threads === 1 ? 2 : (jobs ?? 0);
  return toolCompressor(runTool(compression, ["-c", `-${level}`, `-T${count}`]), output);
}
