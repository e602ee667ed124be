// The names of the syntaxes on the command line.

import { UsageError } from "../cli/failure.js";
import { findSyntax, SYNTAXES } from "../core/internal.js";

export const SYNTAX_NAMES = SYNTAXES.flatMap(({ name }) => name ?? []);

export function parseSyntax(name: string): string {
  const format = findSyntax(name)?.name;
  if (!format) throw new UsageError(`unknown syntax '${name}': use ${SYNTAX_NAMES.join(", ")}`);
  return format;
}
