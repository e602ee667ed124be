// The names of the syntaxes on the command line.

import { findSyntax, SYNTAXES } from "../../../core/internal/syntaxes.js";
import { UsageError } from "../../../io/messages/failure.js";

export const SYNTAX_NAMES = SYNTAXES.flatMap(({ name }) => name ?? []);

export function parseSyntax(name: string): string {
  const format = findSyntax(name)?.name;
  if (!format) throw new UsageError(`unknown syntax '${name}': use ${SYNTAX_NAMES.join(", ")}`);
  return format;
}
