// `ridley lv2`: lists and describes plugins.

import { parseArgs } from "node:util";
import { ExitStatus, isClosedPipe, reportFailure, UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { World } from "../../../lv2/world/world.js";
import type { Outline } from "../../shared/help/outline.js";
import { NO_NAME, pluginJson, pluginText, printable } from "./report.js";
import { SUBCOMMANDS } from "./subcommands.js";

const OPTIONS = Object.fromEntries(
  [...Object.values(SUBCOMMANDS).map(({ flag }) => flag), { long: "help", short: "h" }].map(({ long, short }) => [
    long,
    { type: "boolean", ...(short && { short }) } as const,
  ]),
);

/** Gives the error, if the text could not be written. */
function send(stream: NodeJS.WriteStream, text: string): Promise<NodeJS.ErrnoException | null | undefined> {
  // An error with no listener would end the process with a stack trace.
  if (stream.listenerCount("error") === 0) stream.on("error", () => {});
  return new Promise((resolve) => stream.write(text, resolve));
}

function complain(message: string): void {
  say(`ridley: ${printable(message)}`);
}

function openWorld(): World {
  return new World({ onWarning: ({ message }) => complain(`warning: ${message}`) });
}

function list(showsNames: boolean): string {
  const world = openWorld();
  // Names and URIs need no specification.
  for (const bundle of world.findBundles()) world.loadBundle(bundle);
  const lines = world.plugins.map((plugin) => {
    const text = showsNames ? plugin.name : plugin.uri;
    if (text === undefined) complain(`warning: <${plugin.uri}> has no doap:name`);
    return `${printable(text ?? NO_NAME)}\n`;
  });
  return lines.join("");
}

function info(uri: string, isJson: boolean): string {
  const plugin = openWorld().loadAll().plugin(uri);
  if (!plugin) throw new Error(`no plugin has the URI <${uri}> (see ridley lv2 list, and LV2_PATH)`);
  return isJson ? pluginJson(plugin) : pluginText(plugin);
}

/** What to print. */
async function answer(words: readonly string[]): Promise<string> {
  const { values, positionals, tokens } = parseArgs({
    args: [...words],
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  const [command, ...operands] = positionals;
  if (values.help || command === "help") {
    const isShort = Boolean(values.help) && !words.includes("--help");
    return (await import("./manual.js")).help(command === "help" ? operands[0] : command, isShort);
  }
  if (command !== "list" && command !== "info") {
    throw new UsageError(command === undefined ? "lv2 needs a command: list or info" : `unknown command '${command}'`);
  }
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (token.name !== SUBCOMMANDS[command].flag.long)
      throw new UsageError(`${command} has no option '${token.rawName}'`);
    if (token.value !== undefined) throw new UsageError(`'${token.rawName}' takes no value`);
  }
  if (command === "list") {
    if (operands.length > 0) throw new UsageError("list takes no arguments");
    return list(Boolean(values.names));
  }
  if (operands.length !== 1) throw new UsageError("info needs the URI of one plugin");
  return info(operands[0] as string, Boolean(values.json));
}

export async function outline(): Promise<Outline> {
  return (await import("./manual.js")).outline();
}

/** Runs the command on the words after `lv2`, and gives its exit status. */
export async function run(words: readonly string[]): Promise<number> {
  try {
    const failure = await send(process.stdout, await answer(words));
    if (failure && !isClosedPipe(failure)) throw new Error(`cannot write the output: ${failure.message}`);
    return ExitStatus.Success;
  } catch (error) {
    return reportFailure(
      error instanceof UsageError ? new UsageError(`${error.message} (see ridley lv2 --help)`) : error,
    );
  }
}
