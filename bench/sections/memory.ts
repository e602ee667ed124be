// Memory on long inputs: the peak of a conversion, what kept quads hold, and positions past 32 bits.

import { distinctTriples } from "../data/distinct.js";
import { compare, type Side } from "../harness/comparison.js";
import { converterSide } from "../harness/converters.js";
import { run } from "../harness/process.js";
import { ridleyCommand, ridleyConvert } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atMost, judge } from "../harness/targets.js";
import { formatBytes, formatNumber, GB, MB } from "../report/figures.js";
import type { Case } from "../report/results.js";

const RIDLEY = { name: "Ridley", role: "ridley", runs: 1 } as const;
const STRIDE = 1000;
/** Room for a quad's objects and strings. One that kept its block of input alive would hold a hundred times this. */
const MOST_BYTES_A_QUAD = 1000;
const FOUR_GIBIBYTES = 2 ** 32;
const BAD_LINE = "<http://example.org/s> <http://example.org/p> ! .\n";

async function peakOfConversion(context: Context): Promise<Case> {
  const { corpus, workspace, scale } = context;
  const work = {
    input: corpus.nquads.resize(GB * scale),
    probe: corpus.nquads.once(GB * scale),
    to: "nquads",
  } as const;
  const side = converterSide({ ...RIDLEY, command: ridleyConvert }, work, workspace);
  const result = await compare(`Converting ${formatBytes(work.input.bytes)} of N-Quads`, [side], context);
  judge(result, "Peak memory", result.rows[0]?.peakBytes, atMost(150 * MB, formatBytes));
  return result;
}

async function keptQuads(context: Context): Promise<Case> {
  const input = distinctTriples(GB * context.scale);
  const path = context.workspace.write(".nt", input.blocks);
  let held: { kept: number; heldBytes: number } | undefined;
  const time: Side["time"] = async () => {
    const reply = await context.children.run("keep", { path, stride: STRIDE }, ["--expose-gc"]);
    if (reply.kept !== Math.ceil(input.statements / STRIDE)) throw new Error(`it kept ${reply.kept} quads`);
    held = reply;
    return reply;
  };
  const result = await compare(
    `Keeping one quad in a thousand of ${formatBytes(input.bytes)}`,
    [{ ...RIDLEY, input, time }],
    context,
  );
  judge(
    result,
    "Memory for each quad kept",
    held && held.heldBytes / held.kept,
    atMost(MOST_BYTES_A_QUAD, formatBytes),
  );
  return result;
}

async function distantError(context: Context): Promise<Case> {
  const input = distinctTriples((FOUR_GIBIBYTES + MB) * context.scale);
  const expected = { line: input.statements + 1, offset: input.bytes + BAD_LINE.indexOf("!") };
  const place = ({ line, offset }: typeof expected): string =>
    `line ${formatNumber(line)}, offset ${formatNumber(offset)}`;
  function* stdin(): Generator<Uint8Array> {
    yield* input.blocks;
    yield Buffer.from(BAD_LINE);
  }
  let reported = "none";
  const time: Side["time"] = async () => {
    const sample = await run(ridleyCommand("check", ["--json", "-I", "ntriples", "-"]), { stdin: stdin(), status: 1 });
    const findings = sample.stdout.split("\n").filter(Boolean);
    reported = findings.map((finding) => place(JSON.parse(finding))).join("; ") || "none";
    if (reported !== place(expected)) throw new Error(`expected an error at ${place(expected)}, and got ${reported}`);
    return sample;
  };
  const result = await compare("An error at the end of a long pipe", [{ ...RIDLEY, input, time }], context);
  const unlessWrong = expected.offset > FOUR_GIBIBYTES ? "met" : "not measured";
  result.verdicts.push({
    subject: "Place of the error",
    figure: reported,
    target: "exact, past 4 GiB",
    outcome: result.failures.length > 0 ? "missed" : unlessWrong,
  });
  return result;
}

export const memory: Section = {
  name: "memory",
  title: "Memory on long inputs",
  layout: "figures",
  async *run(context) {
    yield await peakOfConversion(context);
    yield await keptQuads(context);
    yield await distantError(context);
  },
};
