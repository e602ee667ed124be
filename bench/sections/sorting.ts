// `ridley sort` of more than fits the memory that it is allowed, beside serdi with GNU sort.
//
// The time of the runs from a pipe includes that of `sed`, which makes the copies.

import { devNull } from "node:os";
import { Copies } from "../data/copies.js";
import { digestFile, type Input } from "../data/document.js";
import { compare, type Side } from "../harness/comparison.js";
import { type CommandLine, run } from "../harness/process.js";
import { RIDLEY_COMMAND } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import { formatNumber, formatRatio, rowOf } from "../report/figures.js";

const STATEMENTS = 4e6;
/** The output is checked on this share of the statements, in the same share of the memory. */
const PROBE_SHARE = 0.1;
/** The runs from a pipe start from this share of the statements, which is still more than fits. */
const PIPED_SHARE = 0.35;
const KIBIBYTES = 100 * 1024;
const PEER = "serdi into sort";
const PIPED = "Ridley, from a pipe";
const LARGER = "Ridley, ten times as many from a pipe";

type Sorting = (path: string, kibibytes: number) => CommandLine;

const ridley: Sorting = (path, kibibytes) => [
  ...RIDLEY_COMMAND,
  ...["sort", "-c", "SPO", "-O", "ntriples", "--max-memory", `${kibibytes}K`, path],
];

const peer: Sorting = (path, kibibytes) => {
  const script = 'serdi -b -i ntriples -o ntriples "$0" | LC_ALL=C sort -u -S "$1"';
  return ["bash", "-o", "pipefail", "-c", script, path, `${kibibytes}K`];
};

/** Up to ten copies of the input through a pipe, as a file of them would fill a small disk. Each has subjects of its own. */
function piped(name: string, input: Input, count: number): Side {
  const copies = `for n in {0..${count - 1}}; do LC_ALL=C sed "s/^[^:]*:/&n$n/" "$0"; done | "$@" | wc -l`;
  const statements = count * input.statements;
  return {
    name,
    role: "ridley",
    input: { bytes: count * (input.bytes + 2 * input.statements), statements },
    runs: 1,
    async time() {
      const sample = await run(["bash", "-o", "pipefail", "-c", copies, input.path, ...ridley("-", KIBIBYTES)]);
      if (Number(sample.stdout) !== statements) throw new Error(`it wrote ${Number(sample.stdout)} lines`);
      return sample;
    },
  };
}

async function sidesOf({ corpus, workspace, scale }: Context): Promise<[Side, ...Side[]]> {
  const triples = new Copies(corpus.vocabularies.ntriples, workspace);
  const input = triples.write(Math.ceil(STATEMENTS * scale));
  const probe = triples.write(Math.ceil(PROBE_SHARE * input.statements));
  const expected = await digestFile(probe.path, "ntriples");
  const output = workspace.reserve(".nt");
  const side = (name: string, role: Side["role"], command: Sorting): Side => ({
    name,
    role,
    input,
    runs: 3,
    async check() {
      await run(command(probe.path, Math.ceil(PROBE_SHARE * scale * KIBIBYTES)), { stdout: output });
      return { actual: await digestFile(output, "ntriples"), expected };
    },
    time: () => run(command(input.path, KIBIBYTES), { stdout: devNull }),
  });
  const part = triples.write(Math.ceil(PIPED_SHARE * input.statements));
  return [side("Ridley", "ridley", ridley), side(PEER, "peer", peer), piped(PIPED, part, 1), piped(LARGER, part, 10)];
}

export const sorting: Section = {
  name: "sorting",
  title: "Sorting in bounded memory",
  layout: "times",
  async *run(context) {
    const sides = await sidesOf(context);
    const title = `Sorting ${formatNumber(sides[0].input.statements)} triples with 100 MB allowed`;
    const result = await compare(title, sides, context);
    judgeLead(result, "Ridley", [PEER], atLeast(1, 2));
    const [small, large] = [PIPED, LARGER].map((name) => rowOf(result, name)?.peakBytes);
    judge(result, "Growth in peak memory", small && large && large / small, atMost(1.2, formatRatio, 1));
    yield result;
  },
};
