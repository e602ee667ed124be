// `ridley rdf`: runs the subcommand that was named.

import { ExitStatus } from "../../../io/messages/failure.js";
import type { Call } from "../../shared/definition.js";
import { requestVerdicts, warnOfIdleFlags } from "../../shared/flags/idle-flags.js";
import { complete } from "./completion.js";
import { Context, type Flags } from "./context.js";
import { addToHistory } from "./history.js";
import { printLines } from "./output.js";
import { gspDelete, gspPut, put, remove } from "./subcommands/changing.js";
import { diff } from "./subcommands/comparing.js";
import { getNtriples, skolemize, turtleize } from "./subcommands/converting.js";
import { count, desc, list } from "./subcommands/describing.js";
import { nscollect, nsdist } from "./subcommands/distributing.js";
import { edit } from "./subcommands/editing.js";
import { get, gspGet, head, headn } from "./subcommands/fetching.js";
import { color, ns } from "./subcommands/naming.js";
import { split } from "./subcommands/splitting.js";
import { COMPLETE, type SUBCOMMANDS } from "./subcommands.js";

type Runner = (context: Context, ...operands: string[]) => Promise<ExitStatus> | Promise<void>;

const RUNNERS: Readonly<Record<keyof typeof SUBCOMMANDS, Runner>> = {
  ns,
  get,
  "get-ntriples": getNtriples,
  head,
  headn,
  desc,
  list,
  count,
  put,
  delete: remove,
  edit,
  "gsp-get": gspGet,
  "gsp-put": gspPut,
  "gsp-delete": gspDelete,
  turtleize,
  skolemize,
  nscollect,
  nsdist,
  split,
  diff,
  color,
};

export async function run(call: Call): Promise<ExitStatus> {
  const { words, command, outline } = call;
  if (words[0] === COMPLETE) {
    await printLines(await complete(outline, words.slice(1)));
    return ExitStatus.Success;
  }
  const name = command.name() as keyof typeof RUNNERS | "completion";
  if (name === "completion") return (await import("../../shared/completion/script.js")).run(call, ["rdf", "ridley"]);
  const context = new Context(command.optsWithGlobals<Flags>());
  const status = await RUNNERS[name](context, ...command.args);
  if (!context.settings.hasRequested) warnOfIdleFlags(requestVerdicts(context.flags));
  addToHistory(context.visited);
  return status ?? ExitStatus.Success;
}
