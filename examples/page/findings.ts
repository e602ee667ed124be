// Counts the errors and warnings of a document, and words the first of them in terms of the page's controls.

import { describeFault, type Fault, visible } from "../../src/core/internal/errors.js";
import { utf8Decoder } from "../../src/core/internal/runtime.js";
import { inPageTerms } from "./hints.js";
import type { Excerpt, Finding } from "./messages.js";

/** How many errors are listed, and how many warnings. */
const MOST_LISTED = 100;
/** How many characters of the line are shown on each side of a fault. */
const REACH = 100;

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
    this.listed.push({
      ...details,
      hint: details.hint && inPageTerms(details.hint),
      isWarning,
      excerpt: excerptOf(fault),
    });
  };
}
