// `ridley shell`.

import { parseArgs } from "node:util";
import { describeError } from "../workbench/messages.js";
import { Shell } from "./shell.js";

const HELP = `Usage: ridley shell [options] [STORE]

Explore graphs interactively, or run the commands on standard input as a script.
STORE is a SQLite file to open, or for the command save to make.
The command help lists the commands.

Options:
  --timeout SECONDS  how long a server may keep silent (default: 30)
  --no-history       neither read nor write the history file
  -h, --help         show this help
`;

const OPTIONS = {
  timeout: { type: "string" },
  "no-history": { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

interface Settings {
  readonly store: string | undefined;
  readonly timeout: number | undefined;
  readonly historyFile: false | undefined;
  readonly help: boolean;
}

function settingsOf(words: readonly string[]): Settings {
  const { values, positionals } = parseArgs({ args: [...words], options: OPTIONS, allowPositionals: true });
  const timeout = values.timeout === undefined ? undefined : Number(values.timeout);
  if (timeout !== undefined && !(timeout > 0)) throw new Error("--timeout takes a positive number of seconds");
  if (positionals.length > 1) throw new Error("only one store can be open");
  return { store: positionals[0], timeout, historyFile: values["no-history"] ? false : undefined, help: !!values.help };
}

/** Runs the command, reports its errors, and gives its exit status. */
export async function run(words: readonly string[]): Promise<number> {
  // A reader that has gone is no reason for a stack trace. The shell reports any other failure of its output.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  let settings: Settings;
  try {
    settings = settingsOf(words);
  } catch (error) {
    const [reason = ""] = describeError(error).split(/\.\s/);
    process.stderr.write(`ridley: ${reason.charAt(0).toLowerCase()}${reason.slice(1)} (see ridley shell --help)\n`);
    return 2;
  }
  if (settings.help) {
    process.stdout.write(HELP);
    return 0;
  }
  try {
    const shell = new Shell(settings);
    if (settings.store !== undefined) await shell.open(settings.store);
    return await shell.run();
  } catch (error) {
    process.stderr.write(`ridley: ${describeError(error)}\n`);
    return 1;
  } finally {
    // A script that stops early must not wait for the end of its pipe.
    process.stdin.destroy();
  }
}
