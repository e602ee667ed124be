// Parsers that read with Ridley where it can, and with N3.js where it cannot.

import type { Transform, TransformCallback } from "node:stream";
import * as original from "n3-original";
import * as ridley from "ridley/n3";

interface Options extends ridley.StreamParserOptions {
  directives?: readonly string[];
  lexer?: object;
}

function needsOriginal({ format, directives, lexer }: Options): boolean {
  return /(?:\bn|notation[ -]?)3/i.test(String(format)) || Boolean(directives?.length || lexer);
}

/** So that a program gets the same classes of terms from either parser. */
function withFactory(options: Options | null | undefined): Options {
  return { ...options, factory: options?.factory ?? ridley.DataFactory };
}

/** Whether a subclass replaces a private method of N3.js, which Ridley would never call. */
function changesGrammar(prototype: object): boolean {
  if (prototype === Parser.prototype) return false;
  const isPrivate = (name: string): boolean => name.startsWith("_") && name in original.Parser.prototype;
  return Object.getOwnPropertyNames(prototype).some(isPrivate) || changesGrammar(Object.getPrototypeOf(prototype));
}

/** It extends N3.js's parser for the private members that programs use, such as `_resolveIRI` and `_lexer`. */
export class Parser extends original.Parser {
  /** Missing if N3.js reads every document. */
  readonly #options: Options | undefined;

  constructor(options?: Options | null) {
    super(withFactory(options));
    if (!needsOriginal(options ?? {}) && !changesGrammar(new.target.prototype)) this.#options = { ...options };
  }

  override parse(input: unknown, ...callbacks: unknown[]): unknown {
    const { onToken, onTokenEnd } = (callbacks[0] ?? {}) as Record<string, unknown>;
    if (!this.#options || onToken || onTokenEnd) return super.parse(input, ...callbacks);
    // `_setBase` may have changed the base.
    const parser = new ridley.Parser({ ...this.#options, baseIRI: this._base || undefined });
    return Reflect.apply(parser.parse, parser, [input, ...callbacks]);
  }
}

export class StreamParser extends ridley.StreamParser {
  readonly #original: Transform | undefined;

  constructor(options?: Options | null) {
    const isOriginal = needsOriginal(options ?? {});
    super(isOriginal ? undefined : options);
    if (!isOriginal) return;
    this.#original = new original.StreamParser(withFactory(options));
    this.#original.on("data", (quad) => this.push(quad)).on("error", (error) => this.destroy(error));
    for (const name of ["prefix", "comment", "directive"]) {
      this.#original.on(name, (...values) => this.emit(name, ...values));
    }
  }

  override _transform(chunk: Uint8Array | string, encoding: BufferEncoding, done: TransformCallback): void {
    if (this.#original) this.#original.write(chunk, encoding, done);
    else super._transform(chunk, encoding, done);
  }

  override _flush(done: TransformCallback): void {
    if (this.#original) this.#original.on("end", done).end();
    else super._flush(done);
  }
}
