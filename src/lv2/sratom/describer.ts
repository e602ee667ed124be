// Chooses the form that each type of atom has in RDF.

import {
  base64Literal,
  factory,
  fileIriToPath,
  hexLiteral,
  type Literal,
  type NamedNode,
  parseIri,
  pathToFileIri,
  resolveIri,
} from "ridley";
import { utf8Encoder } from "../../core/internal/runtime.js";
import { AtomError } from "../atoms/atom-error.js";
import type { Atom, ObjectAtom, SequenceAtom } from "../atoms/containers.js";
import { equalBytes, HEAD, isScalar, type ScalarKind, type Types, viewOf } from "../atoms/layout.js";
import { isUnusualNaN, loadScalar } from "../atoms/scalars.js";
import type { LiteralAtom, StringAtom, VectorAtom } from "../atoms/values.js";
import { numberLiteral } from "./numbers.js";
import type { Entry, Shape } from "./shapes.js";
import {
  BEAT_TIME,
  CHILD_TYPE,
  FRAME_TIME,
  languageTag,
  MIDI_EVENT,
  NIL,
  OBJECT,
  PATH,
  PREDICATE,
  STRUCTURES,
  TYPE,
  UNIT,
  URI,
  VALUE,
} from "./vocabulary.js";

const { literal, namedNode } = factory;

function isAbsoluteIri(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:[^\p{Cc} <>"{}|^`\\]*$/iu.test(text);
}

/** Finds the shape of an atom. All that can go wrong does so here, before any sink has heard of it. */
export class Describer {
  readonly #types: Types;
  readonly #base: string | undefined;
  readonly #isPretty: boolean;

  constructor(types: Types, base: string | undefined, isPretty: boolean) {
    this.#types = types;
    this.#base = base;
    this.#isPretty = isPretty;
  }

  shape(atom: Atom): Shape {
    switch (atom.kind) {
      case "Null":
        return NIL;
      case "Chunk":
        return base64Literal(atom.body);
      case "MidiEvent":
        return literal(hexLiteral(atom.body).value, MIDI_EVENT);
      case "Sound":
      case "Unknown":
        return this.#opaque(atom.type, atom.body, atom);
      case "String":
      case "URI":
      case "Path":
      case "Literal":
        return this.#text(atom);
      case "Vector":
        return this.#structure(atom, [CHILD_TYPE, this.#iri(atom.childType, atom)], [VALUE, this.#elements(atom)]);
      case "Tuple":
        return this.#structure(atom, [VALUE, Array.from(atom, (child) => this.shape(child))]);
      case "Property":
        return this.#structure(atom, [PREDICATE, this.#iri(atom.key, atom)], [OBJECT, this.shape(atom.value)]);
      case "Object":
        return this.#object(atom);
      case "Sequence":
        return this.#sequence(atom);
      default:
        return this.#scalar(atom.kind, atom.body, atom);
    }
  }

  #iri(urid: number, { offset }: Atom): NamedNode {
    const uri = this.#types.urids.unmap(urid);
    if (!uri) throw new AtomError("unmapped", `the URID ${urid} has no URI`, offset);
    if (!isAbsoluteIri(uri)) {
      throw new AtomError(
        "unwritable",
        `the URID ${urid} is ${JSON.stringify(uri)}, which is not an absolute IRI`,
        offset,
      );
    }
    return namedNode(uri);
  }

  #structure(atom: Atom, ...entries: Entry[]): Shape {
    return { entries: [[TYPE, this.#iri(atom.type, atom)], ...entries] };
  }

  /** The form for a type that is not known, and for any body that its own form would change. */
  #opaque(type: number, body: Uint8Array, atom: Atom): Shape {
    return {
      entries: [
        [TYPE, this.#iri(type, atom)],
        [VALUE, base64Literal(body)],
      ],
    };
  }

  #scalar(kind: ScalarKind, body: Uint8Array, atom: Atom): Shape {
    const view = viewOf(body);
    const value = loadScalar(view, 0, kind);
    if (kind === "URID" ? value === 0 : isUnusualNaN(view, 0, kind))
      return this.#opaque(this.#types.ids[kind], body, atom);
    return kind === "URID" ? this.#iri(value as number, atom) : numberLiteral(kind, value, this.#isPretty);
  }

  #text(atom: StringAtom | LiteralAtom): Shape {
    const { value, body } = atom;
    const isUtf8 =
      !value.includes("\uFFFD") ||
      equalBytes(utf8Encoder.encode(value), body.subarray(atom.kind === "Literal" ? HEAD : 0, -1));
    if (atom.kind === "Literal") {
      if (!isUtf8) throw new AtomError("unwritable", "the text of a literal is not UTF-8", atom.offset);
      return this.#literal(atom);
    }
    if (!isUtf8) return this.#opaque(atom.type, body, atom);
    if (atom.kind === "Path") return this.#path(value);
    if (atom.kind === "URI") return isAbsoluteIri(value) ? namedNode(value) : literal(value, URI);
    return literal(value);
  }

  #literal(atom: LiteralAtom): Literal {
    const { value, datatype, lang, offset } = atom;
    if (datatype && lang) throw new AtomError("unwritable", "a literal has both a datatype and a language", offset);
    if (!lang) return literal(value, datatype ? this.#iri(datatype, atom) : undefined);
    const uri = this.#iri(lang, atom).value;
    const tag = languageTag(uri);
    if (!tag) throw new AtomError("unwritable", `<${uri}> is not a language of lexvo.org, so it has no tag`, offset);
    return literal(value, tag);
  }

  #path(path: string): Shape {
    const reference = pathToFileIri(path);
    if (reference.startsWith("file:")) {
      // `/C:/x` would come back as a path of Windows.
      if (!path.startsWith("/") || fileIriToPath(reference) === path) return namedNode(reference);
    } else if (path !== "" && this.#base && parseIri(this.#base).scheme?.toLowerCase() === "file") {
      return namedNode(resolveIri(reference, this.#base));
    }
    return literal(path, PATH);
  }

  #elements(vector: VectorAtom): Shape[] {
    const { body, childSize, childType, length } = vector;
    const kind = this.#types.names.get(childType);
    return Array.from({ length }, (_, index) => {
      const element = body.subarray(HEAD + index * childSize, HEAD + (index + 1) * childSize);
      return isScalar(kind) ? this.#scalar(kind, element, vector) : this.#opaque(childType, element, vector);
    });
  }

  #object(object: ObjectAtom): Shape {
    const properties = [...object];
    const entries: Entry[] = object.otype ? [[TYPE, this.#iri(object.otype, object)]] : [];
    if (object.otype && STRUCTURES.has(this.#iri(object.otype, object).value)) {
      throw new AtomError(
        "unwritable",
        "an object's otype is a container of atoms, as which it would be read",
        object.offset,
      );
    }
    for (const { key, value } of properties) {
      const predicate = this.#iri(key, object);
      // A type and base64, and no more, is how an atom of an unknown type looks.
      const looksOpaque = object.otype && properties.length === 1 && value.kind === "Chunk" && predicate.equals(VALUE);
      entries.push([predicate, looksOpaque ? this.#opaque(value.type, value.body, value) : this.shape(value)]);
    }
    return { name: object.isBlank ? undefined : this.#iri(object.id, object), entries };
  }

  #sequence(sequence: SequenceAtom): Shape {
    const { unit, isBeats } = sequence;
    const events = Array.from(sequence, ({ time, value }): Shape => {
      const stamp = numberLiteral(isBeats ? "Double" : "Long", time, this.#isPretty);
      return {
        entries: [
          [isBeats ? BEAT_TIME : FRAME_TIME, stamp],
          [VALUE, this.shape(value)],
        ],
      };
    });
    const isImplied = unit === 0 || (unit === this.#types.beatTime && events.length > 0);
    const stated: Entry[] = isImplied ? [] : [[UNIT, this.#iri(unit, sequence)]];
    return this.#structure(sequence, ...stated, [VALUE, events]);
  }
}
