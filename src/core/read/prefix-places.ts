// Finds where a Turtle document declares its prefixes, for tools that edit its text.

import { Event, ReadOption } from "../../../assembly/layout.js";
import { Env } from "../iri/env.js";
import { parseIri } from "../iri/references.js";
import { utf8Decoder, utf8Encoder } from "../runtime/instance.js";
import { scanText } from "./scan-text.js";

export interface PrefixDeclaration {
  readonly name: string;
  /** Resolved. */
  readonly iri: string;
  readonly isRelative: boolean;
  /** Where it is, as indexes of the text. One with a comment or a fault inside it has no span. */
  span: { readonly start: number; readonly end: number } | undefined;
  /** Whether no statement and no fault comes before it. */
  readonly isLeading: boolean;
}

/** The prefix declarations of a document, whatever its faults. */
export function findDeclarations(text: string, baseIRI: string): PrefixDeclaration[] {
  const bytes = utf8Encoder.encode(text);
  const counted = { offset: 0, index: 0 };
  const indexAt = (offset: number): number => {
    counted.index += utf8Decoder.decode(bytes.subarray(counted.offset, offset)).length;
    counted.offset = offset;
    return counted.index;
  };
  const env = new Env({ baseIRI });
  const found: PrefixDeclaration[] = [];
  const bits = ReadOption.DirectiveCarets | ReadOption.Comments | ReadOption.Relative;
  let isLeading = true;
  /** The last caret, and the declaration since, unless something else has come between. */
  let start: number | undefined;
  let open: PrefixDeclaration | undefined;
  for (const record of scanText(text, { lax: true }, bits, () => undefined)) {
    if (record.event === Event.Prefix) {
      const { name, text: reference } = record;
      open = { name, iri: env.resolve(reference), isRelative: !parseIri(reference).scheme, span: undefined, isLeading };
      found.push(open);
      continue;
    }
    const index = record.event === Event.Caret ? indexAt(record.caret.offset) : undefined;
    if (open && start !== undefined && index !== undefined) open.span = { start, end: index };
    [start, open] = [index, undefined];
    if (record.event === Event.Base) env.setBase(record.text);
    if (record.event === Event.Statement || record.event === Event.Fault) isLeading = false;
  }
  return found;
}
