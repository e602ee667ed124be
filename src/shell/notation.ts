// Terms and graph names as they are typed and shown. What is shown can be typed back.

import type * as RDF from "@rdfjs/types";
import { Env, factory, ParseError, parse, serialize } from "ridley";

/** A graph's short name stands for this and the name. Stores hold these IRIs, so it may never change. */
const SHORT_NAMESPACE = "urn:ridley:graph:";
const SHORT_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
const DEFAULT_NAME = "default";

/** An IRI that needs no angle brackets, unless its scheme is bound as a prefix. */
const BARE_IRI = /^(?:[a-z][a-z\d+.-]*:\/\/|file:\/|(?:urn|mailto|tag|tel|did):)/i;
const PREFIX = /(?<=^|[\s(^>])(\p{L}[\p{L}\p{M}\p{N}_.-]*)?:/gu;
/** What is left of a word without these is its punctuation and its names. */
const STRINGS_AND_IRIS =
  /"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|<[^\s<>]*>|\\./gs;
const CARRIER = "<a:> <a:> ";
const CARRIER_NODE = factory.namedNode("a:");

export const RDF_TYPE = factory.namedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Reads one term, as Turtle writes it. `namespaceOf` is asked for the prefixes that it uses. */
export function readTerm(word: string, namespaceOf: (prefix: string) => string | undefined): RDF.Quad_Object {
  if (word === "a") return RDF_TYPE;
  const isIri = word.includes("://")
    ? BARE_IRI.test(word)
    : BARE_IRI.test(word) && !namespaceOf(word.split(":", 1).join());
  const text = isIri ? `<${word}>` : word;
  const skeleton = text.replace(STRINGS_AND_IRIS, " ");
  const refusal = (reason: string): Error => new Error(`'${word}' is not a term: ${reason}`);
  if (/[[\]]/.test(skeleton)) throw refusal("give a blank node a label, such as _:x");
  if (/^\p{L}[^:]*$/u.test(text) && text !== "true" && text !== "false") {
    throw refusal(`write prefix:${word}, <iri> or "${word}"`);
  }

  let head = "";
  for (const [, name = ""] of skeleton.matchAll(PREFIX)) {
    const namespace = namespaceOf(name);
    if (namespace === undefined)
      throw new Error(`the prefix '${name}:' is not bound (bind it with: prefix ${name}: IRI)`);
    head += serialize([], { format: "turtle", prefixes: [[name, namespace]] });
  }
  try {
    const [first, ...rest] = parse(`${head}${CARRIER}${text}\n.`, { format: "turtle", blankPrefix: "" });
    if (first && rest.length === 0 && !/[#;]|\.$/.test(skeleton)) return first.object as RDF.Quad_Object;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw refusal(error.code === "relative-iri" ? "the IRI must be absolute" : error.reason);
  }
  throw refusal("it must be one IRI, name, literal, label or <<( triple )>>");
}

/** The graph that a short name, or `default`, stands for. */
export function graphOfName(name: string): RDF.Quad_Graph | undefined {
  if (name === DEFAULT_NAME) return factory.defaultGraph();
  return SHORT_NAME.test(name) ? factory.namedNode(SHORT_NAMESPACE + name) : undefined;
}

/** Shows terms with one set of prefixes. */
export class Notation {
  readonly #env = new Env();

  constructor(prefixes: ReadonlyMap<string, string>) {
    for (const [name, iri] of prefixes) {
      try {
        this.#env.setPrefix(name, iri);
      } catch {
        // RDF/XML allows names that Turtle does not.
      }
    }
  }

  /** The prefixes that Turtle can write. */
  get prefixes(): ReadonlyMap<string, string> {
    return this.#env.prefixes;
  }

  term(term: RDF.Term): string {
    switch (term.termType) {
      case "NamedNode":
        return this.#env.qualify(term.value) ?? `<${term.value}>`;
      case "BlankNode":
        return `_:${term.value}`;
      case "Variable":
        return `?${term.value}`;
      case "DefaultGraph":
        return DEFAULT_NAME;
      case "Quad":
        return `<<( ${this.triple(term)} )>>`;
      case "Literal": {
        // Only Turtle writes a number bare, and only N-Triples keeps every string on one line.
        const format = /^[\w.+-]+$/.test(term.value) ? "turtle" : "ntriples";
        const line = serialize([factory.quad(CARRIER_NODE, CARRIER_NODE, term)], { format, terse: true, lax: true });
        const text = line.slice(CARRIER.length, -" .\n".length);
        return text.endsWith(">") ? text.slice(0, text.lastIndexOf("<")) + this.term(term.datatype) : text;
      }
    }
  }

  triple({ subject, predicate, object }: RDF.BaseQuad): string {
    return `${this.term(subject)} ${this.term(predicate)} ${this.term(object)}`;
  }

  graph(graph: RDF.Term): string {
    const name = graph.value.slice(SHORT_NAMESPACE.length);
    return graphOfName(name)?.equals(graph) ? name : this.term(graph);
  }
}
