// Chooses the view for an atom, and checks its bytes.

import type { Urids } from "../urids.js";
import { AtomError } from "./atom-error.js";
import { type Atom, ObjectAtom, PropertyAtom, SequenceAtom, TupleAtom } from "./containers.js";
import {
  type AtomBuffer,
  bytesOf,
  HEAD,
  HEADER,
  isScalar,
  MAX_ATOM_DEPTH,
  SCALAR_SIZES,
  Types,
  viewOf,
  WORD,
} from "./layout.js";
import { BytesAtom, LiteralAtom, ScalarAtom, StringAtom, VectorAtom } from "./values.js";
import { type Memory, type Place, sizeAt } from "./view.js";

export function tooDeep(offset: number): AtomError {
  return new AtomError("too-deep", `atoms are nested more than ${MAX_ATOM_DEPTH} deep`, offset);
}

function checkVector(vector: VectorAtom, types: Types): VectorAtom {
  const { kind, childSize, childType, size, offset } = vector;
  const child = types.names.get(childType);
  let fault: string | undefined;
  if (kind === "Sound" && child !== "Float") fault = "has elements that are not floats";
  else if (isScalar(child) && childSize !== SCALAR_SIZES[child])
    fault = `gives its ${child} elements ${childSize} bytes`;
  else if (vector.length * childSize !== size - HEAD)
    fault = `cannot part ${size - HEAD} bytes into elements of ${childSize}`;
  if (fault) throw new AtomError("malformed", `an atom:${kind} ${fault}`, offset);
  return vector;
}

/** Checks all but the atoms inside it. */
function openAt(place: Place): Atom {
  const { memory, offset, depth } = place;
  const size = sizeAt(place);
  const type = memory.view.getUint32(offset + WORD, true);
  const name = memory.types.names.get(type);
  const refuse = (fault: string): never => {
    throw new AtomError("malformed", `an atom:${name} ${fault}`, offset);
  };
  if (name === undefined) return new BytesAtom(type === 0 && size === 0 ? "Null" : "Unknown", place);
  if (name === "Chunk" || name === "MidiEvent") return new BytesAtom(name, place);
  if (isScalar(name)) {
    if (size !== SCALAR_SIZES[name]) refuse(`must have ${SCALAR_SIZES[name]} bytes, not ${size}`);
    return new ScalarAtom(name, place) as Atom;
  }
  if (name === "String" || name === "URI" || name === "Path" || name === "Literal") {
    const hasText = size > (name === "Literal" ? HEAD : 0);
    if (!hasText || memory.bytes[offset + HEADER + size - 1] !== 0) refuse("must end with a NUL");
    return name === "Literal" ? new LiteralAtom(name, place) : new StringAtom(name, place);
  }
  if (name !== "Tuple" && size < HEAD) refuse(`must have at least ${HEAD} bytes, not ${size}`);
  if (name === "Vector" || name === "Sound") return checkVector(new VectorAtom(name, place), memory.types);
  if (depth >= MAX_ATOM_DEPTH) throw tooDeep(offset);
  if (name === "Tuple") return new TupleAtom(name, place);
  if (name === "Property") return new PropertyAtom(name, place);
  return name === "Sequence" ? new SequenceAtom(name, place) : new ObjectAtom("Object", place);
}

function checkInside(atom: Atom): void {
  if (atom.kind === "Property") checkInside(atom.value);
  else if (atom.kind === "Tuple") for (const child of atom) checkInside(child);
  else if (atom.kind === "Object" || atom.kind === "Sequence") for (const { value } of atom) checkInside(value);
}

/** Checks a whole atom, as if it were inside `depth` others. */
export function openAtom(bytes: Uint8Array, types: Types, start: number, depth: number): Atom {
  const memory: Memory = {
    bytes,
    view: viewOf(bytes),
    types,
    open: (offset, limit, depth) => openAt({ memory, offset, limit, depth }),
  };
  const atom = memory.open(start, bytes.length, depth) as Atom;
  checkInside(atom);
  return atom;
}

/**
 * A view of the atom at `offset` in a buffer, which is not copied. Throws an `AtomError` if the atom or any inside it
 * overruns its room, is malformed, or is nested past `MAX_ATOM_DEPTH`.
 *
 * @example
 * const atom = readAtom(bytes, urids);
 * if (atom.kind === "Sequence") for (const { time, value } of atom) console.log(time, value.kind);
 */
export function readAtom(buffer: AtomBuffer, urids: Urids, offset: number = 0): Atom {
  if (!Number.isSafeInteger(offset) || offset < 0) throw new RangeError(`${offset} is not an offset`);
  return openAtom(bytesOf(buffer), Types.of(urids), offset, 0);
}

/** An atom, or memory that begins with one. */
export type AtomSource = Atom | AtomBuffer;

export function atomBytes(source: AtomSource): Uint8Array {
  return typeof source === "object" && source && "kind" in source ? source.bytes : bytesOf(source);
}
