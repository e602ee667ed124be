// What `ridley/lv2` is in a browser: URIDs, atoms and their forms in RDF. It imports only the core.

export { AtomError, type AtomErrorCode } from "./atoms/atom-error.js";
export { type AtomSource, readAtom } from "./atoms/atoms.js";
export type {
  Atom,
  AtomEvent,
  AtomProperty,
  ObjectAtom,
  PropertyAtom,
  SequenceAtom,
  TupleAtom,
} from "./atoms/containers.js";
export { Forge, type LiteralHead, type ObjectHead } from "./atoms/forge.js";
export { type AtomBuffer, MAX_ATOM_DEPTH, padSize } from "./atoms/layout.js";
export type { BytesAtom, LiteralAtom, ScalarAtom, StringAtom, VectorAtom, VectorValues } from "./atoms/values.js";
export {
  type ConversionOptions,
  type ObjectMode,
  type Searchable,
  Sratom,
  type SratomOptions,
} from "./sratom/sratom.js";
export { type UridLike, UridMap, type Urids } from "./urids.js";
