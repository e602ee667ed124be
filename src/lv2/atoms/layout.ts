// The sizes and types of atoms, as the LV2 headers lay them out on a little-endian machine.

import { ATOM, MIDI, UNITS } from "../namespaces.js";
import type { Urids } from "../urids.js";

/** `LV2_Atom`: the size of the body, then its type. */
export const HEADER = 8;
/** A field of 32 bits. */
export const WORD = 4;
/** Two fields begin the body of a literal, vector, object, property or sequence. A time stamp is as long. */
export const HEAD = 8;
/** How many tuples, objects, properties and sequences may be inside one another. */
export const MAX_ATOM_DEPTH = 128;

/** Rounds a size up to a multiple of 64 bits. */
export function padSize(size: number): number {
  return Math.ceil(size / 8) * 8;
}

export const SCALAR_SIZES = { Int: 4, Long: 8, Float: 4, Double: 8, Bool: 4, URID: 4 } as const;
export type ScalarKind = keyof typeof SCALAR_SIZES;

export function isScalar(kind: string | undefined): kind is ScalarKind {
  return kind !== undefined && Object.hasOwn(SCALAR_SIZES, kind);
}

const TYPE_NAMES = [
  "Int",
  "Long",
  "Float",
  "Double",
  "Bool",
  "URID",
  "String",
  "URI",
  "Path",
  "Literal",
  "Chunk",
  "MidiEvent",
  "Vector",
  "Sound",
  "Tuple",
  "Property",
  "Object",
  "Resource",
  "Blank",
  "Sequence",
] as const;
export type TypeName = (typeof TYPE_NAMES)[number];

/** The URIDs that one map gives to the standard types and units. */
export class Types {
  static readonly #known = new WeakMap<Urids, Types>();
  readonly urids: Urids;
  readonly ids = {} as Record<TypeName, number>;
  readonly names = new Map<number, TypeName>();
  readonly frame: number;
  readonly beat: number;
  /** The unit that sratom and many plugins give a sequence in beats, though the specification says `units:beat`. */
  readonly beatTime: number;

  static of(urids: Urids): Types {
    if (typeof urids?.map !== "function" || typeof urids.unmap !== "function") {
      throw new TypeError("Atoms need a URID map, with map and unmap methods");
    }
    const types = Types.#known.get(urids) ?? new Types(urids);
    Types.#known.set(urids, types);
    return types;
  }

  private constructor(urids: Urids) {
    this.urids = urids;
    for (const name of TYPE_NAMES) {
      this.ids[name] = urids.map((name === "MidiEvent" ? MIDI : ATOM) + name);
      this.names.set(this.ids[name], name);
    }
    this.frame = urids.map(`${UNITS}frame`);
    this.beat = urids.map(`${UNITS}beat`);
    this.beatTime = urids.map(`${ATOM}beatTime`);
  }

  isBeats(unit: number): boolean {
    return unit === this.beat || unit === this.beatTime;
  }
}

/** Memory that holds atoms. */
export type AtomBuffer = ArrayBufferView | ArrayBufferLike;

/** The same memory as plain bytes: never a Node `Buffer`, whose `slice` does not copy. */
export function bytesOf(buffer: AtomBuffer): Uint8Array {
  if (ArrayBuffer.isView(buffer)) return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
  if (typeof buffer?.byteLength !== "number") throw new TypeError("Expected a typed array or an ArrayBuffer");
  return new Uint8Array(buffer);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function equalBytes(first: Uint8Array, second: Uint8Array): boolean {
  return first.length === second.length && first.every((byte, at) => byte === second[at]);
}
