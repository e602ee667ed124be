// A base and a set of prefixes, with which names are expanded and IRIs abbreviated.

import { Syntax } from "../../../assembly/layout.js";
import { quote } from "../errors/quoting.js";
import { utf8Decoder } from "../runtime/instance.js";
import { Session } from "../runtime/session.js";
import { type Prefixes, prefixEntries } from "./prefixes.js";
import { resolveIri } from "./references.js";

/** What a new `Env` starts with. */
export interface EnvOptions {
  baseIRI?: string | undefined;
  prefixes?: Prefixes | undefined;
}

/** The base and the prefixes in force at some point of a document. */
export class Env {
  #base: string | undefined;
  readonly #prefixes = new Map<string, string>();
  /** Holds the writer's index of the prefixes, so that `qualify` agrees with what is written. */
  readonly #session = new Session();

  constructor({ baseIRI, prefixes }: EnvOptions = {}) {
    this.#session.use(({ core }) => core.openWriter(Syntax.Turtle, 0));
    if (baseIRI !== undefined) this.setBase(baseIRI);
    for (const [name, iri] of prefixEntries(prefixes)) this.setPrefix(name, iri);
  }

  /** The base IRI, if there is one. */
  get base(): string | undefined {
    return this.#base;
  }

  /** The namespaces by prefix name, in the order of their first binding. A writer takes this as its `prefixes`. */
  get prefixes(): ReadonlyMap<string, string> {
    return this.#prefixes;
  }

  /** Sets the base, as `@base` does: a relative reference is resolved against the present one. */
  setBase(reference: string): void {
    this.#base = this.resolve(reference);
  }

  /** Binds a prefix, as `@prefix` does. Throws a `TypeError` if Turtle does not allow the name. */
  setPrefix(name: string, reference: string): void {
    const iri = this.resolve(reference);
    if (!this.#session.use((instance) => instance.core.bindPrefix(...instance.send(name, iri)))) {
      throw new TypeError(`${quote(name)} is not a valid prefix name`);
    }
    this.#prefixes.set(name, iri);
  }

  /** Resolves a reference against the base. Throws a `TypeError` if it is relative and there is no base. */
  resolve(reference: string): string {
    return resolveIri(reference, this.#base ?? "");
  }

  /** The IRI of a prefixed name such as `rdf:type`, or `undefined` if its prefix is not bound. */
  expand(name: string): string | undefined {
    const colon = name.indexOf(":");
    const namespace = colon < 0 ? undefined : this.#prefixes.get(name.slice(0, colon));
    return namespace?.concat(name.slice(colon + 1).replace(/\\(.)/g, "$1"));
  }

  /** The prefixed name for an IRI, by the longest namespace that leaves a valid local name; or `undefined`. */
  qualify(iri: string): string | undefined {
    return this.#session.use((instance) =>
      instance.core.qualifyIri(...instance.send(iri)) ? utf8Decoder.decode(instance.takeOutput()) : undefined,
    );
  }
}
