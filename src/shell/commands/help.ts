// The text of `help`.

import type { Command } from "../language/registry.js";

/** A longer syntax has its summary on the next line. */
const COLUMN = 38;

export const NOTATION_HELP = `Terms are as in Turtle: ex:name, <http://example.org/>, a, "text"@en, 42, _:x.
In a pattern, ?x stands for any term. Tab completes, and Ctrl-C interrupts.`;

export function helpFor({ syntax, summary }: Command): string {
  const lead = syntax.length + 2 > COLUMN ? `${syntax}\n${" ".repeat(COLUMN)}` : syntax.padEnd(COLUMN);
  return (lead + summary).trimEnd();
}
