// `ridley lv2`: lists and describes plugins.

import { parseArgs } from "node:util";
import { ExitStatus, UsageError } from "../../../io/messages/failure.js";
import { UNDER_STRICT } from "../../../io/messages/losses.js";
import { say } from "../../../io/messages/terminal.js";
import { World } from "../../../lv2/world/world.js";
import type { Call } from "../../shared/definition.js";
import { print } from "../../shared/terminal/output.js";
import { NO_NAME, pluginJson, pluginText, printable } from "./report.js";

function complain(message: string): void {
  say(`ridley: ${printable(message)}`);
}

function list(world: World, showsNames: boolean): string {
  // Names and URIs need no specification.
  for (const bundle of world.findBundles()) world.loadBundle(bundle);
  const lines = world.plugins.map((plugin) => {
    const text = showsNames ? plugin.name : plugin.uri;
    if (text === undefined) complain(`warning: <${plugin.uri}> has no doap:name`);
    return `${printable(text ?? NO_NAME)}\n`;
  });
  return lines.join("");
}

function info(world: World, uri: string, isJson: boolean): string {
  const plugin = world.loadAll().plugin(uri);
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
    if (token.name !== "strict" && token.name !== (command === "list" ? "names" : "json"))
      throw new UsageError(`${command} has no option '${token.rawName}'`);
    if (token.value !== undefined) throw new UsageError(`'${token.rawName}' takes no value`);
  }
  if (command === "list" && operands.length > 0) throw new UsageError("list takes no arguments");
  if (command === "info" && operands.length !== 1) throw new UsageError("info needs the URI of one plugin");
  let hasWarned = false;
  const world = new World({
    onWarning({ message }): void {
      hasWarned = true;
      complain(`warning: ${message}`);
    },
  });
  const text =
    command === "list" ? list(world, Boolean(values.names)) : info(world, operands[0] as string, Boolean(values.json));
  if (values.strict && hasWarned) throw new Error(`some of the data was left out ${UNDER_STRICT}`);
  return text;
}

export async function run(call: Call): Promise<ExitStatus> {
  print(await answer(call));
  return ExitStatus.Success;
}
