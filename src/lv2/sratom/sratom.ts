// Converts atoms to and from RDF, in the forms that the sratom library uses.

import type * as RDF from "@rdfjs/types";
import { type Env, factory, parse, type Quad, type Sink, Writer } from "ridley";
import { newDecoder } from "../../core/internal/runtime.js";
import { AtomError } from "../atoms/atom-error.js";
import { type AtomSource, atomBytes, openAtom } from "../atoms/atoms.js";
import type { Atom } from "../atoms/containers.js";
import { Types } from "../atoms/layout.js";
import type { Urids } from "../urids.js";
import { Builder, keyOf, type Mention } from "./builder.js";
import { Describer } from "./describer.js";
import { type Event, eventsOf, isWrapper } from "./shapes.js";
import { PREFIXES } from "./vocabulary.js";

/** Which resources are read as objects: blank nodes only, or also the one asked for. Other IRIs become URIDs. */
export type ObjectMode = "blank" | "blank-subject";

/** How atoms are converted. */
export interface SratomOptions {
  /** Prefixes for Turtle, which it can be read without declaring, and a base. Later changes to it count. */
  env?: Env | undefined;
  /** The base of relative paths and references, in place of that of `env`. */
  baseIRI?: string | undefined;
  /** Write bare numbers, as `1` and `0.5`. Their values come back, but a Long may as an Int, and a Double as a Float. */
  prettyNumbers?: boolean | undefined;
  /** The default is `"blank"`. */
  objectMode?: ObjectMode | undefined;
}

/** The options of one conversion, and the statement whose object the atom is. A string is an IRI. */
export interface ConversionOptions extends SratomOptions {
  subject?: RDF.Quad_Subject | string | undefined;
  predicate?: RDF.Quad_Predicate | string | undefined;
}

/** What atoms can be read from: a `Model`, a `World`, or any RDF/JS dataset. */
export interface Searchable {
  match(subject: RDF.Term): Iterable<RDF.BaseQuad>;
}

function termOf<Term extends RDF.Term | undefined>(term: Term | string): Term | RDF.NamedNode {
  return typeof term === "string" ? factory.namedNode(term) : term;
}

function replay(events: readonly Event[], sink: Sink): void {
  for (const event of events) {
    if ("end" in event) sink.end?.(event.end);
    else sink.statement(event.quad, event.flags);
  }
}

function usedPrefixes(events: readonly Event[], prefixes: ReadonlyMap<string, string>): [string, string][] {
  const iris = new Set<string>();
  for (const event of events) {
    if ("end" in event) continue;
    const { subject, predicate, object } = event.quad;
    for (const term of [subject, predicate, object])
      iris.add(term.termType === "Literal" ? term.datatype.value : term.value);
  }
  const list = [...iris];
  return [...prefixes].filter(([, namespace]) => list.some((iri) => iri.startsWith(namespace)));
}

function only<Item>(items: readonly Item[], what: string): Item {
  if (items.length === 1) return items[0] as Item;
  throw new AtomError(
    "invalid-description",
    `The document has ${items.length || "no"} ${what}, and an atom needs just one`,
  );
}

/** What a document is about: its one subject that no other mentions, or the value for which that stands. */
function findRoot(quads: readonly Quad[], subjects: ReadonlyMap<string, Quad[]>): [Mention, describes: boolean] {
  const roots = new Map(subjects);
  for (const { subject, object } of quads) if (!object.equals(subject)) roots.delete(keyOf(object));
  const statements = only([...roots.values()], "outermost subjects (give a subject to choose)");
  const first = statements[0] as Quad;
  const standsForValue =
    first.subject.termType === "BlankNode" && isWrapper(statements.map(({ predicate }) => predicate));
  return standsForValue ? [first, false] : [{ object: first.subject, caret: first.caret }, true];
}

/**
 * Writes atoms as RDF, and reads them from it. Each method takes options that add to those given here.
 *
 * @example
 * const sratom = new Sratom(urids, { baseIRI: "file:///presets/" });
 * sratom.fromTurtle(sratom.toTurtle(atom)).equals(atom);
 */
export class Sratom {
  readonly #types: Types;
  readonly #options: SratomOptions;

  constructor(urids: Urids, options: SratomOptions = {}) {
    this.#types = Types.of(urids);
    this.#options = { ...options };
    this.#settle({});
  }

  /**
   * Sends an atom to a sink, as the object of `subject` and `predicate`. Those default to `[]` and `rdf:value`, and
   * with neither, a container is a subject itself. If the atom cannot be written, the sink hears nothing.
   */
  write(atom: AtomSource, sink: Sink, options: ConversionOptions = {}): void {
    replay(this.#describe(atom, this.#settle(options)), sink);
  }

  /** An atom as a Turtle document, placed as by `write`. IRIs and paths in the base's folder are relative to it. */
  toTurtle(atom: AtomSource, options: ConversionOptions = {}): string {
    const settings = this.#settle(options);
    const { baseIRI, env } = settings;
    const events = this.#describe(atom, settings);
    const decoder = newDecoder("utf-8");
    let turtle = "";
    const output = (bytes: Uint8Array): void => {
      turtle += decoder.decode(bytes, { stream: true });
    };
    const prefixes = usedPrefixes(events, env?.prefixes ?? PREFIXES);
    const writer = new Writer(output, { format: "turtle", prefixes, baseIRI, root: baseIRI });
    replay(events, writer);
    writer.finish();
    return turtle;
  }

  /** The atom that a node of a model stands for. A model has no order, so properties are sorted by their IRIs. */
  read(model: Searchable, node: RDF.Term | string, options: SratomOptions = {}): Atom {
    if (!node) throw new TypeError("read needs the node that stands for the atom");
    const lookup = (subject: RDF.Term): RDF.BaseQuad[] => {
      // The same statement may be in several graphs.
      const found = new Map<string, RDF.BaseQuad>();
      for (const quad of model.match(subject)) {
        const { predicate, object } = quad;
        const suffix = object.termType === "Literal" ? `${object.language} ${object.datatype.value}` : "";
        found.set(`${predicate.value} ${suffix} ${keyOf(object)}`, quad);
      }
      return [...found.keys()].sort().map((key) => found.get(key) as RDF.BaseQuad);
    };
    const describes = this.#settle(options).objectMode === "blank-subject";
    return new Builder(this.#types, lookup).build({ object: termOf(node) }, describes);
  }

  /**
   * The atom in a Turtle document: the object of `predicate` and any `subject`, or with no predicate the subject
   * itself, or with neither, what the document is about. Properties keep the order of the document.
   */
  fromTurtle(turtle: string | Uint8Array, options: ConversionOptions = {}): Atom {
    const settings = this.#settle(options);
    const [subject, predicate] = [termOf(settings.subject), termOf(settings.predicate)];
    const { baseIRI, env } = settings;
    const quads = parse(turtle, {
      format: "turtle",
      baseIRI,
      prefixes: env?.prefixes,
      positions: true,
      blankPrefix: "",
    });
    const subjects = new Map<string, Quad[]>();
    for (const quad of quads) {
      const key = keyOf(quad.subject);
      if (!subjects.get(key)?.push(quad)) subjects.set(key, [quad]);
    }
    const builder = new Builder(this.#types, (node) => subjects.get(keyOf(node)) ?? []);
    const describes = settings.objectMode === "blank-subject";
    if (predicate) {
      const matches = quads.filter(
        (quad) => predicate.equals(quad.predicate) && (subject?.equals(quad.subject) ?? true),
      );
      return builder.build(
        only(matches, `values of <${predicate.value}>${subject ? ` for <${subject.value}>` : ""}`),
        describes,
      );
    }
    if (subject) return builder.build({ object: subject }, describes);
    const [root, isSubject] = findRoot(quads, subjects);
    return builder.build(root, isSubject);
  }

  #settle(options: ConversionOptions): ConversionOptions {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    const settings: ConversionOptions = { ...this.#options, ...Object.fromEntries(given) };
    const { objectMode = "blank", baseIRI, env } = settings;
    if (objectMode !== "blank" && objectMode !== "blank-subject") {
      throw new TypeError(`The object mode must be "blank" or "blank-subject", not ${JSON.stringify(objectMode)}`);
    }
    return { ...settings, baseIRI: baseIRI ?? env?.base };
  }

  #describe(atom: AtomSource, { subject, predicate, baseIRI, prettyNumbers = false }: ConversionOptions): Event[] {
    const describer = new Describer(this.#types, baseIRI, prettyNumbers);
    return eventsOf(describer.shape(openAtom(atomBytes(atom), this.#types, 0, 0)), termOf(subject), termOf(predicate));
  }
}
