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
/** How most documents of the core's syntaxes begin. These need no closer look, which would slow a small one. */
const USUAL = /^\s*(?:@prefix |@base |PREFIX |<https?:|<urn:|_:|# )/;
const GLANCE = 32;

/** How documents that are not RDF begin, after any prolog. */
const OTHER_KINDS: readonly [RegExp, string][] = [
  [/^<(?:!doctype\s+html|html|head|body)(?:[\s>]|$)/i, "an HTML page"],
  [/^\[[\s[]*["\d]/, "JSON"],
  [/^(?:Prefix|Ontology)\(/, "OWL in functional syntax"],
  [/^(?:Prefix|Ontology|Namespace):/, "OWL in Manchester syntax"],
  [/^format-version:/, "an OBO file"],
  [/^%PDF-/, "a PDF file"],
];

/** Any control character but white space. */
const CONTROL = /[^\t-\r -\uffff]/g;
const EARLY_CONTROL = /^[ -\uffff]{0,7}[^\t-\r -\uffff]/;
/** A first line with more than printable ASCII, unless it has an IRI before any control character. */
const UNUSUAL_LINE = /^\s*(?![\t -\uffff]*<\w+:[!-~]*>)[\t -~]*[^\t-\r -~]/;
/** Random bytes are one tenth control characters, and the headers of most formats far more. */
const BINARY_SHARE = 0.03;

function syntaxBegun(start: string): SyntaxInfo | undefined {
  return [...SYNTAXES, ANY_SYNTAX].find(({ begins }) => begins?.test(start));
}

/** Whether the first line gives cause to count the control characters of the whole head. */
function mayBeBinary(start: string): boolean {
  return EARLY_CONTROL.test(start) || (!start.startsWith('{"') && UNUSUAL_LINE.test(start) && !syntaxBegun(start));
}

function canTell(start: string): boolean {
  if (UNFINISHED.test(start.replace(PROLOG, "")) || mayBeBinary(start)) return false;
  return /\S.*[\r\n]/.test(start) || (start.length >= 8 && identify(start) !== undefined);
}

/** The first characters of some bytes and the text after them, one for each byte. */
export function headOf(bytes: Uint8Array, text: string, length: number): string {
  const codes = bytes.subarray(0, length) as unknown as number[];
  return (bytes.length > 0 ? String.fromCharCode.apply(null, codes) + text.slice(0, length) : text).slice(0, length);
}

/**
 * The start of a document, in a form that shows ASCII in UTF-16 too. It is `undefined` while more could change what
 * the document seems to be, so that the choice does not depend on where a chunk ends.
 */
export function startOf(bytes: Uint8Array, text: string, isEnded: boolean): string | undefined {
  const glance = headOf(bytes, text, GLANCE);
  if (USUAL.test(glance)) return glance;
  const head = headOf(bytes, text, Capacity.Head);
  const unmarked = head.replace(/^[\xef\xbb\xbf\xfe\xff\ufeff]+/, "");
  const isWide = /^(?:\xff\xfe|\xfe\xff|\0?(?:[^\0]\0){2}|\0?[^\0]\0?$|\0?[^\0]\0[^\0]$)/.test(head);
  const start = isWide ? unmarked.replaceAll("\0", "") : unmarked;
  return isEnded || head.length === Capacity.Head || canTell(start) ? start : undefined;
}

/** The syntax that a document begins in; or what it is instead, such as "an HTML page"; or nothing that is known. */
export function identify(start: string): SyntaxInfo | string | undefined {
  if (USUAL.test(start)) return ANY_SYNTAX;
  const body = start.replace(PROLOG, "");
  const other = OTHER_KINDS.find(([pattern]) => pattern.test(body))?.[1];
  const controls = other || !mayBeBinary(start) ? 0 : (start.match(CONTROL)?.length ?? 0);
  return other ?? (controls > Math.max(2, BINARY_SHARE * start.length) ? "binary data" : syntaxBegun(start));
}

/** What a document that is about to be read as `syntax` seems to be instead, if reading it can only fail. */
export function mistakenKind(start: string, syntax: SyntaxInfo): SyntaxInfo | string | undefined {
  const seen = identify(start);
  // Markup and JSON are left to their own parsers, which can tell more.
  if (!syntax.isTurtleFamily) return typeof seen === "string" && !/^\s*[<[{]/.test(start) ? seen : undefined;
  return typeof seen === "string" || !seen?.isTurtleFamily ? seen : undefined;
}

/** The content decides between the core's syntaxes and the others, as labels are often wrong. The label does the rest. */
export function chooseSyntax(start: string, label?: Label): SyntaxInfo {
  const seen = identify(start);
  if (typeof seen !== "object") return label?.syntax ?? ANY_SYNTAX;
  if (label && !label.isLoose && seen.proof?.test(start) === false) return label.syntax;
  return seen === ANY_SYNTAX && label?.syntax.isTurtleFamily && !label.isLoose ? label.syntax : seen;
}
