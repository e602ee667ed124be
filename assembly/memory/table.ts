// A hash table from byte strings to terms, with open addressing. It holds prefixes and namespaces.

import { Kind } from "../layout";
import { hashBytes, sameBytes } from "./bytes";
import { allocate, allocateZeroed } from "./heap";
import { HELD_TERM_SIZE, HeldTerm } from "./term";

const INITIAL_SLOTS: usize = 128;
/** Where in an entry the address of the next one is. */
const LINK: usize = 2 * HELD_TERM_SIZE;

/**
 * A slot is the address of an entry, or 0. An entry is two held terms, its key and its value, and a link. The links chain
 * the entries in the order of their making, so that an emptied table uses them again, with the homes of their terms.
 */
@unmanaged
export class Table {
  private slots: usize = 0;
  private mask: usize = 0;
  private count: usize = 0;
  /** How many bytes there is room for at `slots`. */
  private capacity: usize = 0;
  private first: usize = 0;
  /** The address of the link to the first entry that is not in use. */
  private spareLink: usize = 0;

  static create(): Table {
    return Table.renew(changetype<Table>(0));
  }

  /** Empties `old`; or makes a table, if `old` is 0. */
  static renew(old: Table): Table {
    const table = changetype<usize>(old) === 0 ? changetype<Table>(allocateZeroed(offsetof<Table>())) : old;
    table.count = 0;
    table.spareLink = changetype<usize>(table) + offsetof<Table>("first");
    table.resize(INITIAL_SLOTS);
    return table;
  }

  /** The value for a key, or null. */
  @inline find(start: usize, length: usize): HeldTerm | null {
    const entry = load<usize>(this.slotFor(start, length));
    return changetype<HeldTerm | null>(entry === 0 ? entry : entry + HELD_TERM_SIZE);
  }

  /** The value for a key, which is added with a value of kind `None` if it is new. */
  obtain(start: usize, length: usize): HeldTerm {
    if (this.count * 4 > this.mask) this.resize(2 * (this.mask + 1));
    const slot = this.locate(start, length);
    if (load<usize>(slot) === 0) {
      if (load<usize>(this.spareLink) === 0) store<usize>(this.spareLink, allocateZeroed(LINK + sizeof<usize>()));
      const key = load<HeldTerm>(this.spareLink);
      this.spareLink = changetype<usize>(key) + LINK;
      changetype<HeldTerm>(changetype<usize>(key) + HELD_TERM_SIZE).clear();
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

  private resize(slotCount: usize): void {
    const size = slotCount * sizeof<usize>();
    if (size > this.capacity) {
      this.slots = allocate(<u64>size);
      this.capacity = size;
    }
    memory.fill(this.slots, 0, size);
    this.mask = slotCount - 1;
    let entry = this.first;
    for (let left = this.count; left > 0; left--) {
      const key = changetype<HeldTerm>(entry);
      store<usize>(this.locate(key.start, key.length), entry);
      entry = load<usize>(entry + LINK);
    }
  }
}
