// A fault as the core reports it, copied out of its record and not yet put into words.

import { type Expected, type Outcome, Problem, type Token } from "../../../assembly/faults.js";
import { PlacedField, RecordField } from "../../../assembly/layout.js";
import type { SessionExports } from "../runtime/exports.js";
import { type Instance, utf8Encoder } from "../runtime/instance.js";
import type { SyntaxInfo } from "../syntaxes.js";
import type { Caret } from "./caret.js";
import type { ParseErrorDetails } from "./parse-error.js";

/** More than any message shows of a token. */
const LONGEST_TEXT = 256;

/** What a message needs to know of the document, beside the fault. */
export interface Circumstances {
  readonly syntax: SyntaxInfo;
  readonly depthLimit: number;
  readonly tokenLimit: number;
  /** What the bytes were decoded from: `"utf-8"`, another label, or `"string"`. */
  readonly encoding: string;
  /** The syntax, or the words for the kind, that the document seems to have in place of the one it is read as. */
  readonly seems?: SyntaxInfo | string | undefined;
}

/** A fault as a parser outside the core words it. */
export interface Wording extends Pick<ParseErrorDetails, "code" | "reason" | "hint"> {
  /** Whether it is a warning even to a strict reader: the document is valid, but may not say what its author meant. */
  readonly isAdvisory?: boolean | undefined;
  /** Some of the source line, before the fault and from it on, if its record has none. */
  readonly source?: readonly [before: string, after: string] | undefined;
}

export interface Fault extends Caret {
  readonly problem: Problem;
  readonly outcome: Outcome;
  readonly expected: Expected;
  readonly found: Token;
  /** The start of the source text at fault. */
  readonly text: Uint8Array;
  /** As much of the source line as was at hand, and how many of its bytes precede the fault. */
  readonly excerpt: Uint8Array;
  readonly indent: number;
  readonly circumstances: Circumstances;
  readonly wording: Wording | undefined;
}

/** The position in the record at `address`. */
export function readCaret(instance: Instance<SessionExports>, address: number): Caret {
  const { doubles } = instance;
  return {
    line: doubles[(address + PlacedField.Line) / 8] as number,
    column: doubles[(address + PlacedField.Column) / 8] as number,
    offset: doubles[(address + PlacedField.Offset) / 8] as number,
  };
}

export function readFault(instance: Instance, address: number, circumstances: Circumstances): Fault {
  const { line, column, offset } = readCaret(instance, address);
  const problem: Problem = instance.wordAt(address + RecordField.Flags);
  const wording: Wording | undefined =
    problem === Problem.Worded ? JSON.parse(instance.termText(address + RecordField.Object)) : undefined;
  const source = wording?.source;
  return {
    line,
    column,
    offset,
    problem,
    outcome: instance.wordAt(address + PlacedField.Outcome),
    expected: instance.wordAt(address + PlacedField.Expected),
    found: instance.wordAt(address + PlacedField.Found),
    text: instance.termBytes(address + RecordField.Object).slice(0, LONGEST_TEXT),
    excerpt: source ? utf8Encoder.encode(source.join("")) : instance.termBytes(address + RecordField.Suffix).slice(),
    indent: source ? utf8Encoder.encode(source[0]).length : instance.wordAt(address + PlacedField.Indent),
    circumstances,
    wording,
  };
}
