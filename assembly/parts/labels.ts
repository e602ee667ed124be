// Finds a blank node label that is in two parts, by a table of the labels' hashes. The table's size is bounded.

import { fingerprint, SPREAD } from "../companion/fingerprint";
import { allocateCleared } from "../companion/heap";
import { Kind, RecordField, TermField, TripleField } from "../layout";
import { isStatement, kindOf, lengthOf, nextPart, startOf } from "../selection/terms";

/** A slot is a hash, which is never 0, and the number of a part. */
const SLOT_SIZE: usize = 12;
const PART_OFFSET = 8;
const FEWEST_SLOTS: u32 = 1 << 10;
const MOST_SLOTS: u32 = 1 << 22;
/** Old tables are never freed, so there are few of them. */
const GROWTH: u32 = 8;

@unmanaged
class Labels {
  slots: usize = 0;
  capacity: u32 = 0;
  count: u32 = 0;
  hasForgotten: bool = false;
}

export function openLabels(): Labels {
  const labels = changetype<Labels>(allocateCleared(offsetof<Labels>()));
  labels.capacity = FEWEST_SLOTS;
  labels.slots = allocateCleared(<usize>FEWEST_SLOTS * SLOT_SIZE);
  return labels;
}

/** Whether there were more labels than the table holds, so that one may be in two parts unnoticed. */
export function hasForgotten(labels: Labels): bool {
  return labels.hasForgotten;
}

/** @inline */
function slotAt(labels: Labels, index: u32): usize {
  return labels.slots + <usize>(index & (labels.capacity - 1)) * SLOT_SIZE;
}

/** The slot that has the hash, or else the empty one where it belongs. */
function find(labels: Labels, hash: u64): usize {
  let index = <u32>(hash >> 32);
  while (load<u64>(slotAt(labels, index)) !== 0 && load<u64>(slotAt(labels, index)) !== hash) index++;
  return slotAt(labels, index);
}

function grow(labels: Labels): void {
  const start = labels.slots;
  const end = start + <usize>labels.capacity * SLOT_SIZE;
  labels.capacity *= GROWTH;
  labels.slots = allocateCleared(<usize>labels.capacity * SLOT_SIZE);
  for (let slot = start; slot < end; slot += SLOT_SIZE) {
    if (load<u64>(slot) !== 0) memory.copy(find(labels, load<u64>(slot)), slot, SLOT_SIZE);
  }
}

/** Notes a label, and returns whether another part has it. */
function isShared(labels: Labels, start: usize, length: usize, part: u32): bool {
  const hash = fingerprint(SPREAD, start, length) | 1;
  let slot = find(labels, hash);
  if (load<u64>(slot) !== 0) return load<u32>(slot, PART_OFFSET) !== part;
  const isCrowded = labels.count >= labels.capacity - labels.capacity / 4;
  if (isCrowded && labels.capacity === MOST_SLOTS) {
    // A label mostly comes again soon, so the new one takes an old one's place. Empty slots stay, to end searches.
    labels.hasForgotten = true;
    slot = slotAt(labels, <u32>(hash >> 32));
    if (load<u64>(slot) === 0) return false;
  } else {
    labels.count++;
  }
  store<u64>(slot, hash);
  store<u32>(slot, part, PART_OFFSET);
  if (isCrowded && labels.capacity < MOST_SLOTS) grow(labels);
  return false;
}

/** Returns the part of a triple term whose label is shared, or 0. */
function sharedInTriple(labels: Labels, triple: usize, part: u32): usize {
  const end = startOf(triple) + lengthOf(triple);
  for (let term = startOf(triple) + TripleField.Parts; term < end; term = nextPart(term)) {
    if (kindOf(term) === Kind.Blank && isShared(labels, term + TermField.Size, lengthOf(term), part)) return term;
  }
  return 0;
}

/** @inline */
function sharedIn(labels: Labels, term: usize, part: u32): usize {
  if (kindOf(term) === Kind.Blank) return isShared(labels, startOf(term), lengthOf(term), part) ? term : 0;
  if (kindOf(term) !== Kind.Triple) return 0;
  const inner = sharedInTriple(labels, term, part);
  if (inner !== 0) v128.store(term, i32x4(Kind.Blank, <i32>(inner + TermField.Size), <i32>lengthOf(inner), 0));
  return inner === 0 ? 0 : term;
}

/**
 * Notes the labels of records that have been written to a part. Returns a term whose label another part has, or 0. That
 * term may have taken the place of a triple term.
 */
export function noteLabels(labels: Labels, start: usize, end: usize, part: u32): usize {
  for (let record = start; record < end; record += RecordField.Size) {
    if (!isStatement(record)) continue;
    let term = sharedIn(labels, record + RecordField.Subject, part);
    if (term === 0) term = sharedIn(labels, record + RecordField.Object, part);
    if (term === 0) term = sharedIn(labels, record + RecordField.Graph, part);
    if (term !== 0) return term;
  }
  return 0;
}
