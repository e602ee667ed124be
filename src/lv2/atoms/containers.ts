// Views of the atoms that hold others: tuples, properties, objects and sequences.

import { toUrid, type UridLike } from "../urids.js";
import { HEAD, HEADER, padSize, viewOf, WORD } from "./layout.js";
import { storeScalar } from "./scalars.js";
import type { BytesAtom, LiteralAtom, ScalarAtom, StringAtom, VectorAtom } from "./values.js";
import { AtomView } from "./view.js";

/** A view of any atom. Test its `kind` to learn which. */
export type Atom =
  | ScalarAtom<"Int" | "Float" | "Double" | "URID", number>
  | ScalarAtom<"Long", bigint>
  | ScalarAtom<"Bool", boolean>
  | StringAtom
  | LiteralAtom
  | BytesAtom
  | VectorAtom
  | TupleAtom
  | PropertyAtom
  | ObjectAtom
  | SequenceAtom;

/** A key and its value, in an object. */
export interface AtomProperty {
  /** A URID. */
  readonly key: number;
  /** A URID, or nearly always 0. */
  readonly context: number;
  readonly value: Atom;
}

/** An atom and its time, in a sequence. */
export interface AtomEvent {
  /** `beats` if the sequence's unit says so, and otherwise `frames`. */
  readonly time: bigint | number;
  /** The time stamp as audio frames. */
  readonly frames: bigint;
  /** The same 64 bits as beats, for when the unit is known from context. */
  readonly beats: number;
  readonly value: Atom;
}

abstract class Container<Kind extends string> extends AtomView<Kind> {
  /** The atoms that follow `head` bytes of the body, each of them after `prefix` bytes of its own. */
  protected *children(head: number, prefix: number): Generator<Atom, void> {
    const { memory, offset, depth } = this.place;
    const end = offset + this.totalSize;
    for (let at = offset + HEADER + head; at < end; ) {
      const child = memory.open(at + prefix, end, depth + 1) as Atom;
      at = child.offset + padSize(child.totalSize);
      yield child;
    }
  }
}

/** A series of atoms of any types. */
export class TupleAtom extends Container<"Tuple"> implements Iterable<Atom> {
  [Symbol.iterator](): IterableIterator<Atom> {
    return this.children(0, 0);
  }
}

/** A property that stands alone. */
export class PropertyAtom extends AtomView<"Property"> implements AtomProperty {
  /** A URID. */
  get key(): number {
    return this.word(0);
  }

  /** A URID, or nearly always 0. */
  get context(): number {
    return this.word(1);
  }

  get value(): Atom {
    const { memory, offset, depth } = this.place;
    return memory.open(offset + HEADER + HEAD, offset + this.totalSize, depth + 1) as Atom;
  }
}

/** A set of properties. The deprecated Resource and Blank have this kind too, and their own `type`. */
export class ObjectAtom extends Container<"Object"> implements Iterable<AtomProperty> {
  /** The URID of what it describes, or 0. For a Blank, a number that is no URID. */
  get id(): number {
    return this.word(0);
  }

  /** The URID of its `rdf:type`, or 0. */
  get otype(): number {
    return this.word(1);
  }

  /** Whether it has no URI. */
  get isBlank(): boolean {
    return this.id === 0 || this.type === this.place.memory.types.ids.Blank;
  }

  *[Symbol.iterator](): IterableIterator<AtomProperty> {
    const { view } = this.place.memory;
    for (const value of this.children(HEAD, HEAD)) {
      const at = value.offset - HEAD;
      yield { key: view.getUint32(at, true), context: view.getUint32(at + WORD, true), value };
    }
  }

  /** The first value of a key. */
  get(key: UridLike): Atom | undefined {
    return this.query(key)[0];
  }

  /**
   * The first value of each key, found in one sweep.
   *
   * @example
   * const [name, age] = object.query(nameKey, ageKey);
   */
  query(...keys: UridLike[]): (Atom | undefined)[] {
    const wanted = keys.map((key) => toUrid(this.place.memory.types.urids, key));
    const values: (Atom | undefined)[] = wanted.map(() => undefined);
    for (const { key, value } of this) {
      for (let at = wanted.indexOf(key); at >= 0; at = wanted.indexOf(key, at + 1)) values[at] ??= value;
      if (!values.includes(undefined)) break;
    }
    return values;
  }
}

/** A series of atoms with time stamps. */
export class SequenceAtom extends Container<"Sequence"> implements Iterable<AtomEvent> {
  /** The URID of the unit of time, or 0 if that is known from context. */
  get unit(): number {
    return this.word(0);
  }

  /** Whether the unit is `units:beat` or `atom:beatTime`. */
  get isBeats(): boolean {
    return this.place.memory.types.isBeats(this.unit);
  }

  *[Symbol.iterator](): IterableIterator<AtomEvent> {
    const { view } = this.place.memory;
    const { isBeats } = this;
    for (const value of this.children(HEAD, HEAD)) {
      const frames = view.getBigInt64(value.offset - HEAD, true);
      const beats = view.getFloat64(value.offset - HEAD, true);
      yield { time: isBeats ? beats : frames, frames, beats, value };
    }
  }

  /** Removes every event, by changing only the size. */
  clear(): void {
    this.#checkOutermost();
    this.place.memory.view.setUint32(this.offset, HEAD, true);
  }

  /**
   * Copies an event to the end, with its `time` in the sequence's unit. If there is no room, it changes nothing and
   * returns false. `capacity` counts from the start of the header, and never goes past the buffer.
   */
  append({ time, value }: Pick<AtomEvent, "time" | "value">, capacity: number = Infinity): boolean {
    this.#checkOutermost();
    if (!(capacity >= 0)) throw new RangeError(`${capacity} is not a capacity`);
    const { memory, offset, limit } = this.place;
    const stamp = new Uint8Array(HEAD);
    storeScalar(viewOf(stamp), 0, this.isBeats ? "Double" : "Long", time);
    const { bytes } = value;
    const start = offset + padSize(this.totalSize);
    const end = start + HEAD + padSize(bytes.length);
    if (end > Math.min(limit, offset + capacity)) return false;
    // The value goes first, as it may be an event that was cleared from this very room.
    memory.bytes.set(bytes, start + HEAD);
    memory.bytes.fill(0, start + HEAD + bytes.length, end).set(stamp, start);
    memory.view.setUint32(offset, end - offset - HEADER, true);
    return true;
  }

  #checkOutermost(): void {
    if (this.place.depth > 0) throw new TypeError("A sequence inside another atom cannot change its size");
  }
}
