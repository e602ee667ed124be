// `ridley shell`: runs the library's shell on the streams of this process.

import { describeFailure, type ExitStatus } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { knownPrefixes } from "../../../io/open/known-prefixes.js";
import { Shell } from "../../../shell/shell.js";
import type { Call } from "../../shared/definition.js";
import type { ContextFlags } from "../../shared/flags/context-flags.js";
import { contextOptionsOf } from "../../shared/flags/contexts.js";
import type { RequestFlags } from "../../shared/flags/request-flags.js";
import { httpSettingsOf } from "../../shared/flags/request-settings.js";

export async function run({ command }: Call): Promise<ExitStatus> {
  // A reader that has gone is no reason for a stack trace. The shell reports any other failure of its output.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    const { history, lax, strict, ...flags } = command.opts<
      RequestFlags & ContextFlags & { history: boolean; lax?: boolean; strict?: boolean }
    >();
    const http = httpSettingsOf(flags);
    const shell = new Shell({
      ...http,
      ...contextOptionsOf(flags, () => http),
      lax,
      strict,
      historyFile: history ? undefined : false,
      knownPrefixes: await knownPrefixes((message) => say(describeFailure(message))),
    });
    for (const store of command.args) await shell.open(store);
    return await shell.run();
  } finally {
    // A script that stops early must not wait for the end of its pipe.
    process.stdin.destroy();
  }
}
