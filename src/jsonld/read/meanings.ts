// Tells the fast path what names mean in a context, and what the terms are that do not come from the document's text.

import { Kind } from "../../core/internal/records.js";
import { utf8Encoder } from "../../core/internal/runtime.js";
import { DIR_LANG_STRING, LANG_STRING, XSD } from "../../core/internal/terms.js";
import { type Context, type Key, Keyword } from "../context/context.js";
import { Area, type Binary, CellField, Fixed, Limit, NameField, Role, State, Use } from "../json/binary.js";
import { numberedName } from "../json/names.js";
import { FAULTLESS_IRI, LANGUAGE_TAG, RDF_TYPE } from "../syntax.js";

const XSD_STRING = `${XSD}string`;
const KEYWORD_ROLES = new Map([
  [Keyword.Id, Role.Id],
  [Keyword.Type, Role.Type],
  [Keyword.Value, Role.Value],
  [Keyword.Language, Role.Language],
]);
const SCHEME_NAME = /^[a-z][a-z0-9+.-]*$/i;
/** A name has this many texts at most: an IRI, a suffix and a namespace. */
const TEXTS_OF_A_NAME = 3;

function isDatatype(iri: string): boolean {
  return FAULTLESS_IRI.test(iri) && iri !== LANG_STRING.value && iri !== DIR_LANG_STRING.value;
}

export class Meanings {
  readonly #binary: Binary;
  /** The number in `State.Context` stands for this. A context can be large, so it is not kept alive. */
  #current = new WeakSet<Context>();
  /** Where the next text goes. */
  #cursor: number = Area.FixedTexts + Limit.Text;

  constructor(binary: Binary) {
    this.#binary = binary;
    this.#add(Fixed.Type, Kind.Iri, RDF_TYPE);
    this.#add(Fixed.Integer, Kind.Iri, `${XSD}integer`);
    this.#add(Fixed.Boolean, Kind.Iri, `${XSD}boolean`);
  }

  /** Whether another name can be described. If not, `enter` makes room. */
  get hasRoom(): boolean {
    return this.#cursor + TEXTS_OF_A_NAME * Limit.Text <= Area.MeaningTexts + Limit.Texts;
  }

  /** Forgets the meanings of any other context. Not to be called within a block, whose cells point to them. */
  enter(context: Context): void {
    if (this.#current.has(context) && this.hasRoom) return;
    this.#current = new WeakSet([context]);
    this.#cursor = Area.MeaningTexts;
    this.#binary.set(State.Context, this.#binary.get(State.Context) + 1);
  }

  /** Makes a cell of a text, which is put at `address`. Returns false if the text is too long. */
  fill(cell: number, kind: Kind, text: string, address: number): boolean {
    const binary = this.#binary;
    const { read, written } = utf8Encoder.encodeInto(text, binary.bytes.subarray(address, address + Limit.Text));
    binary.set(cell + CellField.Kind, kind);
    binary.set(cell + CellField.Head, address);
    binary.set(cell + CellField.HeadLength, written);
    binary.set(cell + CellField.TailLength, 0);
    return read === text.length;
  }

  /** Says all that the name with a number means. It gets no role or use that could need a warning. */
  describe(number: number, context: Context): void {
    const binary = this.#binary;
    const name = Area.Names + number * NameField.Size;
    const { text } = numberedName(binary, number);
    const key = context.key(text);
    const { predicate, term } = key;
    const isScoped = term?.scoped !== undefined;
    const hasIri = predicate !== null && !key.hasStray && this.#add(name + NameField.Iri, Kind.Iri, predicate);
    let uses = LANGUAGE_TAG.test(text) ? Use.Tag : 0;
    if (hasIri && !isScoped) {
      uses |= Use.Class | (isDatatype(predicate) ? Use.Datatype : 0) | (predicate === XSD_STRING ? Use.String : 0);
    }
    const isScheme = SCHEME_NAME.test(text);
    const namespace = term?.isPrefix && term.iri !== null ? term.iri : isScheme ? `${text}:` : "";
    if (isScheme) uses |= Use.Scheme;
    if (FAULTLESS_IRI.test(namespace) && this.#add(name + NameField.Namespace, Kind.Iri, namespace)) uses |= Use.Prefix;
    const role = hasIri ? this.#describeProperty(key, name + NameField.Suffix) : KEYWORD_ROLES.get(key.keyword);
    binary.set(name + NameField.Role, isScoped ? Role.Other : (role ?? Role.Other));
    binary.set(name + NameField.Uses, uses);
    binary.set(name + NameField.Context, binary.get(State.Context));
  }

  /** Fills the cell of the language or datatype that the strings of a property get. */
  #describeProperty({ term, context }: Key, suffix: number): Role {
    if (term && (term.isReverse || (term.container & ~Keyword.Set) !== 0)) return Role.Other;
    const type = term?.type ?? "@none";
    if (type === "@id") return Role.References;
    if (type === "@vocab") return Role.Terms;
    this.#binary.set(suffix + CellField.Kind, Kind.None);
    if (type === XSD_STRING) return Role.Typed;
    if (type !== "@none") return isDatatype(type) && this.#add(suffix, Kind.Iri, type) ? Role.Typed : Role.Other;
    const language = term?.language === undefined ? context.language : term.language;
    if ((term?.direction === undefined ? context.direction : term.direction) !== null) return Role.Other;
    if (language === null) return Role.Plain;
    return LANGUAGE_TAG.test(language) && this.#add(suffix, Kind.Language, language) ? Role.Plain : Role.Other;
  }

  #add(cell: number, kind: Kind, text: string): boolean {
    const fits = this.fill(cell, kind, text, this.#cursor);
    this.#cursor += this.#binary.get(cell + CellField.HeadLength);
    return fits;
  }
}
