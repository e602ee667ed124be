// The terms with which atoms are described in RDF.

import { factory } from "ridley";
import { ATOM, MIDI, RDF, UNITS, XSD } from "../namespaces.js";

const { namedNode } = factory;

export const TYPE = namedNode(`${RDF}type`);
export const VALUE = namedNode(`${RDF}value`);
export const FIRST = namedNode(`${RDF}first`);
export const REST = namedNode(`${RDF}rest`);
export const NIL = namedNode(`${RDF}nil`);
export const PREDICATE = namedNode(`${RDF}predicate`);
export const OBJECT = namedNode(`${RDF}object`);
export const CHILD_TYPE = namedNode(`${ATOM}childType`);
export const FRAME_TIME = namedNode(`${ATOM}frameTime`);
export const BEAT_TIME = namedNode(`${ATOM}beatTime`);
export const UNIT = namedNode(`${UNITS}unit`);
export const PATH = namedNode(`${ATOM}Path`);
export const URI = namedNode(`${ATOM}URI`);
export const MIDI_EVENT = namedNode(`${MIDI}MidiEvent`);
export const BASE64 = namedNode(`${XSD}base64Binary`);
export const HEX = namedNode(`${XSD}hexBinary`);

/** The types whose descriptions are read as something other than an object. */
export const STRUCTURES: ReadonlySet<string> = new Set(
  ["Tuple", "Vector", "Sound", "Sequence", "Property"].map((name) => ATOM + name),
);

/** For Turtle, when there is no `Env`. */
export const PREFIXES: ReadonlyMap<string, string> = new Map(
  Object.entries({ atom: ATOM, midi: MIDI, rdf: RDF, units: UNITS, xsd: XSD }),
);

const LANGUAGE = /^http:\/\/lexvo\.org\/id\/iso639-[13]\/([a-zA-Z]{1,8}(?:-[a-zA-Z\d]+)*)$/;

export function languageTag(uri: string): string | undefined {
  return LANGUAGE.exec(uri)?.[1];
}

/** Codes of two letters are those of ISO 639-1. */
export function languageUri(tag: string): string {
  return `http://lexvo.org/id/iso639-${/^..(-|$)/.test(tag) ? 1 : 3}/${tag}`;
}
