// Forges the atom that some statements describe.

import type * as RDF from "@rdfjs/types";
import { type Caret, factory, fileIriToPath, literalBytes, parseIri } from "ridley";
import { AtomError, type AtomErrorCode } from "../atoms/atom-error.js";
import type { Atom } from "../atoms/containers.js";
import { Forge } from "../atoms/forge.js";
import { HEAD, isScalar, MAX_ATOM_DEPTH, SCALAR_SIZES, type Types, viewOf, WORD } from "../atoms/layout.js";
import type { Scalar } from "../atoms/scalars.js";
import { XSD } from "../namespaces.js";
import { type NumberKind, numberKind, numberValue } from "./numbers.js";
import {
  BASE64,
  BEAT_TIME,
  CHILD_TYPE,
  FIRST,
  FRAME_TIME,
  HEX,
  languageUri,
  MIDI_EVENT,
  NIL,
  OBJECT,
  PATH,
  PREDICATE,
  REST,
  STRUCTURES,
  TYPE,
  UNIT,
  URI,
  VALUE,
} from "./vocabulary.js";

/** A node is copied each time it is mentioned, so a few lines could otherwise ask for gigabytes. */
const MOST_REPEATED_BYTES = 16 * 1024 * 1024;
/** What a statement takes in an atom beside its text, roughly. */
const STATEMENT_BYTES = 24;
const LONGEST_QUOTE = 60;

/** A term, and where it was read if that is known. A quad is one. */
export interface Mention {
  readonly object: RDF.Term;
  readonly predicate?: RDF.Term;
  readonly caret?: Caret | undefined;
}

type Statement = RDF.BaseQuad & Mention;

/** Gives the statements that have a node as their subject. */
export type Lookup = (node: RDF.Term) => readonly Statement[];

export function keyOf({ termType, value }: RDF.Term): string {
  return `${termType} ${value}`;
}

function spell({ termType, value }: RDF.Term): string {
  if (termType === "Literal")
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  return termType === "NamedNode" ? `<${value}>` : termType === "BlankNode" ? "a blank node" : `a ${termType} term`;
}

function fail(
  { object, predicate, caret }: Mention,
  fault: string,
  code: AtomErrorCode = "invalid-description",
): never {
  const place = caret ? `Line ${caret.line}, column ${caret.column}: ` : "";
  throw new AtomError(
    code,
    `${place}${spell(object)}${predicate ? `, the object of ${spell(predicate)},` : ""} ${fault}`,
  );
}

function find(statements: readonly Statement[], key: RDF.Term): Statement | undefined {
  return statements.find(({ predicate }) => predicate.equals(key));
}

function iriOf(mention: Mention): string {
  return mention.object.termType === "NamedNode" ? mention.object.value : fail(mention, "is not an IRI");
}

function numberOf(mention: Mention, kind: NumberKind): Scalar {
  const { object } = mention;
  const value = object.termType === "Literal" ? numberValue(object.value, object.datatype.value, kind) : undefined;
  return value ?? fail(mention, `is not a valid atom:${kind}`);
}

function bytesOf(mention: Mention, datatype: RDF.NamedNode): Uint8Array {
  try {
    return literalBytes(factory.literal(mention.object.value, datatype));
  } catch {
    return fail(mention, `is not valid ${datatype === HEX ? "hexadecimal" : "base64"}`);
  }
}

/** The type and body, if the statements are just those of an atom in base64. */
function opaqueOf(statements: readonly Statement[]): [type: string, body: Uint8Array] | undefined {
  const type = find(statements, TYPE)?.object;
  const value = find(statements, VALUE);
  if (statements.length !== 2 || type?.termType !== "NamedNode" || value?.object.termType !== "Literal")
    return undefined;
  return value.object.datatype.equals(BASE64) ? [type.value, bytesOf(value, BASE64)] : undefined;
}

/** Makes one atom. */
export class Builder {
  readonly #types: Types;
  readonly #lookup: Lookup;
  readonly #forge: Forge;
  /** The nodes being described now, and all that have been looked up. */
  readonly #open = new Set<string>();
  readonly #seen = new Set<string>();
  #repeatedBytes = 0;

  constructor(types: Types, lookup: Lookup) {
    this.#types = types;
    this.#lookup = lookup;
    this.#forge = new Forge(types.urids);
  }

  /** With `describes`, an IRI gives an object rather than a URID. */
  build(mention: Mention, describes: boolean): Atom {
    const { object } = mention;
    if (describes && object.termType === "NamedNode" && !object.equals(NIL)) this.#resource(mention);
    else this.#node(mention);
    return this.#forge.finish();
  }

  #node(mention: Mention): void {
    const { object } = mention;
    if (object.termType === "Literal") this.#literal(mention, object);
    else if (object.termType === "NamedNode") this.#reference(mention);
    else if (object.termType === "BlankNode") this.#resource(mention);
    else fail(mention, "has no form as an atom");
  }

  #literal(mention: Mention, { value, language, datatype }: RDF.Literal): void {
    const forge = this.#forge;
    const kind = numberKind(value, datatype.value);
    if (kind) forge[kind.toLowerCase() as Lowercase<NumberKind>](numberOf(mention, kind) as never);
    else if (language) forge.literal(value, { lang: languageUri(language) });
    else if (datatype.value === `${XSD}string`) forge.string(value);
    else if (datatype.equals(BASE64)) forge.chunk(bytesOf(mention, BASE64));
    else if (datatype.equals(MIDI_EVENT)) forge.midi(bytesOf(mention, HEX));
    else if (datatype.equals(PATH)) forge.path(value);
    else if (datatype.equals(URI)) forge.uri(value);
    else forge.literal(value, { datatype: datatype.value });
  }

  #reference(mention: Mention): void {
    const iri = mention.object.value;
    const { scheme, query, fragment } = parseIri(iri);
    if (iri === NIL.value) this.#forge.null();
    else if (scheme?.toLowerCase() !== "file" || query !== undefined || fragment !== undefined) this.#forge.urid(iri);
    else this.#forge.path(this.#path(mention));
  }

  #path(mention: Mention): string {
    try {
      return fileIriToPath(mention.object.value);
    } catch {
      return fail(mention, "is a path that is not UTF-8");
    }
  }

  /** What is said of a node. Every copy after the first counts toward a limit. */
  #about(mention: Mention): readonly Statement[] {
    const key = keyOf(mention.object);
    const statements = this.#lookup(mention.object);
    if (this.#seen.has(key))
      for (const { object } of statements) this.#repeatedBytes += STATEMENT_BYTES + object.value.length;
    this.#seen.add(key);
    if (this.#repeatedBytes > MOST_REPEATED_BYTES) {
      fail(mention, `is among shared nodes whose copies take over ${MOST_REPEATED_BYTES} bytes`, "overflow");
    }
    return statements;
  }

  #resource(mention: Mention): void {
    const key = keyOf(mention.object);
    if (this.#open.has(key)) fail(mention, "contains itself");
    this.#open.add(key);
    this.#describe(mention, this.#about(mention));
    this.#open.delete(key);
  }

  #describe(mention: Mention, statements: readonly Statement[]): void {
    const opaque = opaqueOf(statements);
    const types = statements.filter(
      ({ predicate, object }) => predicate.equals(TYPE) && object.termType === "NamedNode",
    );
    const type = types.find(({ object }) => STRUCTURES.has(object.value))?.object.value;
    const structure = type && this.#types.names.get(this.#types.urids.map(type));
    const need = (key: RDF.Term): Statement => find(statements, key) ?? fail(mention, `has no ${spell(key)}`);
    if (opaque) {
      this.#opaque(mention, ...opaque);
    } else if (structure === "Sound") {
      this.#forge.sound(this.#list(statements).map((element) => numberOf(element, "Float") as number));
    } else if (structure === "Vector") {
      this.#vector(iriOf(need(CHILD_TYPE)), this.#list(statements));
    } else {
      if (this.#open.size > MAX_ATOM_DEPTH) fail(mention, `is nested more than ${MAX_ATOM_DEPTH} deep`, "too-deep");
      if (structure === "Tuple") {
        this.#forge.tuple();
        for (const element of this.#list(statements)) this.#node(element);
      } else if (structure === "Property") {
        this.#forge.property(iriOf(need(PREDICATE)));
        this.#node(need(OBJECT));
      } else if (structure === "Sequence") this.#sequence(statements);
      else this.#object(mention.object, statements, types[0]);
      this.#forge.pop();
    }
  }

  #opaque(mention: Mention, type: string, body: Uint8Array): void {
    const { urids, ids } = this.#types;
    // A sound holds the URID that its writer had for atom:Float.
    if (urids.map(type) === ids.Sound && body.length >= HEAD) viewOf(body).setUint32(WORD, ids.Float, true);
    try {
      this.#forge.atom(type, body);
    } catch (error) {
      if (!(error instanceof AtomError)) throw error;
      fail(mention, `is not a valid atom (${error.message})`, error.code);
    }
  }

  /** The members of the list that is a container's `rdf:value`. */
  #list(container: readonly Statement[]): Statement[] {
    const members: Statement[] = [];
    const cells = new Set<string>();
    for (let link = find(container, VALUE); link && !link.object.equals(NIL); ) {
      const key = keyOf(link.object);
      if (cells.has(key)) fail(link, "makes a list that never ends");
      cells.add(key);
      const cell = this.#about(link);
      const [first, rest] = [find(cell, FIRST), find(cell, REST)];
      if (!first || !rest) fail(link, "is not a list");
      members.push(first);
      link = rest;
    }
    return members;
  }

  #vector(childType: string, members: Statement[]): void {
    const kind = this.#types.names.get(this.#types.urids.map(childType));
    let size: number | undefined = isScalar(kind) ? SCALAR_SIZES[kind] : undefined;
    const elements = members.map((member) => {
      if (member.object.termType !== "BlankNode" && isScalar(kind))
        return kind === "URID" ? iriOf(member) : numberOf(member, kind);
      const [type, body] = opaqueOf(this.#about(member)) ?? [];
      size ??= body?.length;
      return type === childType && size && body?.length === size
        ? body
        : fail(member, `is not an element of a vector of <${childType}>`);
    });
    this.#forge.vector(childType, elements);
  }

  #sequence(statements: readonly Statement[]): void {
    const types = this.#types;
    const events = this.#list(statements).map((member) => ({ member, about: this.#about(member) }));
    const stated = find(statements, UNIT);
    const implied = events[0] && find(events[0].about, BEAT_TIME) ? types.beatTime : 0;
    const unit = stated ? types.urids.map(iriOf(stated)) : implied;
    const clock = types.isBeats(unit) ? BEAT_TIME : FRAME_TIME;
    this.#forge.sequence(unit);
    for (const { member, about } of events) {
      const time = find(about, clock) ?? fail(member, `is an event with no ${spell(clock)}`);
      if (clock === BEAT_TIME) this.#forge.beatTime(numberOf(time, "Double") as number);
      else this.#forge.frameTime(numberOf(time, "Long") as bigint);
      this.#node(find(about, VALUE) ?? fail(member, `is an event with no ${spell(VALUE)}`));
    }
  }

  #object(node: RDF.Term, statements: readonly Statement[], type: Statement | undefined): void {
    this.#forge.object({ id: node.termType === "NamedNode" ? node.value : 0, otype: type?.object.value });
    for (const statement of statements) {
      if (statement === type) continue;
      this.#forge.key(statement.predicate.value);
      this.#node(statement);
    }
  }
}
