// Streams a file, keeps a few of its quads, and finds how much memory they hold. It needs `--expose-gc`.

import { createReadStream } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { parseStream, type Quad } from "ridley";

export interface Request {
  path: string;
  /** One quad in this many is kept. */
  stride: number;
}

export interface Reply {
  seconds: number;
  kept: number;
  /** What is freed, on the heap and off it, when the kept quads are let go. */
  heldBytes: number;
}

async function liveBytes(): Promise<number> {
  if (!globalThis.gc) throw new Error("expected --expose-gc");
  // Buffers are released a turn after their collection.
  for (let pass = 0; pass < 4; pass++) {
    globalThis.gc();
    await setImmediate();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function collect({ path, stride }: Request, kept: Quad[]): Promise<void> {
  let index = 0;
  for await (const quads of parseStream(createReadStream(path), { format: "ntriples" }).batches()) {
    for (const quad of quads) if (index++ % stride === 0) kept.push(quad);
  }
}

export async function main(request: Request): Promise<Reply> {
  const quads: Quad[] = [];
  const start = performance.now();
  await collect(request, quads);
  const seconds = (performance.now() - start) / 1000;
  const kept = quads.length;
  const withQuads = await liveBytes();
  quads.length = 0;
  return { seconds, kept, heldBytes: withQuads - (await liveBytes()) };
}
