// Compresses and decompresses streams: gzip with zlib, and the others with the system's tools.

import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { createGunzip, createGzip } from "node:zlib";
import { type Chunks, type Compression, CompressionError, ignore, visible } from "../core/internal.js";
import { FileError } from "./file-error.js";

/** zlib works on another thread, a chunk at a time: large ones keep it busy while the last is parsed. */
const ZLIB_CHUNK_SIZE = 1024 * 1024;

/** A running compressor or decompressor. */
export interface Codec {
  readonly input: Writable;
  readonly output: Readable;
  /** Settles when it has stopped, and rejects if it failed. */
  readonly done: Promise<void>;
  stop(): void;
}

class MissingToolError extends Error {}

/** What bzip2, which still exits with 0, and zlib say of anything but a member after a member. */
const EXCESS = /trailing garbage|incorrect header check/;
/** The tools' names for themselves and their input, which mean nothing to one who did not run them. */
const COMPLAINT_TRIMMINGS = /^(?:(?:bzip2|zstd|xz|\(stdin\)|\/\*stdin\*\\) ?: )+|[;.\s]+$/g;

function runTool(tool: string, flags: string[]): Codec {
  const child = spawn(tool, flags);
  let complaint = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    complaint ||= (text.trim().split("\n")[0] as string).replace(COMPLAINT_TRIMMINGS, "");
  });
  // The exit status says more than a broken pipe does.
  child.stdin.on("error", ignore);
  const done = once(child, "close").then(
    ([status]) => {
      if (status !== 0 || EXCESS.test(complaint)) throw new Error(visible(complaint) || `${tool} failed`);
    },
    (cause: NodeJS.ErrnoException) => {
      const message = `${tool} data needs the program '${tool}', which is not installed or not on the PATH`;
      throw cause.code === "ENOENT" ? new MissingToolError(message, { cause }) : cause;
    },
  );
  done.catch(ignore);
  const stop = (): void => {
    child.kill();
    child.stdin.destroy();
    child.stdout.destroy();
  };
  return { input: child.stdin, output: child.stdout, done, stop };
}

function runZlib(stream: Readable & Writable): Codec {
  stream.on("error", ignore);
  return { input: stream, output: stream, done: Promise.resolve(), stop: () => void stream.destroy() };
}

export function startCompressor(compression: Compression): Codec {
  return compression === "gzip" ? runZlib(createGzip({ chunkSize: ZLIB_CHUNK_SIZE })) : runTool(compression, ["-c"]);
}

/** Resolves when the stream has taken the bytes, or has failed: its reader hears of that. */
export function send(stream: Writable, bytes: Uint8Array | string): Promise<void> {
  return new Promise((resolve) => {
    const settle = (): void => {
      stream.off("close", settle);
      resolve();
    };
    stream.on("close", settle).write(bytes, settle);
  });
}

/** The content of a compressed source. `bytes` counts what has been taken from the source. */
export function decompress(name: string, compression: Compression, source: Chunks): Chunks {
  const gunzip = compression === "gzip" ? createGunzip({ chunkSize: ZLIB_CHUNK_SIZE }) : undefined;
  // zstd refuses a window of over 128 MiB unless told, and large dumps have one.
  const codec = gunzip
    ? runZlib(gunzip)
    : runTool(compression, compression === "zstd" ? ["-dc", "--long=31"] : ["-dc"]);
  let taken = 0;
  let sourceFailure: { error: unknown } | undefined;
  let hasExcess = false;

  const feeding = (async (): Promise<void> => {
    for (let chunk = await source.next(); chunk !== undefined; chunk = await source.next()) {
      if (!gunzip?.readableEnded) await send(codec.input, chunk);
      taken += chunk.length;
      // zlib stops quietly at anything that is not a member. Only zeros, which tapes pad with, may be there.
      const unused = gunzip ? Math.min(taken - gunzip.bytesWritten, chunk.length) : 0;
      hasExcess = unused > 0 && (chunk as Uint8Array).subarray(-unused).some((byte) => byte !== 0);
      if (hasExcess || (codec.input.destroyed && !gunzip?.readableEnded)) break;
    }
    codec.input.end();
  })().catch((error: unknown) => {
    sourceFailure = { error };
    codec.stop();
  });

  async function* content(): AsyncGenerator<Uint8Array> {
    try {
      yield* codec.output;
      await codec.done;
      await feeding;
    } catch (cause) {
      if (sourceFailure) throw sourceFailure.error;
      if (cause instanceof MissingToolError) throw new FileError("read", name, cause);
      // The iterator of a failed stream leaves behind what was waiting for a slow reader.
      for (let rest = codec.output.read(); rest !== null; rest = codec.output.read()) yield rest;
      const { message } = cause as Error;
      const problem = EXCESS.test(message) ? "other data follows it" : `it is truncated or corrupt (${message})`;
      throw new CompressionError(compression, problem, { cause });
    }
    if (sourceFailure) throw sourceFailure.error;
    if (hasExcess) throw new CompressionError(compression, "other data follows it");
  }

  const pieces = content();
  return {
    totalBytes: source.totalBytes,
    url: source.url,
    get bytes(): number {
      return gunzip?.bytesWritten ?? taken;
    },
    next: async () => (await pieces.next()).value,
    cancel(reason?: unknown): void {
      codec.stop();
      source.cancel(reason);
    },
  };
}
