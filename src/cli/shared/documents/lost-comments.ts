// Warns when the output of a command replaces an input whose comments it does not keep.

import type { Caret, ReadOptions } from "ridley";
import { visible } from "../../../core/internal/errors.js";
import { paint, say } from "../../../io/messages/terminal.js";
import type { Input } from "../../../io/open/documents.js";

/** The listener for the comments of such an input. It warns of the first. */
export function warnOfComments({ name, syntax }: Input): NonNullable<ReadOptions["onComment"]> {
  let hasWarned = false;
  return (text: string, { line, column }: Caret): void => {
    if (hasWarned) return;
    hasWarned = true;
    const place = paint("bold", `${visible(name)}:${line}:${column}:`);
    const loss = syntax.namesLosses ? text : "its comments";
    say(`${place} ${paint("yellow", "warning:")} the output replaces this file, without ${loss}`);
  };
}
