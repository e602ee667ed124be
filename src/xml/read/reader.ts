// The parser: chunks of RDF/XML go in, and events come out for the encoder. Every fault is given its place here.

import type * as RDF from "@rdfjs/types";
import { type Caret, factory, ParseError, type ReadOptions } from "ridley";
import {
  DEFAULT_DEPTH,
  DEFAULT_TOKEN_SIZE,
  type EncodedSource,
  type EventParser,
  type ReadExtras,
  ReadOption,
  visible,
} from "../../core/internal.js";
import { labelOf, NOT_IN_IRI, SCHEME } from "../syntax.js";
import { Decoder } from "./decoder.js";
import { Entities } from "./entities.js";
import { Flaw } from "./flaw.js";
import { Grammar } from "./grammar.js";
import { Locator } from "./locator.js";
import { reserveHandlers, type Tag } from "./sax.js";

const LONE_SURROGATE = /\p{Cs}/u;

/** Makes terms with the core's labels, and with language tags as they are spelled. */
function factoryFor(events: EncodedSource): RDF.DataFactory {
  return {
    ...factory,
    blankNode: (id) => events.blankNode(id && labelOf(id)),
    literal(value, suffix): RDF.Literal {
      const literal = factory.literal(value, suffix);
      const language = typeof suffix === "object" && "language" in suffix ? suffix.language : suffix;
      return typeof language === "string" ? Object.assign(literal, { language }) : literal;
    },
  };
}

export class RdfXmlReader implements EventParser {
  readonly #events: EncodedSource;
  readonly #options: ReadOptions<RDF.BaseQuad>;
  readonly #decoder: Decoder;
  readonly #grammar: Grammar;
  /** Stands at the last start tag or comment, which is where the faults of the grammar are reported. */
  readonly #locator = new Locator();
  readonly #prefixes = new Map<string, string>();
  #hasText = false;
  #hasRoot = false;
  #isEnded = false;

  constructor(events: EncodedSource, options: ReadOptions<RDF.BaseQuad>, extras: ReadExtras) {
    this.#events = events;
    this.#options = options;
    this.#decoder = new Decoder(options.encoding);
    const keepsRelative = ((extras.bits ?? 0) & ReadOption.KeepRelative) !== 0;
    this.#grammar = new Grammar(factoryFor(events), options.baseIRI, keepsRelative, {
      statement: (quad) => events.statement(quad),
      base: (iri) => events.base(iri),
      version: (version) => events.version(version),
      ignore: (what) => {
        const details = { code: "unexpected-token", reason: `${what} needs RDF 1.2`, recovery: "skipped" } as const;
        const hint = 'put rdf:version="1.2" on the root element';
        events.fault({ ...details, hint, isAdvisory: true, ...this.caret });
      },
    });
    this.#listen(extras);
  }

  get caret(): Caret {
    return this.#locator.caret;
  }

  write(chunk: string | Uint8Array): void {
    this.#placeFlaws(() => this.#read(typeof chunk === "string" ? chunk : this.#decoder.decode(chunk)));
  }

  finish(): void {
    this.#placeFlaws(() => {
      this.#read(this.#decoder.decode());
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

  #listen({ hearsInstructions }: ReadExtras): void {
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
      for (const comment of comments) this.#events.comment(comment, this.#locator.caret);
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
      if (hearsInstructions) this.#events.comment(body, this.#locator.caret);
    });
    sax.on("comment", (text) => {
      grammar.literal?.addComment(text);
      if (grammar.literal) return;
      this.#locator.moveToLast("<!--", sax.position - "<!--".length);
      this.#events.comment(text, this.#locator.caret);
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
    this.#events.prefix(name, iri);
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
