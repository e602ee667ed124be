// Gathers a caller's events into a block, in the form that `assembly/bridge/encoding.ts` turns into records.

import type * as RDF from "@rdfjs/types";
import type { Refusal } from "../../../assembly/faults.js";
import { Capacity, Event, Kind, Mark, RecordField } from "../../../assembly/layout.js";
import { quote } from "../errors/quoting.js";
import { WriteError } from "../errors/write-error.js";
import { type Instance, UNIT_SIZE, utf8Encoder } from "../runtime/instance.js";
import { BlankNode, DIR_LANG_STRING, LANG_STRING, XSD_STRING } from "../terms/terms.js";

/** A longer string would be a large object to the engine, and slow to make. */
const BLOCK_TEXT = 32 * 1024;
/** The most words of an event that has no triple term. */
const EVENT_WORDS = 12;
const ALL_FLAGS = 0x1ff;

const DIRECTIONS: Record<string, number> = { "": 0, ltr: Mark.LeftToRight, rtl: Mark.RightToLeft };

/** What a tagged literal's datatype may be. Libraries from before RDF 1.1 leave it as a plain string's. */
const TAGGED_TYPES = /* @__PURE__ */ [LANG_STRING, DIR_LANG_STRING, XSD_STRING].map(({ value }) => value);

/** How many IRIs of a block are remembered, so that one which recurs is sent once. A power of two. */
const KNOWN_IRIS = 256;

/** A literal as a parser has found it. The parts that it lacks are empty. */
export interface SpelledLiteral {
  readonly value: string;
  readonly datatype: string;
  readonly language: string;
  readonly direction: string;
}

/** A string is an IRI. */
export type SpelledNode = string | BlankNode;

function misplaced(term: RDF.Term | undefined, place: string): WriteError {
  const what =
    typeof term?.termType === "string" ? `a term of type ${quote(term.termType)}` : "what is not an RDF/JS term";
  return new WriteError("invalid-term", `Cannot write ${what} as ${place}`);
}

export class Encoder {
  #count = 0;
  #words = new Int32Array(16 * EVENT_WORDS);
  #size = 0;
  #text = "";
  readonly #isLax: boolean;
  readonly #knownIris: string[];
  /** Where in the records each known IRI is. */
  readonly #knownPlaces: number[] = new Array(KNOWN_IRIS).fill(0);

  /** The last subject that `terms` was given in this block, and where it is. */
  #subject: SpelledNode | undefined;
  #subjectPlace = 0;

  /** `knownIris` is a smaller power of two for blocks so short that forgetting would cost more than remembering saves. */
  constructor(isLax: boolean, knownIris = KNOWN_IRIS) {
    this.#isLax = isLax;
    this.#knownIris = new Array(knownIris).fill("");
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  /** Until it is, a statement and its caret both fit. */
  get isFull(): boolean {
    return this.#count >= Capacity.Records - 1 || this.#text.length >= BLOCK_TEXT;
  }

  get isNearlyFull(): boolean {
    return this.#count >= 0.9 * Capacity.Records || this.#text.length >= 0.9 * BLOCK_TEXT;
  }

  /** Adds a statement, or throws and adds nothing. */
  statement(quad: RDF.BaseQuad, flags: number): void {
    const size = this.#size;
    const text = this.#text;
    try {
      this.#reserve();
      this.#pair(Event.Statement, flags & ALL_FLAGS);
      this.#field(quad.subject, RecordField.Subject, "a subject");
      this.#field(quad.predicate, RecordField.Predicate, "a predicate");
      const { object, graph } = quad;
      if (object?.termType === "Literal") this.#literal(object, false);
      else if (object?.termType === "Quad") this.#triple(object);
      else this.#field(object, RecordField.Object, "an object");
      if (graph === undefined || graph?.termType === "DefaultGraph") this.#pair(Kind.None, 0);
      else this.#field(graph, RecordField.Graph, "a graph");
    } catch (error) {
      this.#size = size;
      this.#text = text;
      this.#forget();
      throw error;
    }
    this.#count++;
  }

  /** Adds a statement of a parser that answers for its terms. The text of an object is not looked at until it is sent. */
  terms(subject: SpelledNode, predicate: string, object: SpelledNode | SpelledLiteral, graph?: SpelledNode): void {
    this.#reserve();
    this.#pair(Event.Statement, 0);
    if (subject === this.#subject) {
      this.#pair(Mark.Repeated, this.#subjectPlace);
    } else {
      this.#spelled(subject);
      this.#subject = subject;
      this.#subjectPlace = this.#count * RecordField.Size + RecordField.Subject;
    }
    this.#iri(predicate, RecordField.Predicate);
    if (typeof object === "string" || object instanceof BlankNode) {
      this.#spelled(object);
    } else {
      this.#append(Kind.Literal, object.value);
      if (object.language) this.#append(Kind.Language | (DIRECTIONS[object.direction] as number), object.language);
      else if (!object.datatype || object.datatype === XSD_STRING.value) this.#pair(Kind.None, 0);
      else this.#append(Kind.Iri, object.datatype);
    }
    if (graph === undefined) this.#pair(Kind.None, 0);
    else this.#spelled(graph);
    this.#count++;
  }

  /** Adds an event that is not a statement. Each kind says what the text after it is. */
  event(event: Event, subjectKind: Kind, subject: string, objectKind: Kind, object: string): void {
    const texts = [this.#wellFormed(subject), this.#wellFormed(object)] as const;
    this.#reserve();
    this.#pair(event, 0);
    this.#term(subjectKind, texts[0]);
    this.#term(objectKind, texts[1]);
    this.#count++;
  }

  /** Adds a caret, a comment or a fault. `place` has the words of its record from the line to the object. */
  placed(event: Event, flags: number, place: Int32Array, text: string): void {
    this.#reserve();
    this.#pair(event, flags);
    this.#words.set(place, this.#size);
    this.#size += place.length;
    this.#term(Kind.Literal, text);
    this.#count++;
  }

  /**
   * Makes the core's records from the block, up to the first event that it refuses, and starts a new block. `isRead`
   * says that they come from a parser.
   */
  encode(instance: Instance, isRead = false): Refusal {
    const text = this.#text;
    const wordsSize = 4 * this.#size;
    const start = instance.core.reserveInbox(wordsSize + UNIT_SIZE * text.length) >>> 0;
    instance.words.set(this.#words.subarray(0, this.#size), start >>> 2);
    const { written } = utf8Encoder.encodeInto(text, instance.view(start + wordsSize, UNIT_SIZE * text.length));
    this.#count = this.#size = 0;
    this.#text = "";
    this.#forget();
    return instance.core.encodeBlock(wordsSize, written, written === text.length, isRead);
  }

  #forget(): void {
    this.#knownIris.fill("");
    this.#subject = undefined;
  }

  #reserve(): void {
    if (this.#size + EVENT_WORDS <= this.#words.length) return;
    const words = new Int32Array(4 * this.#words.length);
    words.set(this.#words);
    this.#words = words;
  }

  #pair(first: number, second: number): void {
    const size = this.#size;
    this.#words[size] = first;
    this.#words[size + 1] = second;
    this.#size = size + 2;
  }

  #wellFormed(text: string): string {
    if (typeof text !== "string")
      throw new WriteError("invalid-term", "Cannot write a term whose value is not a string");
    if (text.isWellFormed()) return text;
    if (this.#isLax) return text.toWellFormed();
    throw new WriteError("lone-surrogate", `Cannot write ${quote(text)}: UTF-8 cannot hold its lone surrogate`);
  }

  #term(type: number, value: string): void {
    this.#append(type, this.#wellFormed(value));
  }

  #append(type: number, value: string): void {
    this.#text += value;
    this.#pair(type, value.length);
  }

  #spelled(node: SpelledNode): void {
    if (typeof node === "string") this.#append(Kind.Iri, node);
    else this.#append(Kind.Blank, node.value);
  }

  #node(term: RDF.Term, place: string): void {
    const type = term?.termType;
    if (type === "NamedNode") this.#term(Kind.Iri, term.value);
    else if (type === "BlankNode" && place !== "a predicate") this.#term(Kind.Blank, term.value);
    else if (type === "Variable") this.#term(Kind.Variable, term.value);
    else throw misplaced(term, place);
  }

  /** Adds a node that stands in a field of the record itself. */
  #field(term: RDF.Term, field: RecordField, place: string): void {
    if (term?.termType === "NamedNode") this.#iri(term.value, field);
    else this.#node(term, place);
  }

  #iri(iri: string, field: RecordField): void {
    const { length } = iri;
    if (typeof iri !== "string" || length < 3) {
      this.#term(Kind.Iri, iri);
      return;
    }
    const hash = length * 31 + iri.charCodeAt(length - 1) * 7 + iri.charCodeAt(length - 3) * 17;
    const slot = hash & (this.#knownIris.length - 1);
    if (this.#knownIris[slot] === iri) {
      this.#pair(Mark.Repeated, this.#knownPlaces[slot] as number);
      return;
    }
    this.#term(Kind.Iri, iri);
    this.#knownIris[slot] = iri;
    this.#knownPlaces[slot] = this.#count * RecordField.Size + field;
  }

  #literal(literal: RDF.Literal, isInTriple: boolean): void {
    const { language, direction, datatype } = literal;
    const marks = direction ? DIRECTIONS[direction] : 0;
    if (typeof marks !== "number" || (direction && !language)) {
      const message = `Cannot write the literal ${quote(literal.value)}: a direction is "ltr" or "rtl", with a language`;
      throw new WriteError("invalid-literal", message);
    }
    this.#term(Kind.Literal, literal.value);
    if (language) {
      if (datatype && datatype !== LANG_STRING && !TAGGED_TYPES.includes(datatype.value)) {
        const message = `Cannot write the literal ${quote(literal.value)}: it has both a language and a datatype`;
        throw new WriteError("invalid-literal", message);
      }
      this.#term(Kind.Language | marks, language);
      return;
    }
    if (!datatype || datatype === XSD_STRING || datatype.value === XSD_STRING.value) this.#pair(Kind.None, 0);
    else if (datatype.termType !== "NamedNode") throw misplaced(datatype, "a datatype");
    else if (isInTriple) this.#term(Kind.Iri, datatype.value);
    else this.#iri(datatype.value, RecordField.Suffix);
  }

  #triple(triple: RDF.BaseQuad): void {
    const header = this.#size;
    this.#pair(Kind.Triple, 0);
    let depth = 0;
    let inner: RDF.Term = triple;
    for (; inner?.termType === "Quad"; inner = inner.object, depth++) {
      if (inner.graph && inner.graph.termType !== "DefaultGraph")
        throw misplaced(inner.graph, "the graph of a triple term");
      this.#reserve();
      this.#node(inner.subject, "a subject");
      this.#node(inner.predicate, "a predicate");
    }
    this.#words[header + 1] = depth;
    if (inner?.termType === "Literal") this.#literal(inner, true);
    else this.#node(inner, "an object");
  }
}
