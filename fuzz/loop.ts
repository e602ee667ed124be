// Runs numbered trials, each from a seed of its own, and reports their verdicts and faults.

import { Command, InvalidArgumentError } from "commander";
import { Random } from "./random.js";
import { startWatchdog } from "./watchdog.js";

const HANG_SECONDS = 10;
const PROGRESS_INTERVAL = 100_000;

function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of at most nine digits.");
}

export interface FuzzFlags {
  seed: number;
  count: number;
  first: number;
  show: number;
}

export function parseFuzzFlags(command: string, purpose: string, count: number): FuzzFlags {
  return new Command(command)
    .description(`${purpose} The same flags give the same inputs.`)
    .option("--seed <number>", "the seed of all random choices", wholeNumber, 1)
    .option("--count <number>", "how many inputs to try", wholeNumber, count)
    .option("--first <number>", "the index of the first input, to replay one", wholeNumber, 0)
    .option("--show <number>", "how many faults of each kind to print", wholeNumber, 3)
    .parse()
    .opts<FuzzFlags>();
}

function tally(counts: Map<string, number>, key: string): number {
  const total = (counts.get(key) ?? 0) + 1;
  counts.set(key, total);
  return total;
}

/** `run` gives its verdicts, and throws at a fault. */
export async function fuzz(
  command: string,
  { seed, count, first, show }: FuzzFlags,
  choose: (random: Random) => { describe(): string; run(): Promise<string[]> },
): Promise<void> {
  // Most inputs make errors, and their stacks would take much of the time. A replay keeps them.
  if (count > 1) Error.stackTraceLimit = 0;

  const replay = `${command} --seed ${seed} --count 1 --first `;
  const begin = startWatchdog(HANG_SECONDS, `An input hangs. To replay it: ${replay}`);
  const verdicts = new Map<string, number>();
  const faults = new Map<string, number>();

  for (let done = 0; done < count; done++) {
    if (done > 0 && done % PROGRESS_INTERVAL === 0) console.log(`${done} inputs`);
    const index = first + done;
    begin(index);
    const { describe, run } = choose(new Random(seed, index));
    if (count === 1) console.log(describe());
    try {
      for (const verdict of await run()) tally(verdicts, verdict);
    } catch (error) {
      const report = (error as Error).stack ?? String(error);
      const [kind = ""] = report.split("\n");
      if (tally(faults, kind) <= show) console.log(`\n${replay}${index}\n${describe()}\n${report}`);
    }
  }

  console.log(`\n${count} inputs, with ${faults.size === 0 ? "no faults" : "FAULTS"}`);
  for (const [name, total] of [...[...verdicts].sort(([, a], [, b]) => b - a), ...faults]) {
    console.log(`${String(total).padStart(9)}  ${name}`);
  }
  process.exitCode = faults.size === 0 ? 0 : 1;
}
