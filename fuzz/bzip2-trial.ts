// One trial of the bzip2 decoder: compresses random content with the program, damages it, and has both decode it.
//
// The content is comments in Latin-1, which can hold any byte, so that it can be compared through the public reader.

import { spawnSync } from "node:child_process";
import { isDeepStrictEqual } from "node:util";
import { ParseError, parseStream } from "ridley";
import type { Random } from "./random.js";

/** Damage leaves alone the bytes by which bzip2 is known. */
const MAGIC_SIZE = 8;
const MUTATIONS_PER_CONTENT = 8;

export function bzip2(content: Uint8Array | string, level = 9): Buffer {
  return spawnSync("bzip2", ["-c", `-${level}`], { input: content, maxBuffer: Infinity }).stdout;
}

/** Runs, repeated phrases and noise, from an alphabet of any size. */
function makeContent(random: Random): Buffer {
  const size = random.below(random.pick([8, 300, 300, 6000, 6000, 250_000]));
  const alphabet = random.pick([1, 2, 16, 17, 40, 256]);
  const letter = (): string => String.fromCharCode((0x61 + random.below(1 + random.below(alphabet))) % 256);
  const word = (length: number): string => Array.from({ length }, letter).join("");
  let text = "#";
  while (text.length < size) {
    const kind = random.below(4);
    if (kind === 0) text += letter().repeat(random.pick([3, 4, 5, 255, 256, 259, 260, random.below(2000)]));
    else if (kind === 1) text += word(1 + random.below(9)).repeat(random.below(size / 20));
    else text += word(random.below(size / 2) + 1);
  }
  const content = text.replace(/[\n\r]/g, "$&#");
  return Buffer.from(random.oneIn(8) ? content.repeat(2 + random.below(3)) : content, "latin1");
}

function damage(whole: Buffer, random: Random): Buffer {
  const bytes = Buffer.from(whole);
  // The tables of a block are at its start, and the checksum of a stream at its end.
  const span = bytes.length - MAGIC_SIZE;
  const offset = random.below(Math.min(span, random.pick([12, 100, span])));
  const at = random.oneIn(5) ? bytes.length - 1 - offset : MAGIC_SIZE + offset;
  const kind = random.below(8);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + random.below(4))]);
  if (kind === 2) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(random.below(bytes.length))]);
  if (kind === 3)
    return bytes.fill(random.pick([0, 0xaa, 0xff]), at, Math.min(at + 1 + random.below(40), bytes.length));
  if (kind === 4) return bytes.fill(String(1 + random.below(9)), 3, 4);
  return bytes.fill((bytes[at] as number) ^ (1 << random.below(8)), at, at + 1);
}

function* cut(bytes: Buffer, random: Random): Generator<Uint8Array> {
  const longest = Math.max(random.pick([1, 16, 1000]), bytes.length >> 6);
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end += 1 + random.below(longest);
    yield bytes.subarray(start, end);
  }
}

export interface Outcome {
  comments: string[];
  error?: string;
}

export async function readComments(source: Uint8Array | Iterable<Uint8Array>): Promise<Outcome> {
  const comments: string[] = [];
  const onComment = (text: string): void => void comments.push(text);
  try {
    for await (const _ of parseStream(source, { format: "turtle", encoding: "latin1", onComment }));
    return { comments };
  } catch (error) {
    if (!(error instanceof ParseError) || error.code !== "compression") throw error;
    return { comments, error: error.message };
  }
}

async function compare(bytes: Buffer, random: Random): Promise<string> {
  const ours = await readComments(bytes);
  if (!isDeepStrictEqual(await readComments(cut(bytes, random)), ours)) throw new Error("chunks change the result");
  const { status, stdout, stderr } = spawnSync("bzip2", ["-dc"], { input: bytes, maxBuffer: Infinity });
  // The program only warns of other data after a stream.
  const isValid = status === 0 && stderr.length === 0;
  if (ours.error?.includes("randomised")) return "randomised";
  if (isValid === (ours.error !== undefined)) throw new Error(`the verdicts differ\n${ours.error ?? stderr}`);
  if (ours.error) return ours.error.replace(/.*, but /, "");
  if (!isDeepStrictEqual(ours, await readComments(stdout))) throw new Error("the contents differ");
  return "valid";
}

/** Returns a verdict for each input tried, and throws at a fault. */
export async function runBzip2Trial(random: Random): Promise<string[]> {
  const streams = Array.from({ length: random.pick([1, 1, 2, 3]) }, () =>
    bzip2(random.oneIn(12) ? "" : makeContent(random), random.pick([1, 1, 2, 9])),
  );
  const whole = Buffer.concat(streams);
  const verdicts = [await compare(whole, random)];
  if (verdicts[0] !== "valid") throw new Error("whole data is refused");
  while (verdicts.length <= MUTATIONS_PER_CONTENT) verdicts.push(await compare(damage(whole, random), random));
  return verdicts;
}
