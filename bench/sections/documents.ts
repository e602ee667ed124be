// Many small documents: what each costs beyond reading it, and whether memory grows with their number.
//
// Both sides of the timed case are whole Node processes. For memory, each command that streams runs once on a folder,
// and once on a folder with four times the files. The smaller folder is large enough for Node's heap to have warmed up.

import { devNull } from "node:os";
import { digestFile, digestTexts } from "../data/document.js";
import { longPrefixDocument, smallDocument } from "../data/small-files.js";
import { compare, type Side } from "../harness/comparison.js";
import { run } from "../harness/process.js";
import { loadRidley, RIDLEY_COMMAND } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atMost, judge } from "../harness/targets.js";
import { formatBytes, formatNumber, formatRatio, MB, median, rowOf } from "../report/figures.js";
import type { Case } from "../report/results.js";

const TIMED_FILES = 10_000;
const RUNS = 3;
const GROWTH = 4;
/** Room for the names of the files, the 16 MiB that `sort` is allowed, and the whims of the collector. */
const MOST_RISE = 25 * MB;

/** Each with its exit status. No file is laid out as `format` would have it. */
const STREAMING: [words: string[], status: number][] = [
  [["convert"], 0],
  [["convert", "-O", "turtle"], 0],
  [["check"], 0],
  [["count"], 0],
  [["filter", "?s a ?class"], 0],
  [["stats"], 0],
  [["hash"], 0],
  [["format", "--check"], 1],
  [["sort", "-c", "SPO", "--max-memory", "16M"], 0],
];

type Content = (number: number) => string;

interface Folder {
  path: string;
  files: number;
  bytes: number;
  statements: number;
}

/** Every document must have the size and the number of statements of the first. */
async function writeFolder(count: number, content: Content, { workspace, scale }: Context): Promise<Folder> {
  const { parse } = await loadRidley();
  const files = Math.ceil(count * scale);
  return {
    path: workspace.writeFolder(".ttl", files, content),
    files,
    bytes: files * content(0).length,
    statements: files * parse(content(0), { format: "turtle" }).length,
  };
}

async function timeOfConversion(context: Context): Promise<Case> {
  const { children, workspace } = context;
  const input = await writeFolder(TIMED_FILES, smallDocument, context);
  const convert = (stdout: string): ReturnType<typeof run> =>
    run([...RIDLEY_COMMAND, "convert", input.path], { stdout });
  const check: Side["check"] = async () => {
    const output = workspace.reserve(".nq");
    await convert(output);
    const texts = Array.from({ length: input.files }, (_, number) => smallDocument(number));
    return { actual: await digestFile(output, "nquads"), expected: await digestTexts(texts) };
  };
  const read: Side["time"] = () => run([process.execPath, ...children.nodeArguments("folder", { folder: input.path })]);
  const sides: Side[] = [
    { name: "Ridley", role: "ridley", runs: RUNS, input, check, time: () => convert(devNull) },
    { name: "readFileSync", role: "floor", runs: RUNS, input, time: read },
  ];
  const result = await compare(`Converting ${formatNumber(input.files)} files of 600 bytes`, sides, context);
  const [own, floor] = sides.map(({ name }) => rowOf(result, name));
  const ratio = own && floor && median(own.seconds) / median(floor.seconds);
  judge(result, "Time over that of only reading them in Node", ratio, atMost(5, formatRatio));
  return result;
}

async function growthOfMemory(kind: string, count: number, content: Content, context: Context): Promise<Case> {
  const few = await writeFolder(count / GROWTH, content, context);
  const many = await writeFolder(count, content, context);
  const nameOf = (words: string[], { files }: Folder): string => `${words.join(" ")}, ${formatNumber(files)} files`;
  const sides = STREAMING.flatMap(([words, status]) =>
    [few, many].map(
      (input): Side => ({
        name: nameOf(words, input),
        role: "ridley",
        runs: 1,
        input,
        time: () => run([...RIDLEY_COMMAND, ...words, input.path], { stdout: devNull, status }),
      }),
    ),
  );
  const title = `Streaming commands, on ${formatNumber(few.files)} and ${formatNumber(many.files)} ${kind}`;
  const result = await compare(title, sides, context);
  for (const [words] of STREAMING) {
    const [low, high] = [few, many].map((input) => rowOf(result, nameOf(words, input))?.peakBytes);
    const rise = low && high && Math.max(0, high - low);
    judge(result, "Rise in peak memory", rise, atMost(MOST_RISE, formatBytes), words.join(" "));
  }
  return result;
}

export const documents: Section = {
  name: "documents",
  title: "Many small documents",
  layout: "figures",
  async *run(context) {
    yield await timeOfConversion(context);
    yield await growthOfMemory("files of 600 bytes", 10_000, smallDocument, context);
    yield await growthOfMemory("files with a prefix of 50,000 characters", 4000, longPrefixDocument, context);
  },
};
