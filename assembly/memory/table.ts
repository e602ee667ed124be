// A hash table from byte strings to terms, with open addressing. It holds prefixes and namespaces.

import { Kind } from "../layout";
import { hashBytes, sameBytes } from "./bytes";
import { allocateZeroed } from "./heap";
import { HELD_TERM_SIZE, HeldTerm } from "./term";

const INITIAL_SLOTS: usize = 128;

/** A slot is the address of an entry, or 0. An entry is two held terms: its key and its value. */
@unmanaged
export class Table {
  private slots: usize = 0;
  private mask: usize = 0;
  private count: usize = 0;

  static create(): Table {
    const table = changetype<Table>(allocateZeroed(offsetof<Table>()));
    table.slots = allocateZeroed(INITIAL_SLOTS * sizeof<usize>());
    table.mask = INITIAL_SLOTS - 1;
    return table;
  }

  /** The value for a key, or null. */
  @inline find(start: usize, length: usize): HeldTerm | null {
    const entry = load<usize>(this.slotFor(start, length));
    return changetype<HeldTerm | null>(entry === 0 ? entry : entry + HELD_TERM_SIZE);
  }

  /** The value for a key, which is added with a value of kind `None` if it is new. */
  obtain(start: usize, length: usize): HeldTerm {
    if (this.count * 4 > this.mask) this.grow();
    const slot = this.locate(start, length);
    if (load<usize>(slot) === 0) {
      const key = changetype<HeldTerm>(allocateZeroed(2 * HELD_TERM_SIZE));
      key.set(Kind.None, start, length);
      key.pin();
      store<usize>(slot, changetype<usize>(key));
      this.count++;
    }
    return changetype<HeldTerm>(load<usize>(slot) + HELD_TERM_SIZE);
  }

  @inline private slotFor(start: usize, length: usize): usize {
    let index = <usize>hashBytes(start, length);
    let slot: usize;
    let key: HeldTerm;
    do {
      slot = this.slots + (index++ & this.mask) * sizeof<usize>();
      key = load<HeldTerm>(slot);
    } while (changetype<usize>(key) !== 0 && !(key.length === length && sameBytes(key.start, start, length)));
    return slot;
  }

  private locate(start: usize, length: usize): usize {
    return this.slotFor(start, length);
  }

  private grow(): void {
    const old = this.slots;
    const size = (this.mask + 1) * sizeof<usize>();
    this.slots = allocateZeroed(2 * size);
    this.mask = 2 * this.mask + 1;
    for (let slot = old; slot < old + size; slot += sizeof<usize>()) {
      const key = load<HeldTerm>(slot);
      if (changetype<usize>(key) !== 0) store<HeldTerm>(this.locate(key.start, key.length), key);
    }
  }
}
