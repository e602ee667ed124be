// How time and memory grow with documents of awkward shapes, between two sizes ten times apart.
//
// A third size, ten times smaller again, warms up each process and gives the floor above which memory is counted.

import { statSync } from "node:fs";
import { SHAPES, type Shape } from "../data/shapes.js";
import { compare, type Side } from "../harness/comparison.js";
import type { Context, Section } from "../harness/section.js";
import { atMost, judge } from "../harness/targets.js";
import { formatNumber, formatRatio, MB, median } from "../report/figures.js";
import type { Case, Row } from "../report/results.js";

const RUNS = 3;
/** Linear growth is 10× and quadratic 100×. Caches, and buffers that double, take the former up to this. */
const LINEAR = atMost(20, formatRatio);
/** The collector alone moves a peak by about this much, so a smaller rise counts as this. */
const LEAST_RISE = 10 * MB;

function memoryGrowth(floor: Row, small: Row, large: Row): number | undefined {
  if (!floor.peakBytes || !small.peakBytes || !large.peakBytes) return undefined;
  const base = floor.peakBytes;
  return Math.max(large.peakBytes - base, LEAST_RISE) / Math.max(small.peakBytes - base, LEAST_RISE);
}

async function measure(shape: Shape, context: Context): Promise<Case> {
  const { children, workspace, scale } = context;
  const { format, chunkSize } = shape;
  const write = (count: number): string => workspace.write(`.${format}`, shape.text(count));
  const least = Math.ceil((shape.count * scale) / 100);
  const warmUpPath = write(least);
  const side = (count: number, role: Side["role"], path: string = write(count)): Side => {
    const { statements, warnings } = shape.expect(count);
    return {
      name: `${formatNumber(count)} ${shape.unit}`,
      role,
      // The largest size takes long enough for one run to do, and the floor gives only its memory.
      runs: count === least * 10 ? RUNS : 1,
      input: { bytes: statSync(path).size, statements },
      async time() {
        const reply = await children.run("shape", { path, warmUpPath, format, chunkSize, depth: count + 1 });
        if (reply.statements === statements && reply.warnings === warnings) return reply;
        throw new Error(`it gave ${reply.statements} statements and ${reply.warnings} warnings`);
      },
    };
  };
  const sides = [side(least, "floor", warmUpPath), side(least * 10, "ridley"), side(least * 100, "ridley")];
  const result = await compare(shape.title, sides, context);
  const [floor, small, large] = result.rows;
  if (floor && small && large) {
    judge(result, "Time for ten times the size", median(large.seconds) / median(small.seconds), LINEAR);
    judge(result, "Memory for ten times the size", memoryGrowth(floor, small, large), LINEAR);
  }
  return result;
}

export const scaling: Section = {
  name: "scaling",
  title: "Awkward documents, converted to Turtle",
  layout: "figures",
  async *run(context) {
    for (const shape of SHAPES) yield await measure(shape, context);
  },
};
