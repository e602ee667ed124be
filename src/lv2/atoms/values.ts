// Views of the atoms that hold no others.

import { utf8Decoder } from "../../core/internal/runtime.js";
import { HEAD, HEADER, isScalar, type ScalarKind } from "./layout.js";
import { loadScalar, type Scalar } from "./scalars.js";
import { AtomView } from "./view.js";

/** The text before the final NUL. Browsers will not decode shared memory, so that is copied. */
function decodeText(bytes: Uint8Array): string {
  return utf8Decoder.decode(bytes.buffer instanceof ArrayBuffer ? bytes.subarray(0, -1) : bytes.slice(0, -1));
}

/** An Int, Long, Float, Double, Bool or URID. */
export class ScalarAtom<Kind extends ScalarKind, Value extends Scalar> extends AtomView<Kind> {
  /** A `bigint` for a Long, a boolean for a Bool, and otherwise a number. */
  get value(): Value {
    return loadScalar(this.place.memory.view, this.offset + HEADER, this.kind) as Value;
  }
}

/** A String, URI or Path. */
export class StringAtom extends AtomView<"String" | "URI" | "Path"> {
  /** The text, with U+FFFD for bytes that are not UTF-8. */
  get value(): string {
    return decodeText(this.body);
  }
}

/** Text with a datatype or a language. */
export class LiteralAtom extends AtomView<"Literal"> {
  /** The text, with U+FFFD for bytes that are not UTF-8. */
  get value(): string {
    return decodeText(this.body.subarray(HEAD));
  }

  /** A URID, or 0. */
  get datatype(): number {
    return this.word(0);
  }

  /** The URID of a language, such as `http://lexvo.org/id/iso639-1/en`, or 0. */
  get lang(): number {
    return this.word(1);
  }
}

/** An atom that is just its `body`: a Chunk, a MIDI event, the null atom, or one of a type that is not standard. */
export class BytesAtom extends AtomView<"Chunk" | "MidiEvent" | "Null" | "Unknown"> {}

/** The elements of a vector. */
export type VectorValues = Int32Array | BigInt64Array | Float32Array | Float64Array | Uint32Array | Uint8Array;

const ARRAYS: Record<ScalarKind, new (buffer: ArrayBufferLike, offset: number, length: number) => VectorValues> = {
  Int: Int32Array,
  Long: BigInt64Array,
  Float: Float32Array,
  Double: Float64Array,
  Bool: Int32Array,
  URID: Uint32Array,
};

/** A Vector or a Sound: bodies of one type and size, with no headers. */
export class VectorAtom extends AtomView<"Vector" | "Sound"> {
  /** The size of each element. */
  get childSize(): number {
    return this.word(0);
  }

  /** The URID of the elements' type. */
  get childType(): number {
    return this.word(1);
  }

  /** The number of elements. */
  get length(): number {
    return this.childSize && Math.floor((this.size - HEAD) / this.childSize);
  }

  /**
   * The elements, as the typed array that suits them, or as bytes if they are not numbers, booleans or URIDs. It is a
   * view of the buffer, unless the atom is not aligned there.
   */
  get values(): VectorValues {
    const kind = this.place.memory.types.names.get(this.childType);
    const bytes = this.body.subarray(HEAD);
    if (!isScalar(kind)) return bytes;
    const { buffer, byteOffset } = bytes.byteOffset % this.childSize === 0 ? bytes : bytes.slice();
    return new ARRAYS[kind](buffer, byteOffset, this.length);
  }
}
