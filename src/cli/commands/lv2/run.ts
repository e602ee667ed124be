// `ridley lv2`: lists and describes plugins.

import { parseArgs } from "node:util";
import { ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { World } from "../../../lv2/world/world.js";
import type { Call } from "../../shared/definition.js";
import { print } from "../../shared/terminal/output.js";
import { NO_NAME, pluginJson, pluginText, printable } from "./report.js";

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
async function answer({ words, help }: Call): Promise<string> {
  const options = { names: { type: "boolean", short: "n" }, help: { type: "boolean", short: "h" } } as const;
  const { values, positionals, tokens } = parseArgs({ args: [...words], options, strict: false, tokens: true });
  const [command, ...operands] = positionals;
  if (values.help || command === "help") {
    const isShort = Boolean(values.help) && !words.includes("--help");
    return help(isShort, command === "help" ? operands[0] : command);
  }
  if (command !== "list" && command !== "info") {
    throw new UsageError(command === undefined ? "lv2 needs a command: list or info" : `unknown command '${command}'`);
  }
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (token.name !== (command === "list" ? "names" : "json"))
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

export async function run(call: Call): Promise<ExitStatus> {
  print(await answer(call));
  return ExitStatus.Success;
}
