// The fast path for writing one quad a call, where a call to the core would cost several times what N3.js takes.
//
// It prints only terms that need no escape and leave no choice, exactly as the core does. For any other it gives
// nothing, and the core writes the quad or refuses it.

import type * as RDF from "@rdfjs/types";
import { LANG_STRING, prefixEntries, XSD, XSD_STRING } from "../core/internal/terms.js";
import { NIL, RDF_NAMESPACE } from "./nesting.js";
import type { WriterOptions } from "./printing.js";

const IRI = /^[a-z][a-z\d]*:[!#-;=?-[\]_a-z~\u00a0-\ud7ff]*$/;
const TEXT = /^[ !#-[\]-~\u00a0-\ud7ff]*$/;
const NAME = /^\w[\w-]*$/;
const PREFIX_NAME = /^(?:[a-z][\w-]*)?$/i;
const TAG = /^[a-z]{2,8}(?:-[a-z\d]{1,8})*$/;
const INTEGER = /^-?\d+$/;
/** A local part with one of these is never written as a prefixed name. */
const PATH = /[/#]/;
const ORIGIN = /^[^:]*:(?:\/\/[^/?#]*)?/;
const RDF_TYPE = `${RDF_NAMESPACE}type`;
const XSD_INTEGER = `${XSD}integer`;
/** Turtle may write these without quotes. */
const BARE_TYPES = /* @__PURE__ */ ["integer", "decimal", "double", "boolean"].map((name) => XSD + name);

interface Namespace {
  readonly iri: string;
  /** The name and its colon, unless either is not simple or the namespace has several names. */
  readonly prefix: string | undefined;
}

function matches(pattern: RegExp, value: unknown): boolean {
  return typeof value === "string" && pattern.test(value);
}

export class SimpleTerms {
  /** Whether the core is sure to accept every prefix. */
  hasSimplePrefixes = true;
  readonly #isLines: boolean;
  /** The longest comes first. */
  readonly #namespaces: Namespace[] = [];
  /** An IRI that starts with this may be written relative to the base. */
  readonly #origin: string | undefined;

  constructor({ prefixes, baseIRI }: WriterOptions, isLines: boolean) {
    this.#isLines = isLines;
    if (isLines) return;
    const named = new Map<string, string | undefined>();
    for (const [name, iri] of prefixEntries(prefixes ?? [])) {
      const isSimple = PREFIX_NAME.test(name) && matches(IRI, iri);
      named.set(iri, isSimple && !named.has(iri) ? `${name}:` : undefined);
      this.hasSimplePrefixes &&= isSimple;
    }
    for (const [iri, prefix] of named) this.#namespaces.push({ iri, prefix });
    this.#namespaces.sort((a, b) => b.iri.length - a.iri.length);
    this.#origin = baseIRI ? ORIGIN.exec(baseIRI)?.[0] : undefined;
  }

  /** A subject, an object or a graph's name. */
  node(term: RDF.Term | undefined): string | undefined {
    if (term?.termType === "NamedNode") return this.#iri(term.value);
    return term?.termType === "BlankNode" && matches(NAME, term.value) ? `_:${term.value}` : undefined;
  }

  /** In Turtle. */
  predicate(term: RDF.Term | undefined): string | undefined {
    if (term?.termType !== "NamedNode") return undefined;
    return term.value === RDF_TYPE ? "a" : this.#iri(term.value);
  }

  object(term: RDF.Term | undefined): string | undefined {
    if (term?.termType !== "Literal") return this.node(term);
    const { value, language, datatype } = term;
    if (term.direction || datatype?.termType !== "NamedNode" || !matches(TEXT, value)) return undefined;
    const type = datatype.value;
    if (language) return type === LANG_STRING.value && matches(TAG, language) ? `"${value}"@${language}` : undefined;
    if (type === XSD_STRING.value) return `"${value}"`;
    if (!this.#isLines && BARE_TYPES.includes(type))
      return type === XSD_INTEGER && INTEGER.test(value) ? value : undefined;
    const name = this.#iri(type);
    // Some datatypes of RDF's own call for a language.
    return name && !type.startsWith(RDF_NAMESPACE) ? `"${value}"^^${name}` : undefined;
  }

  /** A statement on a line of its own. */
  line({ subject, predicate, object, graph }: RDF.BaseQuad): string | undefined {
    const subjectText = this.node(subject);
    const predicateText = subjectText && predicate?.termType === "NamedNode" && this.#iri(predicate.value);
    const objectText = predicateText && this.object(object);
    if (!objectText) return undefined;
    if (graph?.termType === "DefaultGraph") return `${subjectText} ${predicateText} ${objectText} .\n`;
    const graphText = this.node(graph);
    return graphText && `${subjectText} ${predicateText} ${objectText} ${graphText} .\n`;
  }

  #iri(iri: string): string | undefined {
    if (!matches(IRI, iri)) return undefined;
    if (this.#isLines) return `<${iri}>`;
    if (iri === NIL.value) return undefined;
    for (const { iri: namespace, prefix } of this.#namespaces) {
      const { length } = namespace;
      if (length > iri.length || iri[length - 1] !== namespace[length - 1] || iri.slice(0, length) !== namespace)
        continue;
      const local = iri.slice(length);
      if (NAME.test(local)) return prefix && prefix + local;
      if (!PATH.test(local)) return undefined;
    }
    return this.#origin && iri.startsWith(this.#origin) ? undefined : `<${iri}>`;
  }
}
