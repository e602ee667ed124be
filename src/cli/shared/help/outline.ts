// Walks a command's definition and manual into plain data, from which both help and completion are made.

import type { Argument, Command, Option } from "commander";
import { FILES, type Manual, type Values } from "./manual.js";

export interface Flag {
  /** As in `-o, --output <file>`. */
  readonly term: string;
  /** The short name first, if there is one. */
  readonly names: readonly string[];
  readonly description: string;
  readonly group: string;
  readonly isHidden: boolean;
  /** `undefined` for a flag that takes no value. */
  readonly values: Values | undefined;
}

export interface Operand {
  /** As in `<before>` or `[input...]`. */
  readonly term: string;
  readonly description: string;
  readonly repeats: boolean;
  readonly values: Values;
}

export interface Outline {
  /** As it is typed: `ridley rdf get`. */
  readonly path: string;
  readonly name: string;
  readonly summary: string;
  readonly operands: readonly Operand[];
  /** Its own, and then those of its parents. */
  readonly flags: readonly Flag[];
  readonly commands: readonly Outline[];
  readonly manual: Manual;
}

const OTHER_FLAGS = "Options:";

const ROOT: Manual = {
  values: { "<file>": FILES, "<path>": FILES, "<file[:password]>": FILES, "<folder>": { paths: "folders" } },
};

const HELP_FLAGS: readonly Flag[] = Object.entries({
  "-h": "print a short help",
  "--help": "print the complete help",
}).map(([term, description]) => ({
  term,
  names: [term],
  description,
  group: OTHER_FLAGS,
  isHidden: false,
  values: undefined,
}));

function inheriting(parent: Manual, own: Manual = {}): Manual {
  return {
    ...(parent.page && { page: parent.page }),
    ...own,
    values: { ...parent.values, ...own.values },
    statuses: { ...parent.statuses, ...own.statuses },
    environment: { ...parent.environment, ...own.environment },
  };
}

function flagOf(option: Option, { values = {} }: Manual): Flag {
  const names = [option.short, option.long].filter((name) => name !== undefined);
  const placeholder = option.flags.slice(option.flags.indexOf("<"));
  return {
    term: option.flags,
    names,
    description: option.description,
    group: option.helpGroupHeading ?? OTHER_FLAGS,
    isHidden: option.hidden,
    values: option.required ? (values[names.at(-1) as string] ?? values[placeholder] ?? {}) : undefined,
  };
}

function operandOf(argument: Argument, { values = {} }: Manual): Operand {
  const name = argument.name() + (argument.variadic ? "..." : "");
  return {
    term: argument.required ? `<${name}>` : `[${name}]`,
    description: argument.description,
    repeats: argument.variadic,
    values: values[argument.name()] ?? {},
  };
}

function lineageOf(command: Command): Command[] {
  return command.parent ? [command, ...lineageOf(command.parent)] : [command];
}

/** `manual` is that of the program: the command at the top. */
export function outlineOf(command: Command, manual: Manual): Outline {
  const lineage = lineageOf(command);
  const names = lineage.map((each) => each.name()).reverse();
  const own = names
    .slice(1)
    .reduce((parent, name) => inheriting(parent, parent.commands?.[name]), inheriting(ROOT, manual));
  const path = names.join(" ");
  return {
    path,
    name: path.slice(path.lastIndexOf(" ") + 1),
    summary: command.description(),
    operands: command.registeredArguments.map((argument) => operandOf(argument, own)),
    flags: [...lineage.flatMap(({ options }) => options.map((option) => flagOf(option, own))), ...HELP_FLAGS],
    commands: command.commands.map((each) => outlineOf(each, manual)),
    manual: own,
  };
}
