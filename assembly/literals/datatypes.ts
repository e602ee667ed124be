// The table of the datatypes that have a canonical form, which TypeScript fills. It is a chain for each length of IRI.

import { allocate, allocateCleared } from "../companion/heap";
import { sameBytes } from "../memory/comparison";

/** Every such IRI is shorter. */
const LENGTHS: usize = 64;

/** Its IRI follows it. */
@unmanaged
export class Datatype {
  /** The bounds of an integer type. */
  least: f64 = 0;
  most: f64 = 0;
  rule: i32 = 0;
  /** What TypeScript knows it by. */
  index: i32 = 0;
  next: usize = 0;
}

export function openDatatypes(): usize {
  return allocateCleared(LENGTHS * sizeof<usize>());
}

export function addDatatype(
  table: usize,
  index: i32,
  iri: usize,
  length: usize,
  rule: i32,
  least: f64,
  most: f64,
): void {
  const entry = allocate(<u64>(offsetof<Datatype>() + LENGTHS));
  const datatype = changetype<Datatype>(entry);
  const chain = table + length * sizeof<usize>();
  datatype.least = least;
  datatype.most = most;
  datatype.rule = rule;
  datatype.index = index;
  datatype.next = load<usize>(chain);
  memory.copy(entry + offsetof<Datatype>(), iri, length);
  store<usize>(chain, entry);
}

/**
 * The address of the `Datatype` with this IRI, or 0.
 * @inline
 */
export function findDatatype(table: usize, iri: usize, length: usize): usize {
  let entry = length < LENGTHS ? load<usize>(table + length * sizeof<usize>()) : 0;
  while (entry !== 0 && !sameBytes(entry + offsetof<Datatype>(), iri, length)) entry = changetype<Datatype>(entry).next;
  return entry;
}
