// The verdicts of `--against`, on seeded ratios.

import { expect, test } from "vitest";
import { estimateChange } from "../../bench/against/statistic.js";
import { Random } from "../../fuzz/random.js";

const SEEDS = 200;

/** Ratios that scatter by up to `noise`. In one pair of twenty, a side is disturbed and takes 40% longer. */
function ratios(seed, pairs, change, noise) {
  const random = new Random(seed, 0);
  const time = () => (1 + (noise * random.below(1000)) / 1000) * (random.oneIn(40) ? 1.4 : 1);
  return Array.from({ length: pairs }, () => ((1 + change) * time()) / time());
}

const changes = (...given) => Array.from({ length: SEEDS }, (_, seed) => estimateChange(ratios(seed, ...given)));
const share = (all, isCounted) => all.filter(isCounted).length / all.length;

test.each([
  [0, "same"],
  [0.05, "slower"],
  [-0.05, "faster"],
])("a change of %d is called %s, in spite of disturbed runs", (change, right) => {
  const all = changes(30, change, 0.04);
  expect(share(all, ({ outcome }) => outcome === right)).toBeGreaterThan(0.97);
  expect(share(all, ({ outcome }) => outcome !== right && outcome !== "too noisy to tell")).toBe(0);
});

test("under heavy noise the interval holds the true change, and there is seldom a verdict", () => {
  const all = changes(12, 0.05, 0.5);
  expect(share(all, ({ low, high }) => low <= 0.05 && high >= 0.05)).toBeGreaterThan(0.95);
  expect(share(all, ({ outcome }) => outcome === "too noisy to tell")).toBeGreaterThan(0.85);
});

test("seven pairs are the fewest with an interval, which is then their range", () => {
  const seven = [1.1, 1.11, 1.12, 1.13, 1.14, 1.15, 1.16];
  expect(estimateChange(seven)).toMatchObject({
    low: expect.closeTo(0.1),
    high: expect.closeTo(0.16),
    outcome: "slower",
  });
  expect(estimateChange(seven.slice(1))).toMatchObject({
    high: Number.POSITIVE_INFINITY,
    outcome: "too noisy to tell",
  });
});
