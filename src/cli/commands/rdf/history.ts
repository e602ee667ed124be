// The resources that commands have worked on, one a line, from which completion draws.

import { describePlainly } from "../../../io/messages/failure.js";
import { harmless } from "../../../io/messages/highlighting.js";
import { userFile } from "../../../io/open/user-folders.js";
import { appendLine, readOptional } from "../../../io/output/small-files.js";
import { remark } from "./messages.js";

function isEntry(line: string): boolean {
  return /^\S+$/.test(line) && harmless(line) === line;
}

export function readHistory(): string[] {
  return [...new Set(readOptional(userFile("resource.history")).split(/\r?\n/).filter(isEntry))];
}

/** Adds those that are new. A failure is only a warning, as the command's own work is done. */
export function addToHistory(iris: ReadonlySet<string>): void {
  try {
    const old = new Set(iris.size > 0 ? readHistory() : []);
    for (const iri of iris) if (isEntry(iri) && !old.has(iri)) appendLine(userFile("resource.history"), iri);
  } catch (error) {
    remark(describePlainly(error));
  }
}
