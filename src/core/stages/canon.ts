// The stage that gives literals their canonical forms.

import type * as RDF from "@rdfjs/types";
import { Flag } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import { invalidLiteral } from "../errors/messages.js";
import { ParseError } from "../errors/parse-error.js";
import type { QuadFactory } from "../read/options.js";
import { factory } from "../terms/factory.js";
import type { StatementFlags } from "../terms/statement-flags.js";
import { type Quad, XSD } from "../terms/terms.js";
import { canonicalForm, keptForm } from "./datatypes.js";
import type { Sink } from "./sink.js";
import { Stage } from "./stage.js";

export interface CanonOptions<Q extends RDF.BaseQuad = Quad> {
  /** Pass an invalid literal on as it is, rather than throw. */
  lax?: boolean | undefined;
  /** With `lax`, is told of each invalid literal. */
  onWarning?: ((warning: ParseError) => void) | undefined;
  /** Makes the literals and quads that change, in place of this package's own. */
  factory?: QuadFactory<Q> | undefined;
}

const NOWHERE: Caret = { line: 0, column: 0, offset: 0 };

/**
 * A sink that passes everything to another sink, with XSD booleans, numbers, dates, times, durations and binary data
 * in canonical form, and language tags in lower case. An invalid literal is a `ParseError`, which has its place if
 * the document is read with `positions`.
 *
 * @example
 * new Reader(new Canon(writer), { positions: true });
 */
export class Canon<Q extends RDF.BaseQuad = Quad> extends Stage<Q> {
  readonly #options: CanonOptions<Q>;
  readonly #factory: QuadFactory<Q>;

  constructor(target: Sink<Q>, options: CanonOptions<Q> = {}) {
    super(target);
    this.#options = options;
    this.#factory = options.factory ?? (factory as QuadFactory<RDF.BaseQuad> as QuadFactory<Q>);
  }

  /** Passes the statement on with its flags and caret: the same quad, unless its literal changes. */
  statement(quad: Q, flags: StatementFlags = 0, caret: Caret | undefined = (quad as Partial<Quad>).caret): void {
    const levels: RDF.BaseQuad[] = [];
    let inner: RDF.Term = quad;
    for (; inner.termType === "Quad"; inner = inner.object) levels.push(inner);
    const literal = inner.termType === "Literal" ? this.#respell(inner, flags, caret) : inner;
    const rebuild = (object: RDF.Term, { subject, predicate, graph }: RDF.BaseQuad): Q =>
      this.#factory.quad(subject, predicate, object, graph);
    this.target.statement(literal === inner ? quad : (levels.reduceRight(rebuild, literal) as Q), flags, caret);
  }

  /** Passes the end of a `[ … ]` on. */
  end(node: Parameters<NonNullable<Sink<Q>["end"]>>[0]): void {
    this.target.end?.(node);
  }

  #respell(literal: RDF.Literal, flags: StatementFlags, caret: Caret | undefined): RDF.Literal {
    const { value, datatype, direction } = literal;
    if (literal.language) {
      const language = literal.language.toLowerCase();
      if (language === literal.language) return literal;
      return this.#factory.literal(value, direction ? { language, direction } : language);
    }
    if (!datatype.value.startsWith(XSD)) return literal;
    const name = datatype.value.slice(XSD.length);
    const form = canonicalForm(name, value);
    if (form !== undefined) return form === value ? literal : this.#factory.literal(form, datatype);

    const { lax, onWarning } = this.#options;
    const error = new ParseError({
      ...(caret ?? NOWHERE),
      code: "invalid-literal",
      reason: invalidLiteral(name, value),
      hint: caret ? undefined : "read with `positions` to learn where it is",
      recovery: lax ? "kept" : undefined,
    });
    if (!lax) throw error;
    // An annotation only repeats the literal of the statement before it.
    if ((flags & Flag.Annotation) === 0) onWarning?.(error);
    const kept = keptForm(name, value);
    return kept === value ? literal : this.#factory.literal(kept, datatype);
  }
}
