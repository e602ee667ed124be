// Reads terms that stand outside any document, as on a command line. They are written as in Turtle.

import type * as RDF from "@rdfjs/types";
import { Event, Kind, Mark, ReadOption, RecordField, TermField } from "../../../assembly/layout.js";
import { ParseError, type ParseErrorCode } from "../errors/parse-error.js";
import { quote } from "../errors/quoting.js";
import { COMMON_PREFIXES } from "../iri/common-prefixes.js";
import { type Instance, utf8Decoder, utf8Encoder } from "../runtime/instance.js";
import { factory } from "../terms/factory.js";
import { DIR_LANG_STRING, LANG_STRING } from "../terms/terms.js";
import { DEFAULT_DEPTH } from "./options.js";
import { scanText } from "./scan-text.js";

const SPACE = /(?:[ \t\r\n]|#[^\r\n]*)*/y;
const NIL = /\((?:[ \t\r\n]|#[^\r\n]*[\r\n])*\)/y;
/** The rest of a line that ends in a dot and has no long string. No term goes past it, so the core needs no more. */
const STATEMENT_LINE = /(?:(?!"""|''').){1,4096}\.\r?\n/y;
const OPEN_TRIPLE = /<<\(/y;
const CLOSE_TRIPLE = /\)>>/y;

export interface TermOptions {
  /** Is asked for the node that each prefixed name stands for. It may throw to refuse one. */
  expand(prefix: string, local: string): RDF.NamedNode;
  readonly baseIRI?: string | undefined;
  /** Leave relative references as they are. */
  readonly keepsRelative?: boolean | undefined;
}

/** A term of a record, copied out of the core. */
interface Field {
  readonly type: number;
  readonly text: string;
}

function fieldsOf(instance: Instance, address: number): [prefix: Field, value: Field, suffix: Field] {
  const field = (offset: RecordField): Field => ({
    type: instance.wordAt(address + offset + TermField.Type),
    text: instance.termText(address + offset),
  });
  return [field(RecordField.Subject), field(RecordField.Object), field(RecordField.Suffix)];
}

/** A cursor in a text of terms. A subclass adds kinds of term by overriding `simpleTerm`. Faults are `ParseError`s. */
export class TermReader {
  protected baseIRI: string | undefined;
  protected readonly text: string;
  /** How much of the text has been read. */
  protected index = 0;
  readonly #options: TermOptions;

  constructor(text: string, options: TermOptions) {
    this.text = text;
    this.#options = options;
    this.baseIRI = options.baseIRI;
  }

  /** The text after what has been read. */
  get rest(): string {
    return this.text.slice(this.index);
  }

  /** Whether only white space and comments are left. */
  isAtEnd(): boolean {
    this.#match(SPACE);
    return this.index === this.text.length;
  }

  /** Passes white space and comments, and then what a sticky expression matches, if it does. */
  take(expression: RegExp): RegExpExecArray | undefined {
    this.#match(SPACE);
    return this.#match(expression);
  }

  /** Reads the next term. Triple terms nest only as objects, so they need no recursion. */
  term(): RDF.Term {
    const open: [RDF.Quad_Subject, RDF.Quad_Predicate][] = [];
    while (this.take(OPEN_TRIPLE)) {
      if (open.length === DEFAULT_DEPTH) this.fail(`a nesting depth of at most ${DEFAULT_DEPTH}`, "too-deep");
      const subject = this.termOf("a subject", ["NamedNode", "BlankNode", "Variable"]);
      open.push([subject, this.termOf("a predicate", ["NamedNode", "Variable"])]);
    }
    let term = this.simpleTerm();
    for (const [subject, predicate] of open.reverse()) {
      if (!this.take(CLOSE_TRIPLE)) this.fail("')>>'");
      term = factory.quad(subject, predicate, term as RDF.Quad_Object);
    }
    return term;
  }

  /** Reads a term of one of some types, which `expected` puts into words. */
  termOf<Type extends RDF.Term["termType"]>(expected: string, types: Type[]): Extract<RDF.Term, { termType: Type }> {
    const start = this.index;
    const term = this.isAtEnd() ? undefined : this.simpleTerm();
    if (term && types.includes(term.termType as Type)) return term as Extract<RDF.Term, { termType: Type }>;
    this.index = start;
    return this.fail(expected);
  }

  /** Throws, as the next word is not what was `expected`. */
  fail(expected: string, code?: ParseErrorCode): never {
    const isAtEnd = this.isAtEnd();
    const found = isAtEnd ? "the end of the input" : quote(this.rest.replace(/\s.*/s, ""));
    const reason = `expected ${expected}, found ${found}`;
    throw this.#error(code ?? (isAtEnd ? "unexpected-end" : "unexpected-token"), reason);
  }

  /** Reads a term that is not a triple term. */
  protected simpleTerm(): RDF.Term {
    if (this.take(NIL)) return factory.namedNode(`${COMMON_PREFIXES.rdf}nil`);
    STATEMENT_LINE.lastIndex = this.index;
    const rest = STATEMENT_LINE.exec(this.text)?.[0] ?? this.rest;
    const bits = ReadOption.Term | ReadOption.Comments | (this.#options.keepsRelative ? ReadOption.Relative : 0);
    let fields: [Field, Field, Field] | undefined;
    let end = 0;
    try {
      for (const record of scanText(rest, { baseIRI: this.baseIRI }, bits, fieldsOf)) {
        if (record.event === Event.Statement) fields = record.statement;
        // The term ends before a comment, or else where the next token begins.
        else if (fields && "caret" in record) end ||= record.caret.offset;
      }
    } catch (error) {
      throw error instanceof ParseError ? this.#error(error.code, error.reason) : error;
    }
    const term = this.#make(...(fields as [Field, Field, Field]));
    this.index += utf8Decoder.decode(utf8Encoder.encode(rest).subarray(0, end)).length;
    return term;
  }

  #make(prefix: Field, value: Field, suffix: Field): RDF.Term {
    const iri = ({ type, text }: Field): RDF.NamedNode =>
      type & Mark.Prefixed ? this.#options.expand(prefix.text, text) : factory.namedNode(text);
    if ((value.type & Kind.Mask) === Kind.Iri) return iri(value);
    if ((value.type & Kind.Mask) === Kind.Blank) return factory.blankNode(value.text);
    if ((suffix.type & Kind.Mask) === Kind.None) return factory.literal(value.text);
    if ((suffix.type & Kind.Mask) === Kind.Language) {
      const direction = suffix.type & Mark.LeftToRight ? "ltr" : suffix.type & Mark.RightToLeft ? "rtl" : "";
      return factory.literal(value.text, { language: suffix.text, direction });
    }
    const datatype = iri(suffix);
    if (LANG_STRING.equals(datatype) || DIR_LANG_STRING.equals(datatype))
      this.fail("a language tag", "invalid-literal");
    return factory.literal(value.text, datatype);
  }

  #match(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.index;
    const match = expression.exec(this.text) ?? undefined;
    this.index += match?.[0].length ?? 0;
    return match;
  }

  /** An error at the term or the word that comes next. */
  #error(code: ParseErrorCode, reason: string): ParseError {
    const before = this.text.slice(0, this.index);
    const lines = before.split(/\r\n?|\n/);
    const column = Array.from(lines.at(-1) ?? "").length + 1;
    return new ParseError({ code, reason, line: lines.length, column, offset: utf8Encoder.encode(before).length });
  }
}
