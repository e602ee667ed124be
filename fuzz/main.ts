// `npm run fuzz`: mutates documents, and checks the built reader and writer on each.

import { Command, InvalidArgumentError } from "commander";
import { Random } from "./random.js";
import { loadSeeds } from "./seeds.js";
import { chooseTrial, runTrial } from "./trial.js";
import { startWatchdog } from "./watchdog.js";

const HANG_SECONDS = 10;
const PROGRESS_INTERVAL = 100_000;

function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of at most nine digits.");
}

const { seed, count, first, show } = new Command("npm run fuzz --")
  .description("Mutate documents, and check the reader and the writer on each. The same flags give the same inputs.")
  .option("--seed <number>", "the seed of all random choices", wholeNumber, 1)
  .option("--count <number>", "how many inputs to try", wholeNumber, 100_000)
  .option("--first <number>", "the index of the first input, to replay one", wholeNumber, 0)
  .option("--show <number>", "how many faults of each kind to print", wholeNumber, 3)
  .parse()
  .opts<{ seed: number; count: number; first: number; show: number }>();

function tally(counts: Map<string, number>, key: string): number {
  const total = (counts.get(key) ?? 0) + 1;
  counts.set(key, total);
  return total;
}

// Most inputs make errors, and their stacks would take much of the time. A replay keeps them.
if (count > 1) Error.stackTraceLimit = 0;

const seeds = loadSeeds();
console.log(`Seed ${seed}, with ${seeds.own.length} documents of our own and ${seeds.outside.length} from the suites`);
const replay = `npm run fuzz -- --seed ${seed} --count 1 --first `;
const begin = startWatchdog(HANG_SECONDS, `An input hangs. To replay it: ${replay}`);
const verdicts = new Map<string, number>();
const faults = new Map<string, number>();

for (let done = 0; done < count; done++) {
  if (done > 0 && done % PROGRESS_INTERVAL === 0) console.log(`${done} inputs`);
  const index = first + done;
  begin(index);
  const trial = chooseTrial(seeds, new Random(seed, index));
  const describe = (): string => JSON.stringify({ ...trial, document: trial.document.toString() });
  if (count === 1) console.log(describe());
  try {
    tally(verdicts, await runTrial(trial));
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
