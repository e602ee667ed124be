// N3.js's names for syntaxes.

import type { Format } from "ridley";
import { findSyntax, quote } from "../core/internal.js";

/** The syntax that a name stands for. As in N3.js, an unknown name is as good as none. Throws for Notation3. */
export function formatOf(name: string | null | undefined): Format | undefined {
  if (typeof name !== "string") return undefined;
  if (/(?:\bn|notation[ -]?)3/i.test(name)) {
    throw new TypeError(
      `Notation3 (N3) is not supported, so the format cannot be ${quote(name)}: ` +
        'use "Turtle" if the document has no formulas, rules or variables, and otherwise the n3 package',
    );
  }
  const syntax = findSyntax(name.replace(/\*|-?star$/i, ""));
  return syntax?.plugin ? undefined : (syntax?.name as Format | undefined);
}
