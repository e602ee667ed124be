// The push reader: chunks of RDF/XML go in, and a sink hears the statements. Every fault is given its place here.

import type * as RDF from "@rdfjs/types";
import { type Caret, factory, ParseError, type Sink } from "ridley";
import { DEFAULT_DEPTH, DEFAULT_TOKEN_SIZE, quote, visible } from "../../core/internal.js";
import { labelOf, NOT_IN_IRI, SCHEME } from "../syntax.js";
import { Decoder } from "./decoder.js";
import { Entities } from "./entities.js";
import { Flaw } from "./flaw.js";
import { Grammar } from "./grammar.js";
import { Locator } from "./locator.js";
import type { ReaderOptions } from "./options.js";
import { reserveHandlers, type Tag } from "./sax.js";

const LONE_SURROGATE = /\p{Cs}/u;

/** Unlabelled nodes are `anon1`, `anon2` and so on, and a document's own labels of that form get one more `_`. */
function scopedFactory({ factory: given, blankPrefix }: ReaderOptions): RDF.DataFactory {
  const terms = (given ?? factory) as RDF.DataFactory;
  const scope = blankPrefix ?? `${factory.blankNode().value}_`;
  let count = 0;
  const label = (id: string): string => (/^anon\d+_*$/.test(id) ? `${id}_` : labelOf(id));
  return Object.assign(Object.create(terms), {
    blankNode: (id?: string) => terms.blankNode(scope + (id === undefined ? `anon${++count}` : label(id))),
  });
}

export class RdfXmlReader {
  statements = 0;
  readonly #sink: Sink<RDF.BaseQuad>;
  readonly #options: ReaderOptions;
  readonly #decoder: Decoder;
  readonly #grammar: Grammar;
  /** Stands at the last start tag or comment, which is where the faults of the grammar are reported. */
  readonly #locator = new Locator();
  readonly #prefixes = new Map<string, string>();
  /** The first half of a surrogate pair, with which a chunk has ended. */
  #half = "";
  #hasText = false;
  #hasRoot = false;
  #isEnded = false;

  constructor(sink: Sink<RDF.BaseQuad>, options: ReaderOptions) {
    const { baseIRI, positions } = options;
    if (baseIRI && !SCHEME.test(baseIRI)) throw new TypeError(`The base ${quote(baseIRI)} is not an absolute IRI`);
    this.#sink = sink;
    this.#options = options;
    this.#decoder = new Decoder(options.encoding);
    this.#grammar = new Grammar(scopedFactory(options), baseIRI, {
      statement: (quad) => {
        this.statements++;
        sink.statement(quad, 0, positions ? this.#locator.caret : undefined);
      },
      base: (iri) => sink.base?.(iri),
      version: (version) => sink.version?.(version),
      ignore: (what) => {
        const details = { code: "unexpected-token", reason: `${what} needs RDF 1.2`, recovery: "skipped" } as const;
        const hint = 'put rdf:version="1.2" on the root element';
        options.onWarning?.(new ParseError({ ...details, hint, ...this.#locator.caret }));
      },
    });
    this.#listen();
  }

  write(chunk: string | Uint8Array): void {
    this.#placeFlaws(() => {
      const text = this.#half + (typeof chunk === "string" ? chunk : this.#decoder.decode(chunk));
      this.#half = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : "";
      this.#read(this.#half ? text.slice(0, -1) : text);
    });
  }

  finish(): void {
    this.#placeFlaws(() => {
      this.#read(this.#half + this.#decoder.decode());
      this.#isEnded = true;
      this.#grammar.sax.close();
    });
  }

  /** The place after all the text so far. */
  locateEnd(): Caret {
    this.#locator.moveTo(this.#locator.end);
    return this.#locator.caret;
  }

  #placeFlaws(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Flaw)) throw error;
      throw new ParseError({ code: error.code, reason: error.message, hint: error.hint, ...this.#locator.caret });
    }
  }

  #read(all: string): void {
    const text = this.#hasText ? all : all.replace(/^\ufeff/, "");
    this.#hasText ||= all !== "";
    const wrong = text.search(LONE_SURROGATE);
    const valid = wrong < 0 ? text : text.slice(0, wrong);
    this.#locator.append(valid);
    this.#grammar.sax.write(valid);
    this.#limitToken(this.#locator.end);
    if (wrong < 0) return;
    this.locateEnd();
    const hint = "if the input has another encoding, declare it, or set `encoding` (--encoding)";
    throw new Flaw("invalid-encoding", `expected valid ${(this.#decoder.encoding ?? "UTF-16").toUpperCase()}`, hint);
  }

  #limitToken(position: number): void {
    const most = this.#options.limits?.tokenSize ?? DEFAULT_TOKEN_SIZE;
    if (position - this.#locator.position <= most) return;
    const hint = "to allow more, raise `limits.tokenSize` (--max-token-size, or -k)";
    throw new Flaw("too-long", `more than ${most} characters come before the next start tag`, hint);
  }

  #listen(): void {
    const grammar = this.#grammar;
    const { sax } = grammar;
    reserveHandlers(sax);
    const entities = new Entities();
    let isInTag = false;
    const expand = (_: object, name: string): string => {
      try {
        return entities.expand(name, sax.position, isInTag);
      } catch (error) {
        this.#locator.moveTo(sax.position - name.length - "&;".length);
        throw error;
      }
    };
    sax.ENTITIES = new Proxy({}, { get: expand });
    sax.on("doctype", (text) => {
      const comments = entities.declare(text);
      if (comments.length > 0) this.#locator.moveToLast("<!DOCTYPE", sax.position);
      for (const comment of comments) this.#options.onComment?.(comment, this.#locator.caret);
    });
    sax.on("error", (error) => this.#fail(error));
    sax.on("opentagstart", () => {
      isInTag = true;
      this.#limitToken(sax.position);
      this.#locator.moveToLast("<", sax.position - 1);
    });
    sax.on("opentag", (tag) => {
      isInTag = false;
      this.#open(tag);
    });
    sax.on("closetag", (tag) => grammar.close(tag));
    sax.on("text", (text) => grammar.addText(text));
    sax.on("cdata", (text) => grammar.addText(text));
    sax.on("processinginstruction", ({ target, body }) => {
      grammar.literal?.addInstruction(target, body);
      if (grammar.literal) return;
      this.#locator.moveToLast(`<?${target}`, sax.position);
      this.#options.onInstruction?.(body, this.#locator.caret);
    });
    sax.on("comment", (text) => {
      grammar.literal?.addComment(text);
      if (grammar.literal) return;
      this.#locator.moveToLast("<!--", sax.position - "<!--".length);
      this.#options.onComment?.(text, this.#locator.caret);
    });
  }

  #open(tag: Tag): void {
    const most = this.#options.limits?.depth ?? DEFAULT_DEPTH;
    if (this.#grammar.depth >= most) {
      const hint = "to allow more, raise `limits.depth` (--max-depth, or -k)";
      throw new Flaw("too-deep", `elements nest more than ${most} deep`, hint);
    }
    this.#hasRoot = true;
    if (!this.#grammar.literal) for (const name in tag.ns) this.#hearPrefix(name, tag.ns[name] as string);
    this.#grammar.open(tag);
  }

  /** Passes on a new binding, if Turtle could have it too. */
  #hearPrefix(name: string, iri: string): void {
    if (this.#prefixes.get(name) === iri || /^_|\.$/.test(name) || !SCHEME.test(iri) || NOT_IN_IRI.test(iri)) return;
    this.#prefixes.set(name, iri);
    this.#options.onPrefix?.(name, iri);
    this.#sink.prefix?.(name, iri);
  }

  /** Throws the error for XML that is not well formed. */
  #fail({ message }: Error): never {
    const reason = visible(message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200));
    if (!this.#hasRoot && reason.startsWith("text data outside")) {
      const hint = 'if the input is Turtle, read it with the format "turtle" (-I turtle)';
      throw new Flaw("unexpected-token", "expected XML, found text before any element", hint);
    }
    this.#locator.moveTo(this.#isEnded ? this.#locator.end : this.#grammar.sax.position - 1);
    if (this.#isEnded) throw new Flaw("unexpected-end", `the document ends too soon: ${reason}`);
    const code = reason.startsWith("unbound namespace") ? "undefined-prefix" : "unexpected-token";
    throw new Flaw(code, `malformed XML: ${reason}`);
  }
}
