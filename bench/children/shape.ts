// Converts a generated document to Turtle with the library, and counts what it held.

import { closeSync, openSync, readSync } from "node:fs";
import { convert, type ReadOptions } from "ridley";
import { rdfXml } from "ridley/xml";
import type { Shape } from "../data/shapes.js";

const BLOCK_SIZE = 64 * 1024;
const WARM_UP_MILLISECONDS = 200;

export interface Request {
  path: string;
  /** A much smaller document of the same shape, read first so that compiling does not hide how time grows. */
  warmUpPath: string;
  format: Shape["format"];
  chunkSize: number | undefined;
  depth: number;
}

export interface Reply {
  seconds: number;
  statements: number;
  warnings: number;
}

function* chunksOf(path: string, chunkSize: number): Generator<Uint8Array> {
  const descriptor = openSync(path, "r");
  for (;;) {
    const buffer = Buffer.allocUnsafe(BLOCK_SIZE);
    const block = buffer.subarray(0, readSync(descriptor, buffer));
    if (block.length === 0) break;
    for (let start = 0; start < block.length; start += chunkSize) yield block.subarray(start, start + chunkSize);
  }
  closeSync(descriptor);
}

async function convertFile(path: string, { format, chunkSize = BLOCK_SIZE, depth }: Request): Promise<Reply> {
  let statements = 0;
  let warnings = 0;
  const input: ReadOptions = {
    format,
    syntaxes: [rdfXml],
    limits: { depth },
    lax: true,
    onWarning: () => void warnings++,
    onProgress(progress) {
      statements = progress.statements;
    },
  };
  const start = performance.now();
  for await (const _bytes of convert(chunksOf(path, chunkSize), { input, output: { format: "turtle" } }));
  return { seconds: (performance.now() - start) / 1000, statements, warnings };
}

export async function main(request: Request): Promise<Reply> {
  const warm = performance.now() + WARM_UP_MILLISECONDS;
  while (performance.now() < warm) await convertFile(request.warmUpPath, request);
  return convertFile(request.path, request);
}
