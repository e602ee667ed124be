// `ridley count`: prints the number of statements.

import { visible } from "../../core/internal.js";
import { readAll } from "../converting.js";
import { ExitStatus } from "../failure.js";
import type { Flags } from "../flags.js";
import { withOutput } from "../outputs.js";
import { settingsFrom } from "../settings.js";
import { showStatus } from "../terminal.js";

export async function run(inputs: string[], flags: Flags & { each?: boolean }): Promise<ExitStatus> {
  const settings = settingsFrom(inputs, flags, false);
  await withOutput(settings, async (output) => {
    const print = (line: string): void => {
      showStatus();
      output.write(Buffer.from(`${line}\n`));
    };
    if (flags.each) await readAll(settings, output, { onCount: (name, count) => print(`${count}\t${visible(name)}`) });
    else print(`${await readAll(settings, output)}`);
  });
  return ExitStatus.Success;
}
