// `ridley convert` of dumps as they are published: compressed, or through a pipe. The dumps are generated N-Quads that
// never repeat and compress about as well as real ones, packed at each program's default level. Ridley chooses its own
// number of threads.

import { CONVERT, comparePipelines, type Pipeline, SERDI } from "../harness/pipelines.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, judgeLead } from "../harness/targets.js";
import { MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const BZIP2_SIZE = 100 * MB;
const SIZE = 300 * MB;
const GZIP_SIZE = 100 * MB;

async function readBzip2(context: Context): Promise<Case> {
  const peer = "lbzip2 into serdi";
  const pipelines: Pipeline[] = [
    { name: "Ridley", role: "ridley", runs: 3, packer: "lbzip2", script: `${CONVERT} "$IN"` },
    { name: peer, role: "peer", runs: 3, packer: "lbzip2", needs: ["serdi"], script: `lbzip2 -dc <"$IN" | ${SERDI} -` },
  ];
  const result = await comparePipelines("N-Quads from bzip2", pipelines, BZIP2_SIZE * context.scale, context);
  judgeLead(result, "Ridley", [peer], atLeast(2.5, 4));
  return result;
}

async function readOthers(context: Context): Promise<Case> {
  const plain: Pipeline = { name: "plain, one thread", role: "floor", runs: 3, script: `${CONVERT} -j 1 "$IN"` };
  const pipelines: Pipeline[] = [
    { name: "from gzip", role: "ridley", runs: 3, packer: "pigz", script: `${CONVERT} "$IN"` },
    { name: "from zstd", role: "ridley", runs: 3, packer: "zstd", script: `${CONVERT} "$IN"` },
    { name: "from a pipe", role: "ridley", runs: 3, script: `cat "$IN" | ${CONVERT}` },
  ];
  const title = "Ridley, by the form of its input";
  const result = await comparePipelines(title, [...pipelines, plain], SIZE * context.scale, context);
  for (const { name } of pipelines) judgeLead(result, name, [plain.name], atLeast(0.67, 0.9));
  return { ...result, layout: "rates" };
}

async function writeGzip(context: Context): Promise<Case> {
  const peer = "Ridley into pigz";
  const pipelines: Pipeline[] = [
    { name: "Ridley", role: "ridley", runs: 3, writesGzip: true, script: `${CONVERT} "$IN" -o "$OUT"` },
    { name: peer, role: "peer", runs: 3, writesGzip: true, needs: ["pigz"], script: `${CONVERT} "$IN" | pigz >"$OUT"` },
  ];
  const result = await comparePipelines("N-Quads to gzip", pipelines, GZIP_SIZE * context.scale, context);
  judgeLead(result, "Ridley", [peer], atLeast(1, 1.5));
  return result;
}

export const dumps: Section = {
  name: "dumps",
  title: "Compressed dumps and pipes",
  layout: "times",
  async *run(context) {
    for (const measureCase of [readBzip2, readOthers, writeGzip]) yield await measureCase(context);
  },
};
