// Decompresses gzip and zstd with Node's streams, and what Node cannot with the system's tools.

import { writeSync } from "node:fs";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { createGunzip } from "node:zlib";
import { type Chunks, type Compression, CompressionError, type Pull } from "../../core/internal/input.js";
import { FileError } from "../open/file-error.js";
import { CAN_POLL, pipeChunks } from "../open/pipe-chunks.js";
import { type Codec, runTool, runZlib, send, ToolStartError } from "./codecs.js";
import { FrameCutter, nodeZstd } from "./zstd.js";

/** Node's streams work on another thread, a chunk at a time: large ones keep it busy while the last is parsed. */
const CHUNK_SIZE = 1024 * 1024;
/** That thread rests between one piece of input and the next, so they are large too. */
const INPUT_SIZE = 2 * 1024 * 1024;
/** A tool is fed when its reader waits, which must therefore happen before the tool has used up what its pipe holds. */
const OUTPUT_PER_TURN = 1024 * 1024;
/** zstd refuses a window of over 128 MiB unless told, and large dumps have one. */
const ZSTD_WINDOW_LOG = 31;

/** In milliseconds, before a tool that has neither taken input nor given output is offered input again. */
const FEEDING_PAUSE = 1;

const EXCESS = "other data follows it";
/** What zlib says of anything but a member after a member. */
const NOT_A_MEMBER = "incorrect header check";

interface Decompressor extends Codec {
  /** How much input it has used, if it can tell. */
  used?(): number;
  /** Resolves when it has taken the bytes, with what is wrong if it will take no more and will not say so itself. */
  feed(bytes: Uint8Array): Promise<string | undefined>;
  /** The same, at the end of the input. */
  conclude?(): string | undefined;
}

function startGunzip(): Decompressor {
  const gunzip = createGunzip({ chunkSize: CHUNK_SIZE });
  let given = 0;
  return {
    ...runZlib(gunzip),
    used: () => gunzip.bytesWritten,
    async feed(bytes): Promise<string | undefined> {
      // zlib stops quietly at anything that is not a member. Only zeros, which tapes pad with, may be there.
      if (given === gunzip.bytesWritten) await send(gunzip, bytes);
      given += bytes.length;
      const unused = Math.min(given - gunzip.bytesWritten, bytes.length);
      return unused > 0 && bytes.subarray(-unused).some((byte) => byte !== 0) ? EXCESS : undefined;
    },
  };
}

function startUnzstd({ createZstdDecompress, constants }: NonNullable<typeof nodeZstd>): Decompressor {
  const params = { [constants.ZSTD_d_windowLogMax]: ZSTD_WINDOW_LOG };
  const stream = createZstdDecompress({ chunkSize: CHUNK_SIZE, params });
  const frames = new FrameCutter();
  return {
    ...runZlib(stream),
    async feed(bytes): Promise<string | undefined> {
      for (const piece of frames.cut(bytes)) await send(stream, piece);
      return frames.hasExcess ? EXCESS : undefined;
    },
    conclude: () => (frames.isWhole ? undefined : "it is truncated"),
  };
}

/**
 * A tool that keeps the process alive only while its output is awaited, so that a caller may leave off reading. A write
 * that waits in a stream would keep it alive too, so the tool is given only what its pipe takes at once.
 */
function startTool(name: string, flags: string[]): Decompressor {
  const tool = runTool(name, flags);
  const { input, inputDescriptor } = tool;
  let isAwaited = false;
  let resume: (() => void) | undefined;
  let timer: NodeJS.Timeout | undefined;
  tool.keepAlive?.(false);
  return {
    ...tool,
    keepAlive(isKept): void {
      isAwaited = isKept;
      tool.keepAlive?.(isKept);
      clearTimeout(timer);
      resume?.();
    },
    async feed(bytes): Promise<undefined> {
      if (!CAN_POLL || inputDescriptor === undefined) return void (await send(input, bytes));
      for (let done = 0; done < bytes.length && !input.destroyed; ) {
        try {
          done += writeSync(inputDescriptor, bytes, done);
        } catch (error) {
          // The exit status says more than a broken pipe does.
          if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return void input.destroy();
        }
        if (done === bytes.length) break;
        await new Promise<void>((resolve) => {
          resume = resolve;
          if (isAwaited) timer = setTimeout(resolve, FEEDING_PAUSE);
        });
      }
    },
  };
}

function startDecompressor(compression: Compression): Decompressor {
  if (compression === "gzip") return startGunzip();
  if (compression === "zstd" && nodeZstd) return startUnzstd(nodeZstd);
  return startTool(compression, compression === "zstd" ? ["-dc", `--long=${ZSTD_WINDOW_LOG}`] : ["-dc"]);
}

/** All that a source has at hand, up to the size of `buffer`; or else its next chunk. */
async function nextInput(source: Chunks, buffer: Uint8Array): Promise<Uint8Array | undefined> {
  let length = 0;
  while (length < buffer.length) {
    const more = source.pull?.(buffer.subarray(length));
    if (!more) break;
    length += more;
  }
  return length > 0 ? buffer.subarray(0, length) : ((await source.next()) as Uint8Array | undefined);
}

/** The same pull, which now and then has nothing at hand, so that its reader waits for the event loop. */
function withTurns(pull: Pull): Pull {
  let pulled = 0;
  return (target) => {
    const length = pulled < OUTPUT_PER_TURN ? pull(target) : undefined;
    pulled = length === undefined ? 0 : pulled + length;
    return length;
  };
}

/**
 * Frees the buffer of one of Node's streams once its last bytes are used, by sending it to a closed port. The next is
 * then given the same memory, where a wait for the collector would cost fresh pages.
 */
function release({ buffer, byteOffset, length }: Uint8Array, closed: MessagePort): void {
  if (buffer.byteLength !== CHUNK_SIZE || byteOffset + length !== CHUNK_SIZE) return;
  closed.postMessage(undefined, [buffer as ArrayBuffer]);
}

/** The content of a compressed source. `bytes` counts what has been taken from the source. */
export function decompress(name: string, compression: Compression, source: Chunks): Chunks {
  const codec = startDecompressor(compression);
  const output = pipeChunks(codec.output, codec.outputDescriptor);
  let taken = 0;
  let sourceFailure: { error: unknown } | undefined;
  let problem: string | undefined;

  const feeding = (async (): Promise<void> => {
    const buffer = Buffer.allocUnsafeSlow(INPUT_SIZE);
    for (let bytes = await nextInput(source, buffer); bytes; bytes = await nextInput(source, buffer)) {
      problem = await codec.feed(bytes);
      taken += bytes.length;
      if (problem || (codec.input.destroyed && !codec.output.readableEnded)) break;
    }
    problem ??= codec.conclude?.();
    codec.input.end();
  })().catch((error: unknown) => {
    sourceFailure = { error };
    codec.stop();
  });

  async function* content(): AsyncGenerator<Uint8Array> {
    const closed = new MessageChannel().port1;
    closed.close();
    try {
      for (let chunk = await output.next(); chunk; chunk = await output.next()) {
        yield chunk as Uint8Array;
        release(chunk as Uint8Array, closed);
      }
      await codec.done;
      await feeding;
    } catch (cause) {
      if (sourceFailure) throw sourceFailure.error;
      if (cause instanceof ToolStartError) throw new FileError("read", name, cause);
      // The iterator of a failed stream leaves behind what was waiting for a slow reader.
      for (let rest = codec.output.read(); rest !== null; rest = codec.output.read()) yield rest;
      const { message } = cause as Error;
      const said = message === NOT_A_MEMBER ? EXCESS : `it is truncated or corrupt (${message})`;
      throw new CompressionError(compression, said, { cause });
    }
    if (sourceFailure) throw sourceFailure.error;
    if (problem) throw new CompressionError(compression, problem);
  }

  const pieces = content();
  return {
    totalBytes: source.totalBytes,
    url: source.url,
    get bytes(): number {
      return codec.used?.() ?? taken;
    },
    pull: output.pull && withTurns(output.pull),
    async next(): Promise<Uint8Array | undefined> {
      codec.keepAlive?.(true);
      return (await pieces.next().finally(() => codec.keepAlive?.(false))).value;
    },
    cancel(reason?: unknown): void {
      codec.stop();
      source.cancel(reason);
    },
  };
}
