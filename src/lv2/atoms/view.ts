// What all views of atoms share: a place in a buffer, and a size that is checked each time it is read.

import { AtomError } from "./atom-error.js";
import { equalBytes, HEADER, type Types, WORD } from "./layout.js";

/** A buffer that is being read. */
export interface Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly types: Types;
  /** The view of the atom at `offset`, which must end by `limit`. */
  open(offset: number, limit: number, depth: number): AtomView<string>;
}

/** Where an atom is. */
export interface Place {
  readonly memory: Memory;
  readonly offset: number;
  /** The end of its parent, or of the buffer. */
  readonly limit: number;
  /** How many containers it is in. */
  readonly depth: number;
}

/** The size of the atom at a place, if it fits there. */
export function sizeAt({ memory, offset, limit, depth }: Place): number {
  const room = limit - offset - HEADER;
  const size = room < 0 ? 0 : memory.view.getUint32(offset, true);
  if (size <= room) return size;
  const need = room < 0 ? `a header of ${HEADER} bytes` : `a body of ${size} bytes`;
  const left = room < 0 ? Math.max(limit - offset, 0) : room;
  throw new AtomError(
    "overrun",
    `${need} overruns its ${depth > 0 ? "parent" : "buffer"}, which has ${left} left`,
    offset,
  );
}

/** An atom in a buffer. It copies nothing, so it shows later changes to the buffer. */
export abstract class AtomView<Kind extends string> {
  /** The name of its type, which tells the views apart. */
  readonly kind: Kind;
  /** The URID of its type. */
  readonly type: number;
  protected readonly place: Place;

  constructor(kind: Kind, place: Place) {
    this.kind = kind;
    this.type = place.memory.view.getUint32(place.offset + WORD, true);
    this.place = place;
  }

  /** Where it begins in the buffer that was read. */
  get offset(): number {
    return this.place.offset;
  }

  /** The size of its body, without the header and the padding after it. */
  get size(): number {
    return sizeAt(this.place);
  }

  /** The size of its header and body. */
  get totalSize(): number {
    return HEADER + this.size;
  }

  /** Its header and body, in the buffer. */
  get bytes(): Uint8Array {
    return this.place.memory.bytes.subarray(this.offset, this.offset + this.totalSize);
  }

  /** Its body, in the buffer. */
  get body(): Uint8Array {
    return this.bytes.subarray(HEADER);
  }

  /** Whether another atom, of the same map, has the same type, size and body, byte for byte. */
  equals(other: AtomView<string> | null | undefined): boolean {
    return Boolean(other && equalBytes(this.bytes, other.bytes));
  }

  /** A 32-bit field of the body. */
  protected word(index: number): number {
    return this.place.memory.view.getUint32(this.offset + HEADER + index * WORD, true);
  }
}
