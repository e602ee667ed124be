// Counts the errors and warnings of a document, and words the first of them in terms of the page's controls.

import { describeFault, type Fault, visible } from "../../src/core/internal/errors.js";
import { utf8Decoder } from "../../src/core/internal/runtime.js";
import { findSyntax } from "../../src/core/internal/syntaxes.js";
import { reword, useSpelling } from "../../src/io/messages/advice.js";
import type { Excerpt, Finding } from "./messages.js";

/** How many errors are listed, and how many warnings. */
const MOST_LISTED = 100;
/** How many characters of the line are shown on each side of a fault. */
const REACH = 100;

/** The control that does what each flag of `ridley convert` does. Advice about any other flag names that command. */
const CONTROLS: Readonly<Record<string, string>> = {
  "--base": "“Base IRI”",
  "--lax": "“Go on past errors”",
  "--drop-graphs": "“Merge named graphs”",
  "--to": "“Allow RDF 1.2”",
};

useSpelling((flag, _, value = "") =>
  flag === "--from" ? `“Syntax” set to ${findSyntax(value)?.title ?? "its own"}` : CONTROLS[flag],
);

export const inPageTerms: (message: string) => string = reword;

function excerptOf({ excerpt, indent, column }: Fault): Excerpt | undefined {
  if (excerpt.length === 0) return undefined;
  const glyphs = (bytes: Uint8Array): string[] => Array.from(utf8Decoder.decode(bytes).replaceAll("\t", " "), visible);
  const all = glyphs(excerpt.subarray(0, indent));
  // A byte order mark is in the excerpt, but has no column.
  const before = all.slice(Math.max(0, all.length - Math.min(REACH, column - 1)));
  const [at = " ", ...after] = glyphs(excerpt.subarray(indent));
  return [
    (before.length < column - 1 ? "…" : "") + before.join(""),
    at,
    after.slice(0, REACH).join("") + (after.length > REACH ? "…" : ""),
  ];
}

export class Findings {
  readonly listed: Finding[] = [];
  errors = 0;
  warnings = 0;

  readonly add = (fault: Fault): void => {
    const isWarning = fault.wording?.isAdvisory === true;
    if ((isWarning ? ++this.warnings : ++this.errors) > MOST_LISTED) return;
    const details = describeFault(fault);
    this.listed.push({ ...details, hint: details.hint && reword(details.hint), isWarning, excerpt: excerptOf(fault) });
  };
}
