// Finds which of the prefixes that open a document it never uses. That takes a reading of its own, before the layout.

import { Sequel, Token } from "../core/internal/records.js";
import { utf8Decoder } from "../core/internal/runtime.js";
import { Byte, type SourceToken, type TokenSink } from "./tokens.js";

/** The prefix of a prefixed name. */
export function prefixOf({ source, start }: SourceToken): string {
  return utf8Decoder.decode(source.subarray(start, source.indexOf(Byte.Colon, start)));
}

/** Whether a token is the name in a `@prefix` or `PREFIX` directive. */
export function declaresPrefix({ kind, sequel }: SourceToken): boolean {
  return kind === Token.Name && sequel === Sequel.Directive;
}

/** Given each token in turn, tells when the directives that open the document are over. */
export class Opening {
  isOver = false;
  #isInDirective = false;

  add(token: SourceToken): void {
    if (token.kind === Token.Comment) return;
    if (!this.#isInDirective && token.sequel !== Sequel.Directive) this.isOver = true;
    this.#isInDirective = token.sequel === Sequel.Directive;
  }
}

export class PrefixUses implements TokenSink {
  /** The opening declarations with no use so far, by their numbers from 0. */
  readonly unused = new Set<number>();
  /** Those of them that are still in force, by name. */
  readonly #awaited = new Map<string, number>();
  readonly #opening = new Opening();

  add(token: SourceToken): void {
    this.#opening.add(token);
    if (token.kind !== Token.Name || (this.#opening.isOver && this.#awaited.size === 0)) return;
    const name = prefixOf(token);
    const number = this.#awaited.get(name);
    if (number !== undefined) this.#awaited.delete(name);
    if (!this.#opening.isOver) {
      this.#awaited.set(name, this.unused.size);
      this.unused.add(this.unused.size);
    } else if (number !== undefined && !declaresPrefix(token)) {
      this.unused.delete(number);
    }
  }
}
