// Builds atoms, by appending to a buffer that grows or to one of a fixed size.

import { utf8Encoder } from "../../core/internal/runtime.js";
import { toUrid, type UridLike, type Urids } from "../urids.js";
import { AtomError } from "./atom-error.js";
import { type AtomSource, atomBytes, openAtom, tooDeep } from "./atoms.js";
import type { Atom } from "./containers.js";
import {
  type AtomBuffer,
  bytesOf,
  HEAD,
  HEADER,
  isScalar,
  MAX_ATOM_DEPTH,
  padSize,
  SCALAR_SIZES,
  type ScalarKind,
  type TypeName,
  Types,
  viewOf,
  WORD,
} from "./layout.js";
import { type Scalar, storeScalar } from "./scalars.js";

const FIRST_CAPACITY = 256;
/** The largest padded size that 32 bits can state. */
const LARGEST = 2 ** 32 - HEADER;
const NOTHING = new Uint8Array(0);

/** The first two fields of an object. Each is 0 if it is not given. */
export interface ObjectHead {
  /** What the object describes. */
  id?: UridLike | undefined;
  /** Its `rdf:type`. */
  otype?: UridLike | undefined;
}

/** What a literal has beside its text: one of these, or neither. */
export interface LiteralHead {
  datatype?: UridLike | undefined;
  /** A language, such as `http://lexvo.org/id/iso639-1/en`. */
  lang?: UridLike | undefined;
}

/** A container that is still open. */
interface Frame {
  readonly kind: "Tuple" | "Object" | "Sequence" | "Property";
  readonly offset: number;
  readonly head: Head | undefined;
}

type Head = readonly [number, number];

function encodeText(text: string): Uint8Array {
  if (typeof text !== "string") throw new TypeError(`Expected a string, not ${typeof text}`);
  if (/\p{Cs}/u.test(text)) throw new RangeError("UTF-8 cannot hold a lone surrogate");
  return utf8Encoder.encode(`${text}\0`);
}

function toBytes(bytes: AtomBuffer | readonly number[]): Uint8Array {
  if (!Array.isArray(bytes)) return bytesOf(bytes as AtomBuffer);
  for (const byte of bytes) if ((byte & 0xff) !== byte) throw new RangeError(`${byte} is not a byte`);
  return Uint8Array.from(bytes);
}

/**
 * Writes atoms one after another, padded to 64 bits. `tuple`, `object`, `property` and `sequence` each open a
 * container, which holds what follows until `pop`. A call that throws writes nothing.
 *
 * @example
 * const atom = new Forge(urids).sequence().frameTime(0).midi([0x90, 60, 127]).pop().finish();
 */
export class Forge {
  readonly #types: Types;
  readonly #isFixed: boolean;
  #bytes: Uint8Array;
  #view: DataView;
  #size = 0;
  /** Where the last atom that is in no other begins. */
  #outermost = 0;
  readonly #frames: Frame[] = [];
  /** A key or a time waits here for its value, so that a full buffer never ends in half an entry. */
  readonly #prefix = new Uint8Array(HEAD);
  readonly #prefixView = viewOf(this.#prefix);
  #hasPrefix = false;
  readonly #scalar = new Uint8Array(SCALAR_SIZES.Long);
  readonly #scalarView = viewOf(this.#scalar);

  /** With a `buffer`, it writes there and no further. Without one, it has a buffer of its own that grows. */
  constructor(urids: Urids, buffer?: AtomBuffer) {
    this.#types = Types.of(urids);
    this.#isFixed = buffer !== undefined;
    this.#bytes = buffer === undefined ? NOTHING : bytesOf(buffer);
    this.#view = viewOf(this.#bytes);
  }

  /** How many bytes have been written. */
  get size(): number {
    return this.#size;
  }

  /** What has been written, with its padding. It is a view of the buffer. */
  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#size);
  }

  /** A view of the last outermost atom. In a fixed buffer, a sequence can be appended to as far as that goes. */
  finish(): Atom {
    const open = this.#frames.at(-1);
    if (open) throw new TypeError(`An atom:${open.kind} is still open: call pop()`);
    if (this.#size === 0) throw new TypeError("No atom has been written");
    return openAtom(this.#isFixed ? this.#bytes : this.bytes, this.#types, this.#outermost, 0);
  }

  /** Starts again. A fixed buffer is then written over; atoms from a growing one stay as they are. */
  reset(): this {
    if (!this.#isFixed) this.#bytes = NOTHING;
    this.#size = this.#frames.length = 0;
    this.#hasPrefix = false;
    return this;
  }

  /** The null atom, whose size and type are 0. */
  null(): this {
    return this.#put(0, undefined, NOTHING);
  }

  /** An integer of 32 bits. */
  int(value: number): this {
    return this.#putScalar("Int", value);
  }

  /** An integer of 64 bits. A number must be a safe integer. */
  long(value: bigint | number): this {
    return this.#putScalar("Long", value);
  }

  /** A number, rounded to 32 bits. */
  float(value: number): this {
    return this.#putScalar("Float", value);
  }

  /** A number of 64 bits. */
  double(value: number): this {
    return this.#putScalar("Double", value);
  }

  /** True or false, in 32 bits. */
  bool(value: boolean): this {
    return this.#putScalar("Bool", value);
  }

  /** A mapped URI. */
  urid(value: UridLike): this {
    return this.#putScalar("URID", this.#urid(value));
  }

  /** Text with no datatype or language. */
  string(text: string): this {
    return this.#put(this.#types.ids.String, undefined, encodeText(text));
  }

  /** A URI as text, which is not mapped. */
  uri(text: string): this {
    return this.#put(this.#types.ids.URI, undefined, encodeText(text));
  }

  /** The path of a file, with no escapes. */
  path(text: string): this {
    return this.#put(this.#types.ids.Path, undefined, encodeText(text));
  }

  /** Text with a datatype or a language. */
  literal(text: string, { datatype = 0, lang = 0 }: LiteralHead = {}): this {
    if (datatype && lang) throw new TypeError("A literal cannot have both a datatype and a language");
    return this.#put(this.#types.ids.Literal, [this.#urid(datatype), this.#urid(lang)], encodeText(text));
  }

  /** Bytes with no stated meaning. */
  chunk(bytes: AtomBuffer | readonly number[]): this {
    return this.#put(this.#types.ids.Chunk, undefined, toBytes(bytes));
  }

  /** One MIDI message. */
  midi(bytes: AtomBuffer | readonly number[]): this {
    return this.#put(this.#types.ids.MidiEvent, undefined, toBytes(bytes));
  }

  /** A vector of numbers, booleans or URIDs. For any other type, give the bytes of each element, all of one size. */
  vector(childType: UridLike, elements: ArrayLike<number | bigint | boolean | string | Uint8Array>): this {
    return this.#putVector(this.#types.ids.Vector, this.#urid(childType), elements);
  }

  /** A vector of floats that is a waveform. */
  sound(samples: ArrayLike<number>): this {
    return this.#putVector(this.#types.ids.Sound, this.#types.ids.Float, samples);
  }

  /** An atom of any type, from its body. The body of a standard type is checked. */
  atom(type: UridLike, body: AtomBuffer | readonly number[]): this {
    return this.write(new Forge(this.#types.urids).#put(this.#urid(type), undefined, toBytes(body)).bytes);
  }

  /** A copy of a whole atom, of the same map. */
  write(source: AtomSource): this {
    const atom = openAtom(atomBytes(source), this.#types, 0, this.#frames.length);
    return this.#put(atom.type, undefined, atom.body.slice());
  }

  /** Opens a series of atoms. */
  tuple(): this {
    return this.#open("Tuple", "Tuple", undefined);
  }

  /** Opens an object, in which each value follows a `key`. */
  object(head: ObjectHead = {}): this {
    return this.#openObject("Object", head);
  }

  /** Opens an object of the deprecated type Resource. */
  resource(head: ObjectHead = {}): this {
    return this.#openObject("Resource", head);
  }

  /** Opens an object of the deprecated type Blank, whose `id` is any number. */
  blank(head: ObjectHead = {}): this {
    return this.#openObject("Blank", head);
  }

  /** Opens a property that stands alone, and holds one atom. In an object, use `key`. */
  property(key: UridLike, context: UridLike = 0): this {
    return this.#open("Property", "Property", [this.#urid(key), this.#urid(context)]);
  }

  /** Opens a sequence, in which each atom follows a time. Without a unit, that is known from context. */
  sequence(unit: "frames" | "beats" | UridLike = 0): this {
    const { frame, beat } = this.#types;
    return this.#open("Sequence", "Sequence", [
      unit === "frames" ? frame : unit === "beats" ? beat : this.#urid(unit),
      0,
    ]);
  }

  /** The key of the next value in an object. */
  key(key: UridLike, context: UridLike = 0): this {
    this.#expectPrefix("Object", "A key");
    this.#prefixView.setUint32(0, this.#urid(key), true);
    this.#prefixView.setUint32(WORD, this.#urid(context), true);
    this.#hasPrefix = true;
    return this;
  }

  /** The time of the next atom in a sequence, in audio frames. */
  frameTime(frames: bigint | number): this {
    return this.#stamp("Long", frames);
  }

  /** The time of the next atom in a sequence, in beats. */
  beatTime(beats: number): this {
    return this.#stamp("Double", beats);
  }

  /** Closes the container that was opened last. */
  pop(): this {
    const frame = this.#frames.at(-1);
    if (!frame) throw new TypeError("No container is open");
    if (this.#hasPrefix || (frame.kind === "Property" && this.#isEmpty(frame))) {
      throw new TypeError(`The atom:${frame.kind} is waiting for a value`);
    }
    this.#frames.pop();
    return this;
  }

  #urid(value: UridLike): number {
    return toUrid(this.#types.urids, value);
  }

  #isEmpty({ offset }: Frame): boolean {
    return this.#size === offset + HEADER + HEAD;
  }

  #expectPrefix(kind: Frame["kind"], what: string): Frame {
    const frame = this.#frames.at(-1);
    if (frame?.kind !== kind) throw new TypeError(`${what} belongs directly in an atom:${kind}`);
    if (this.#hasPrefix) throw new TypeError(`The atom:${kind} is waiting for a value`);
    return frame;
  }

  #stamp(kind: "Long" | "Double", time: Scalar): this {
    const unit = this.#expectPrefix("Sequence", "A time").head?.[0];
    if (kind === "Long" ? this.#types.isBeats(unit ?? 0) : unit === this.#types.frame) {
      throw new TypeError(`The sequence is in ${kind === "Long" ? "beats: use beatTime" : "frames: use frameTime"}`);
    }
    storeScalar(this.#prefixView, 0, kind, time);
    this.#hasPrefix = true;
    return this;
  }

  #putScalar(kind: ScalarKind, value: Scalar): this {
    storeScalar(this.#scalarView, 0, kind, value);
    return this.#put(this.#types.ids[kind], undefined, this.#scalar.subarray(0, SCALAR_SIZES[kind]));
  }

  #putVector(type: number, childType: number, elements: ArrayLike<Scalar | string | Uint8Array>): this {
    const kind = this.#types.names.get(childType);
    const childSize = isScalar(kind) ? SCALAR_SIZES[kind] : ((elements[0] as Uint8Array | undefined)?.length ?? 0);
    const body = new Uint8Array(elements.length * childSize);
    const view = viewOf(body);
    for (let index = 0; index < elements.length; index++) {
      const element = elements[index];
      const at = index * childSize;
      if (element instanceof Uint8Array && element.length === childSize && childSize > 0) body.set(element, at);
      else if (!isScalar(kind)) throw new TypeError("Elements of this type must be Uint8Arrays, all of one size");
      else storeScalar(view, at, kind, kind === "URID" ? this.#urid(element as UridLike) : (element as Scalar));
    }
    return this.#put(type, [childSize, childType], body);
  }

  #openObject(type: TypeName, head: ObjectHead): this {
    if (typeof head !== "object") throw new TypeError("An object takes { id, otype }");
    return this.#open("Object", type, [this.#urid(head.id ?? 0), this.#urid(head.otype ?? 0)]);
  }

  #open(kind: Frame["kind"], type: TypeName, head: Head | undefined): this {
    if (this.#frames.length >= MAX_ATOM_DEPTH) throw tooDeep(this.#size);
    this.#put(this.#types.ids[type], head, NOTHING);
    this.#frames.push({ kind, head, offset: this.#size - HEADER - (head ? HEAD : 0) });
    return this;
  }

  #checkPlace(): void {
    const frame = this.#frames.at(-1);
    if (!frame || frame.kind === "Tuple" || this.#hasPrefix) return;
    if (frame.kind === "Object") throw new TypeError("A value in an object needs a key first");
    if (frame.kind === "Sequence") throw new TypeError("An atom in a sequence needs a time first");
    if (!this.#isEmpty(frame)) throw new TypeError("A property holds one atom: call pop()");
  }

  /** Appends an atom, and adds it to the size of each open container. */
  #put(type: number, head: Head | undefined, rest: Uint8Array): this {
    this.#checkPlace();
    const start = this.#size + (this.#hasPrefix ? HEAD : 0);
    const size = (head ? HEAD : 0) + rest.length;
    const end = start + HEADER + padSize(size);
    if (end > this.#bytes.length) this.#grow(end);
    const view = this.#view;
    this.#bytes.set(rest, start + HEADER + size - rest.length);
    this.#bytes.fill(0, start + HEADER + size, end);
    if (this.#hasPrefix) this.#bytes.set(this.#prefix, this.#size);
    view.setUint32(start, size, true);
    view.setUint32(start + WORD, type, true);
    if (head) {
      view.setUint32(start + HEADER, head[0], true);
      view.setUint32(start + HEADER + WORD, head[1], true);
    }
    for (const { offset } of this.#frames) view.setUint32(offset, end - offset - HEADER, true);
    if (this.#frames.length === 0) this.#outermost = start;
    this.#size = end;
    this.#hasPrefix = false;
    return this;
  }

  #grow(needed: number): void {
    const most = this.#isFixed ? this.#bytes.length : LARGEST;
    if (needed > most) {
      // The key or time goes with its value, so that the container can still be closed.
      this.#hasPrefix = false;
      throw new AtomError(
        "overflow",
        `${needed - this.#size} more bytes do not fit in a buffer of ${most}`,
        this.#size,
      );
    }
    const bytes = new Uint8Array(Math.min(Math.max(needed, 2 * this.#bytes.length, FIRST_CAPACITY), LARGEST));
    bytes.set(this.bytes);
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
  }
}
