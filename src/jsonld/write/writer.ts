// The writer: a context of the prefixes, and then a node object for each run of statements about one subject.

import type * as RDF from "@rdfjs/types";
import { type Quad, type Term, WriteError, type WriteOptions } from "ridley";
import { quote } from "../../core/internal/errors.js";
import { utf8Encoder } from "../../core/internal/runtime.js";
import { DEFAULT_GRAPH, prefixEntries, XSD } from "../../core/internal/terms.js";
import type { Drain, SinkWriter, WriteExtras } from "../../core/internal/writing.js";
import { isAbsoluteIri, isPredicate, NOT_IN_IRI, SCHEME } from "../syntax.js";
import { Description } from "./description.js";
import { INDENT, idOf, Layout } from "./layout.js";
import { Names } from "./names.js";

/** Sets the context aside, in an object that has an IRI which one of its prefixes would change. */
const NO_CONTEXT = '"@context": null';
/** The context takes no more prefixes once they have this many characters, as documents may declare any number. */
const LARGEST_CONTEXT = 4 << 20;
const MEMBER_INDENT = INDENT.repeat(2);
const GRAPH_MEMBER_INDENT = INDENT.repeat(4);

function check(term: Term): void {
  if (term.termType === "Literal") {
    if (!term.language) check(term.datatype);
  } else if (term.termType === "Quad" || term.termType === "Variable") {
    const what = term.termType === "Quad" ? "a triple term" : `the variable ${quote(term.value)}`;
    throw new WriteError("invalid-term", `Cannot write ${what}: JSON-LD 1.1 has none`);
  } else if (term.termType === "NamedNode" && NOT_IN_IRI.test(term.value)) {
    throw illFormed(term.value);
  }
}

function illFormed(iri: string): WriteError {
  return new WriteError("invalid-iri", `Cannot write the IRI ${quote(iri)}: JSON-LD would drop it as ill-formed`);
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export class JsonLdWriter implements SinkWriter {
  readonly #drain: Drain;
  readonly #options: WriteOptions;
  readonly #extras: WriteExtras;
  readonly #prefixes: Map<string, string>;
  #contextSize = 0;
  readonly #layout: Layout;
  /** Without prefixes. */
  readonly #bareNames: Names;
  /** Those of the context, once it has been written. */
  #names: Names | undefined;
  #graph: Term = DEFAULT_GRAPH;
  #isGraphBare = false;
  #description: Description | undefined;
  /** Whether the array that is open has no member yet. */
  #isFirst = true;
  #text = "";
  #isFinished = false;

  constructor(drain: Drain, options: WriteOptions, extras: WriteExtras) {
    for (const [role, iri] of [
      ["base", options.baseIRI],
      ["root", options.root],
    ]) {
      if (iri && !isAbsoluteIri(iri))
        throw new TypeError(`The ${role} must be an absolute IRI with no spaces, not ${quote(iri)}`);
    }
    this.#drain = drain;
    this.#options = options;
    this.#extras = extras;
    this.#prefixes = new Map(prefixEntries(options.prefixes));
    this.#layout = new Layout(!extras.isPretty || Boolean(options.terse));
    this.#bareNames = new Names(new Map(), options);
  }

  /** A prefix that comes after the first statement is too late for the context. */
  prefix(name: string, iri: string): void {
    if (this.#names || this.#contextSize > LARGEST_CONTEXT) return;
    if (!this.#prefixes.has(name)) this.#contextSize += name.length + iri.length;
    this.#prefixes.set(name, iri);
  }

  statement(given: RDF.BaseQuad, givenFlags: number): void {
    const quad = given as Quad;
    const flags = this.#extras.isPretty ? givenFlags : 0;
    this.#check(quad);
    if (this.#description?.add(quad, flags)) return;
    this.#endDescription();
    if (!quad.graph.equals(this.#graph)) this.#turnTo(quad.graph);
    this.#description = new Description(quad, flags);
    this.#description.add(quad, flags);
  }

  flush(): void {
    const text = this.#text;
    this.#text = "";
    if (text) this.#drain(utf8Encoder.encode(this.#options.ascii ? text.replace(/[^\0-~]/g, escapeUnit) : text));
  }

  finish(): void {
    if (this.#isFinished) return;
    this.#isFinished = true;
    this.#endDescription();
    this.#turnTo(DEFAULT_GRAPH);
    this.#text += `${this.#isFirst ? "" : `\n${INDENT}`}]\n}\n`;
    this.flush();
  }

  #check({ subject, predicate, object, graph }: Quad): void {
    try {
      check(subject);
      check(predicate);
      check(object);
      check(graph);
      if (isPredicate(predicate.value)) return;
      if (SCHEME.test(predicate.value)) throw illFormed(predicate.value);
      throw new WriteError(
        "relative-iri",
        `Cannot write the predicate ${quote(predicate.value)}: a key cannot be relative`,
      );
    } catch (error) {
      this.finish();
      throw error;
    }
  }

  /** Writes the context. */
  #begin(): Names {
    // Turtle has no use for this prefix where it writes decimals bare.
    for (const [name, iri] of this.#extras.sparePrefixes ?? []) if (iri === XSD) this.#prefixes.set(name, iri);
    const names = new Names(this.#options.expanded ? new Map() : this.#prefixes, this.#options);
    const entries = names.definitions().map((entry) => `\n${MEMBER_INDENT}${entry}`);
    this.#text += `{\n${INDENT}"@context": {${entries.join(",")}${entries.length > 0 ? `\n${INDENT}` : ""}},\n${INDENT}"@graph": [`;
    return names;
  }

  #addMember(text: string, indent: string): void {
    this.#text += `${this.#isFirst ? "" : ","}\n${indent}${text}`;
    this.#isFirst = false;
  }

  #endDescription(): void {
    this.#names ??= this.#begin();
    const node = this.#description?.node;
    if (!node) return;
    const names = this.#isGraphBare ? this.#bareNames : this.#names;
    const indent = this.#graph.termType === "DefaultGraph" ? MEMBER_INDENT : GRAPH_MEMBER_INDENT;
    names.isConfused = false;
    let texts = this.#layout.print(node, names, indent, []);
    if (names.isConfused) texts = this.#layout.print(node, this.#bareNames, indent, [NO_CONTEXT]);
    for (const text of texts) this.#addMember(text, indent);
    this.#description = undefined;
  }

  /** Closes the object of the graph that is open, and opens that of another. */
  #turnTo(graph: Term): void {
    const inner = MEMBER_INDENT + INDENT;
    if (this.#graph.termType !== "DefaultGraph") this.#text += `\n${inner}]\n${MEMBER_INDENT}}`;
    this.#graph = graph;
    this.#isGraphBare = false;
    if (graph.termType === "DefaultGraph") return;
    const names = this.#names as Names;
    names.isConfused = false;
    const id = `"@id": ${idOf(graph, names)}`;
    this.#isGraphBare = names.isConfused;
    const entries = [...(this.#isGraphBare ? [NO_CONTEXT] : []), id, '"@graph": ['];
    this.#addMember(`{\n${inner}${entries.join(`,\n${inner}`)}`, MEMBER_INDENT);
    this.#isFirst = true;
  }
}
