// Reads records and terms in the core's memory. The core's own classes cannot serve, as their files have static data.

import { Event, Kind, RecordField, TermField } from "../layout";

/** @inline */
export function eventOf(record: usize): i32 {
  return load<i32>(record, RecordField.Event);
}

/** @inline */
export function isStatement(record: usize): bool {
  return eventOf(record) === Event.Statement;
}

/** @inline */
export function kindOf(term: usize): i32 {
  return load<i32>(term, TermField.Type) & Kind.Mask;
}

/** @inline */
export function startOf(term: usize): usize {
  return load<usize>(term, TermField.Start);
}

/** @inline */
export function lengthOf(term: usize): usize {
  return load<usize>(term, TermField.Length);
}

/**
 * The part that follows one of a triple term. `memory/triple.ts` describes the packing.
 * @inline
 */
export function nextPart(part: usize): usize {
  return part + TermField.Size + lengthOf(part) + load<usize>(part, TermField.Spelling);
}
