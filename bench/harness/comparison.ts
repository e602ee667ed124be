// Checks that the sides of a case agree, and then times them in turns.

import { isDeepStrictEqual } from "node:util";
import type { Digest } from "../data/digest.js";
import type { Case, Row } from "../report/results.js";
import type { Sample } from "./process.js";
import type { Context } from "./section.js";

export interface Side {
  /** For a peer, its name in the table of versions, and perhaps a comma and how it is used. */
  name: string;
  role: Row["role"];
  input: { bytes: number; statements: number };
  /** The most that it gets. A slow side gets fewer: see `ENOUGH_SECONDS`. */
  runs: number;
  /** Does the work once, and gives the statements that came of it beside those that should have. */
  check?(): Promise<{ actual: Digest; expected: Digest }>;
  time(): Promise<Sample>;
}

/** A side gets no further run once its runs have taken this long. A long run has averaged out much of the noise itself. */
const ENOUGH_SECONDS: Record<Side["role"], number> = { ridley: 8, floor: 8, peer: 4 };

function describeDigest({ statements, hash }: Digest): string {
  return `${statements} statements with digest ${hash}`;
}

/** Whether a side may be timed. If not, the case says why. */
async function admit(side: Side, result: Case, { versions, workspace }: Context): Promise<boolean> {
  if (versions[side.name.replace(/,.*/, "")] === null) {
    result.notes.push(`${side.name} is not installed.`);
    return false;
  }
  try {
    const digests = await side.check?.();
    if (!digests || isDeepStrictEqual(digests.actual, digests.expected)) return true;
    const { actual, expected } = digests;
    result.failures.push(`${side.name} disagrees: ${describeDigest(actual)}, against ${describeDigest(expected)}.`);
  } catch (error) {
    result[side.role === "peer" ? "notes" : "failures"].push(
      `${side.name} gave an error: ${workspace.describe(error)}`,
    );
  }
  return false;
}

/** Measures a case, and leaves its verdicts to the caller. A side that is missing or wrong has no row. */
export async function compare(title: string, sides: Side[], context: Context): Promise<Case> {
  const result: Case = { title, rows: [], verdicts: [], notes: [], failures: [] };
  const samples = new Map<Side, Sample[]>();
  for (const side of sides) if (await admit(side, result, context)) samples.set(side, []);

  // Each round runs every side once, so a change in the machine's speed falls on all alike.
  const spent = new Map<Side, number>();
  const rounds = Math.max(...sides.map(({ runs }) => runs));
  for (let round = 0; round < rounds; round++) {
    for (const [side, taken] of samples) {
      // A side with fewer runs has them spread over the rounds.
      if (taken.length * rounds >= (round + 1) * side.runs) continue;
      const before = spent.get(side) ?? 0;
      if (before >= ENOUGH_SECONDS[side.role]) continue;
      const start = performance.now();
      try {
        taken.push(await side.time());
        spent.set(side, before + (performance.now() - start) / 1000);
      } catch (error) {
        result.failures.push(`${side.name} gave an error while timed: ${context.workspace.describe(error)}`);
        samples.delete(side);
      }
    }
  }

  for (const [{ name, role, input }, taken] of samples) {
    const peaks = taken.flatMap(({ peakBytes }) => peakBytes ?? []);
    result.rows.push({
      name,
      role,
      bytes: input.bytes,
      statements: input.statements,
      seconds: taken.map(({ seconds }) => seconds),
      peakBytes: peaks.length > 0 ? Math.max(...peaks) : undefined,
    });
  }
  return result;
}
