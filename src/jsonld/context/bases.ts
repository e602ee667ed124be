// Resolves relative references, with the core's code for all but the simplest.

import { resolveReference } from "../../core/internal/terms.js";
import { NOT_IN_IRI, SCHEME } from "../syntax.js";
import { type Context, KEYWORDS, type Resolver } from "./context.js";

/** A path with no dot segment, or a fragment: either is just put after a part of the base. */
const SIMPLE = /^(?:#|\w(?!.*\/\.))/s;

export class Bases implements Resolver {
  /** It is empty if references are to stay relative. */
  readonly document: string | undefined;
  #base: string | undefined;
  #beforePath = "";
  #beforeFragment = "";

  constructor(document: string | undefined) {
    this.document = document;
  }

  resolve(reference: string, { base }: Context): string {
    return this.against(reference, base === undefined ? this.document : base);
  }

  /** With no base, the reference stays as it is. */
  against(reference: string, base: string | null | undefined): string {
    if (base === null || base === undefined || SCHEME.test(reference)) return reference;
    if (!SIMPLE.test(reference) || reference.includes(":")) return resolveReference(reference, base);
    if (base !== this.#base) {
      this.#base = base;
      this.#beforePath = resolveReference("a", base).slice(0, -1);
      this.#beforeFragment = resolveReference("#", base).slice(0, -1);
    }
    return (reference.startsWith("#") ? this.#beforeFragment : this.#beforePath) + reference;
  }

  /** Whether an expanded IRI can stand in a statement. */
  admits(iri: string, context: Context): boolean {
    if (NOT_IN_IRI.test(iri)) return false;
    return SCHEME.test(iri) || (this.document === "" && context.base !== null && !KEYWORDS.has(iri));
  }
}
