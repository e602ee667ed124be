// A dump in bzip2 through `ridley convert`: in four shards, one after another, against the whole on one thread. From the
// shards' rate it estimates what Wikidata's dump would take.
//
// The dump is one stream, joined to itself, as compressing takes longer than all the rest. A block of bzip2 owes nothing
// to those before it, so the repeats make nothing faster.

import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { digestFile, digestTexts, type Input } from "../data/document.js";
import { writeEntities } from "../data/entities.js";
import { compare, type Side } from "../harness/comparison.js";
import { type CommandLine, run, type Sample } from "../harness/process.js";
import { ridleyCommand } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atMost, judge } from "../harness/targets.js";
import {
  formatBytes,
  formatNumber,
  formatRatio,
  formatSeconds,
  GB,
  MB,
  median,
  rate,
  rowOf,
} from "../report/figures.js";
import type { Case, Estimate, Row } from "../report/results.js";

const STREAM_SIZE = 50 * MB;
const STREAMS = 10;
/** Each side is checked on a dump of this size, which has a block for each shard. */
const PROBE_SIZE = 4 * MB;
const SHARDS = 4;
const RUNS = 3;
const WHOLE = "The whole, on one thread";
const SHARDED = "Four shards, one after another";

/** Wikidata's truthy dump, in round figures. */
const WIKIDATA = { text: 1000 * GB, packed: 40 * GB };
const CORES = [1, 16, 256];

/** The bzip2 of a text, so many times over. Its `bytes` are those of the text. */
async function packed(text: Input, streams: number, { workspace }: Context): Promise<Input> {
  const stream = workspace.reserve(".bz2");
  await run(["bzip2", "-c", text.path], { stdout: stream });
  const path = workspace.write(".nt.bz2", Array(streams).fill(readFileSync(stream)));
  return { ...text, path, bytes: streams * text.bytes, statements: streams * text.statements };
}

function formatDuration(seconds: number): string {
  if (seconds >= 3600) return `${formatNumber(seconds / 3600)} h`;
  return seconds >= 60 ? `${formatNumber(seconds / 60)} min` : formatSeconds(seconds);
}

function estimateWikidata(shards: Row): Estimate {
  const oneCore = WIKIDATA.text / rate(shards);
  return {
    headings: [
      `Estimate for ${formatBytes(WIKIDATA.text)}, at ${formatBytes(rate(shards))}/s a core`,
      "One reading",
      "Storage must supply",
    ],
    lines: CORES.map((cores) => [
      cores === 1 ? "1 core" : `${cores} cores`,
      formatDuration(oneCore / cores),
      `${formatBytes(WIKIDATA.packed / (oneCore / cores))}/s`,
    ]),
  };
}

async function measure(context: Context): Promise<Case> {
  const { workspace, scale } = context;
  const input = await packed(writeEntities(workspace, STREAM_SIZE * scale), STREAMS, context);
  const probeText = writeEntities(workspace, PROBE_SIZE);
  const probe = await packed(probeText, 1, context);
  const expected = await digestFile(probeText.path, "ntriples");
  /** A side runs one process for each list of flags, and its time is theirs together. */
  const sideOf = (name: string, processes: string[][]): Side => {
    const commands = ({ path }: Input): CommandLine[] =>
      processes.map((flags) => ridleyCommand("convert", [...flags, path]));
    return {
      name,
      role: "ridley",
      runs: RUNS,
      input,
      async check() {
        let text = "";
        for (const command of commands(probe)) text += (await run(command)).stdout;
        return { actual: await digestTexts([text]), expected };
      },
      async time(): Promise<Sample> {
        const total: Sample = { seconds: 0, peakBytes: undefined };
        for (const command of commands(input)) {
          const { seconds, peakBytes } = await run(command, { stdout: devNull });
          total.seconds += seconds;
          total.peakBytes = peakBytes && Math.max(peakBytes, total.peakBytes ?? 0);
        }
        return total;
      },
    };
  };
  const eachShard = Array.from({ length: SHARDS }, (_, index) => ["--shard", `${index + 1}/${SHARDS}`]);
  const title = `${formatBytes(input.bytes)} like Wikidata, from bzip2`;
  const result = await compare(title, [sideOf(SHARDED, eachShard), sideOf(WHOLE, [[]])], context);
  const [shards, whole] = [rowOf(result, SHARDED), rowOf(result, WHOLE)];
  const ratio = shards && whole && median(shards.seconds) / median(whole.seconds);
  judge(result, "Time of four shards over that of the whole", ratio, atMost(1.2, formatRatio));
  return shards ? { ...result, estimate: estimateWikidata(shards) } : result;
}

export const shards: Section = {
  name: "shards",
  title: "Shards of a dump in bzip2",
  layout: "figures",
  needs: "bzip2",
  async *run(context) {
    yield await measure(context);
  },
};
