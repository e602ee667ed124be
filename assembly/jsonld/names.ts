// Numbers the keys, prefixes and classes of a document by their bytes.

import { SPREAD } from "../companion/fingerprint";
import { Area, Limit, NameField, State } from "./layout";
import { add, get, put, set } from "./state";

/** A search gives up after so many slots, so that names which collide cost no more than others. */
const MOST_PROBES = 24;

/**
 * The up to eight bytes from `at` that come before `end`.
 * @inline
 */
function wordBefore(at: i32, end: i32): u64 {
  const left = end - at;
  return left >= 8 ? load<u64>(at) : load<u64>(at) & (((<u64>1) << (8 * <u64>left)) - 1);
}

/** @inline */
export function nameAt(number: i32): i32 {
  return Area.Names + number * NameField.Size;
}

/** @inline */
function isSpelled(name: i32, start: i32, end: i32): bool {
  if (get(name, NameField.Length) !== end - start) return false;
  const distance = get(name, NameField.Start) - start;
  let at = start;
  while (at < end && wordBefore(at, end) === wordBefore(at + distance, end + distance)) at += 8;
  return at >= end;
}

function addName(slot: i32, start: i32, length: i32): i32 {
  if (get(State.Names) + 1 === Limit.Names || get(State.NameBytes) + length > Limit.Texts) {
    put(State.IsCrowded, 1);
    return 0;
  }
  const number = add(State.Names, 1) + 1;
  const name = nameAt(number);
  const text = Area.NameTexts + add(State.NameBytes, length);
  memory.copy(text, start, length);
  memory.fill(name, 0, NameField.Size);
  set(name, NameField.Start, text);
  set(name, NameField.Length, length);
  store<u16>(slot, <u16>number);
  return number;
}

/** The number of the name from `start` to `end`, or 0 if it is too long or there is no room. */
export function numberOf(start: i32, end: i32): i32 {
  if (end - start > Limit.Text) return 0;
  let hash: u64 = 0;
  for (let at = start; at < end; at += 8) hash = (rotl<u64>(hash, 29) ^ wordBefore(at, end)) * SPREAD;
  const first = <i32>(((hash ^ (hash >> 32)) * SPREAD) >> 48);
  for (let probe = 0; probe < MOST_PROBES; probe++) {
    const slot = Area.Slots + 2 * ((first + probe) & (Limit.Slots - 1));
    const number = <i32>load<u16>(slot);
    if (number === 0) return addName(slot, start, end - start);
    if (isSpelled(nameAt(number), start, end)) return number;
  }
  put(State.IsCrowded, 1);
  return 0;
}

export function forgetNames(): void {
  memory.fill(Area.Slots, 0, 2 * Limit.Slots);
  put(State.Names, 0);
  put(State.NameBytes, 0);
  put(State.IsCrowded, 0);
}
