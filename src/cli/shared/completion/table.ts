// Turns the outline of the commands into the table that every completion script holds.
//
// A key is a command, a space, and then a place in its arguments:
//
//   ridley sort -      a flag. Every command has this key
//   ridley sort -c     the value of that flag. A flag that takes no value has no key
//   ridley diff 1      an operand, counted from 0. A subcommand is operand 0 of its parent
//   ridley sort +      any operand that has no key of its own

import type { Values } from "../help/manual.js";
import type { Outline } from "../help/outline.js";

/** What is offered at some places. */
export interface Entry {
  readonly keys: string[];
  readonly words: readonly (readonly [word: string, description: string])[];
  readonly paths: NonNullable<Values["paths"]> | "none";
  /** As in `Values`, or empty. */
  readonly source: string;
}

type Place = readonly [key: string, offers: Omit<Entry, "keys">];

/** A menu has little room, so defaults and further sentences are left to the help. */
function brief(description: string): string {
  return description.replace(/ \(default: .*?\)|\. [A-Z].*/g, "");
}

function listing(words: Entry["words"]): Place[1] {
  return { words: words.map(([word, description]) => [word, brief(description)]), paths: "none", source: "" };
}

function offering({ tables = [], paths, source = "" }: Values): Place[1] {
  return { ...listing(tables.flatMap(({ words }) => Object.entries(words))), paths: paths ?? "none", source };
}

function* placesOf({ path, flags, operands, commands }: Outline): Generator<Place> {
  const shown = flags.filter(({ isHidden }) => !isHidden);
  yield [`${path} -`, listing(shown.flatMap(({ names, description }) => names.map((name) => [name, description])))];
  for (const { names, values } of flags) {
    if (values) for (const name of names) yield [`${path} ${name}`, offering(values)];
  }
  for (const [index, { repeats, values }] of operands.entries()) {
    yield [`${path} ${repeats ? "+" : index}`, offering(values)];
  }
  if (commands.length === 0) return;
  const names = commands.map(({ name, summary }) => [name, summary] as const);
  yield [`${path} 0`, listing([...names, ["help", "print the complete help of a command"]])];
  yield [`${path} help -`, listing([])];
  yield [`${path} help 0`, listing(names)];
  for (const command of commands) yield* placesOf(command);
}

/** Places that offer the same share an entry. */
export function tableOf(outline: Outline): Entry[] {
  const entries = new Map<string, Entry>();
  for (const [key, offers] of placesOf(outline)) {
    const identity = JSON.stringify(offers);
    const entry = entries.get(identity) ?? { ...offers, keys: [] };
    entries.set(identity, entry);
    entry.keys.push(key);
  }
  return [...entries.values()];
}
