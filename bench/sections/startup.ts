// `ridley convert` of a tiny file, against Node doing nothing.

import type { Input } from "../data/document.js";
import { compare, type Side } from "../harness/comparison.js";
import { converterSide } from "../harness/converters.js";
import { run } from "../harness/process.js";
import { ridleyConvert } from "../harness/product.js";
import type { Section } from "../harness/section.js";
import { atMost, judge } from "../harness/targets.js";
import { formatNumber, median } from "../report/figures.js";

const RUNS = 31;
const TINY = '@prefix ex: <http://example.org/> .\nex:ridley a ex:Turtle ; ex:name "olive ridley"@en .\n';

export const startup: Section = {
  name: "startup",
  title: "Starting the command",
  async *run(context) {
    const path = context.workspace.write(".ttl", [TINY]);
    const input: Input = { path, format: "turtle", bytes: TINY.length, statements: 2 };
    const none = { bytes: 0, statements: 0 };
    const converter = { name: "Ridley", role: "ridley", runs: RUNS, command: ridleyConvert } as const;
    const sides: Side[] = [
      // A rate would mean nothing for so small a file.
      { ...converterSide(converter, { input, probe: input, to: "nquads" }, context.workspace), input: none },
      { name: "node -e 0", role: "floor", runs: RUNS, input: none, time: () => run([process.execPath, "-e", "0"]) },
    ];
    const result = await compare("Two statements of Turtle to N-Quads", sides, context);
    const [ridley, node] = result.rows;
    const excess = ridley && node && (median(ridley.seconds) - median(node.seconds)) * 1000;
    const target = atMost(40, (milliseconds) => `${formatNumber(milliseconds)} ms`, 20);
    judge(result, "Time beyond node -e 0", excess, target);
    yield result;
  },
};
