// Says from paired times whether one build is slower than another, and how sure that is.
//
// The estimate is that of Hodges and Lehmann, on the logarithms of the ratios, with the exact interval of Wilcoxon's
// signed-rank test. It assumes no bell curve, and a few disturbed runs do not move it.

import { median } from "../report/figures.js";

export type Outcome = "faster" | "slower" | "same" | "too noisy to tell";

/** The change in time and its interval, as shares: 0.05 is 5% more time. */
export interface Change {
  estimate: number;
  low: number;
  high: number;
  outcome: Outcome;
}

/** High, because the interval is looked at again after each pair, and in many cases. */
export const CONFIDENCE = 0.98;
/** A change of 5% in a hot path must be found, and beside the fixed costs of a run it can show as only 3%. */
const THRESHOLD = 0.02;
/** For "same", the interval must exclude a change of this size. */
const MOST_IF_SAME = 0.03;
/** For "faster" or "slower", the interval must exclude a change as small as this. */
const LEAST_IF_CHANGED = 0.005;

/** How many of the sorted averages lie outside the interval at each end; or -1, if there are too few pairs for one. */
function countOutside(pairs: number): number {
  // The chance of each sum of ranks, when each rank counts on the toss of a coin.
  let chances = [1];
  for (let rank = 1; rank <= pairs; rank++) {
    const before = chances;
    chances = Array.from(
      { length: before.length + rank },
      (_, sum) => ((before[sum] ?? 0) + (before[sum - rank] ?? 0)) / 2,
    );
  }
  let tail = 0;
  for (const [sum, chance] of chances.entries()) {
    tail += chance;
    if (tail > (1 - CONFIDENCE) / 2) return sum - 1;
  }
  return -1;
}

function outcomeOf(estimate: number, low: number, high: number): Outcome {
  if (estimate > THRESHOLD) return low > LEAST_IF_CHANGED ? "slower" : "too noisy to tell";
  if (estimate < -THRESHOLD) return high < -LEAST_IF_CHANGED ? "faster" : "too noisy to tell";
  return low > -MOST_IF_SAME && high < MOST_IF_SAME ? "same" : "too noisy to tell";
}

/** Each ratio is the new time over the old one, in one pair of runs. With under seven, the interval is unbounded. */
export function estimateChange(ratios: readonly number[]): Change {
  const logs = ratios.map(Math.log);
  const averages = logs
    .flatMap((first, index) => logs.slice(index).map((second) => (first + second) / 2))
    .sort((left, right) => left - right);
  const outside = countOutside(logs.length);
  const estimate = Math.expm1(median(averages));
  const low = Math.expm1(averages[outside] ?? Number.NEGATIVE_INFINITY);
  const high = Math.expm1(averages[averages.length - 1 - outside] ?? Number.POSITIVE_INFINITY);
  return { estimate, low, high, outcome: outcomeOf(estimate, low, high) };
}
