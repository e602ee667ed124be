// Turns the text of patterns into the option `match`. A prefix is the document's if it declares one, or else well known.

import { factory, type Pattern } from "ridley";
import { doubtAbout } from "../../src/patterns/doubts.js";
import { isScheme, type NameOptions, PatternError, PREFIXED_NAME, readPatterns } from "../../src/patterns/pattern.js";
import { type Input, RefusalError } from "./messages.js";

/** The document has given a prefix of the pattern another meaning than it was taken to have, so reading must restart. */
export class PrefixSurprise extends Error {}

export class Matching {
  /** The first namespace that the document binds each of the pattern's prefixes to. */
  readonly declared: Map<string, string>;
  /** Why the pattern is surely a mistake, if it is, in words that follow “The pattern”. */
  doubt: string | undefined;
  readonly #input: Input;
  readonly #wellKnown: ReadonlyMap<string, string>;
  /** What each prefix meant in the last pattern that was made. */
  readonly #assumed = new Map<string, string | undefined>();

  constructor(input: Input, wellKnown: ReadonlyMap<string, string>) {
    this.#input = input;
    this.#wellKnown = wellKnown;
    this.declared = new Map(input.patternPrefixes);
  }

  /** What to match, by the prefixes that are known so far. While one is unknown, nothing matches. */
  patterns(): Pattern[] | undefined {
    const { pattern: text, baseIRI } = this.#input;
    if (text === "") return undefined;
    try {
      const options: NameOptions = {
        baseIRI,
        expand: (prefix, local) => factory.namedNode((this.#assume(prefix) ?? `${prefix}:`) + local),
        isPrefixed: (_, word) => PREFIXED_NAME.test(word),
      };
      const patterns = readPatterns(text, options, "the box").map(({ pattern }) => pattern);
      this.doubt = patterns.map(doubtAbout).find(Boolean);
      return this.#unbound === undefined ? patterns : [];
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      // The box has only one line.
      const reason = error.message.replace(" on line 1 of the box", "");
      throw new RefusalError({
        kind: "bad-pattern",
        message: `${reason.replace(/^./, (first) => first.toUpperCase())}.`,
      });
    }
  }

  /** Hears a declaration. Throws a `PrefixSurprise` if `patterns` must be called again. */
  declare(name: string, iri: string): void {
    if (!this.#assumed.has(name) || this.declared.has(name)) return;
    this.declared.set(name, iri);
    if (this.#assumed.get(name) !== iri) throw new PrefixSurprise();
  }

  /** Throws a `RefusalError` if a prefix still has no meaning. */
  requirePrefixes(): void {
    const name = this.#unbound;
    if (name === undefined) return;
    const message = `The document does not declare the prefix “${name}:”, and it is not well known. Write the IRI in full.`;
    throw new RefusalError({ kind: "bad-pattern", message });
  }

  get #unbound(): string | undefined {
    return [...this.#assumed].find(([, iri]) => iri === undefined)?.[0];
  }

  #assume(name: string): string | undefined {
    const iri = this.declared.get(name) ?? this.#wellKnown.get(name) ?? (isScheme(name) ? `${name}:` : undefined);
    this.#assumed.set(name, iri);
    return iri;
  }
}
