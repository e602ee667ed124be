// Decides the syntax of a document that nobody has named one for, from how it begins and how it is labelled.

import { Capacity } from "../../../assembly/layout.js";
import { ANY_SYNTAX, SYNTAXES, type SyntaxInfo } from "../syntaxes.js";

/** What a document's media type or extension says. */
export interface Label {
  readonly syntax: SyntaxInfo;
  /** Whether documents in other syntaxes are often labelled so, as they are with `.owl`. */
  readonly isLoose: boolean;
}

/** What may come before the first element of XML or HTML. */
const PROLOG = /^(?:\s|<\?[^>]*>|<!--(?:(?!-->).)*-->)*/s;
/** After any prolog, too little to tell by. */
const UNFINISHED = /^(?:<[^>]*|<!--.*|[\s[\]{}]*(?:[\w.-]*|"[^"]*))$/s;

/** How documents that are not RDF begin, after any prolog. */
const OTHER_KINDS: readonly [RegExp, string][] = [[/^<(?:!doctype\s+html|html|head|body)(?:[\s>]|$)/i, "an HTML page"]];

/**
 * The start of a document, in a form that shows ASCII in UTF-16 too. It is `undefined` while more could change what
 * the document seems to be, so that the choice does not depend on where a chunk ends.
 */
export function startOf(bytes: Uint8Array, text: string, isEnded: boolean): string | undefined {
  const head = (String.fromCharCode(...bytes.subarray(0, Capacity.Head)) + text).slice(0, Capacity.Head);
  const start = head.replace(/^[\xef\xbb\xbf\xfe\xff\ufeff]+|\0/g, "");
  return isEnded || head.length === Capacity.Head || !UNFINISHED.test(start.replace(PROLOG, "")) ? start : undefined;
}

/** The syntax that a document begins in; or what it is instead, such as "an HTML page"; or nothing that is known. */
export function identify(start: string): SyntaxInfo | string | undefined {
  const body = start.replace(PROLOG, "");
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(body))?.[1];
  return other ?? [...SYNTAXES, ANY_SYNTAX].find(({ begins }) => begins?.test(start));
}

/** The content decides between the core's syntaxes and the others, as labels are often wrong. The label does the rest. */
export function chooseSyntax(start: string, label?: Label): SyntaxInfo {
  const seen = identify(start);
  if (typeof seen !== "object") return label?.syntax ?? ANY_SYNTAX;
  if (label && !label.isLoose && seen.proof?.test(start) === false) return label.syntax;
  return seen === ANY_SYNTAX && label?.syntax.code !== undefined && !label.isLoose ? label.syntax : seen;
}
