// The stage that passes on the statements that match a pattern.

import type * as RDF from "@rdfjs/types";
import type { Caret } from "../errors/caret.js";
import type { StatementFlags } from "../terms/statement-flags.js";
import type { Quad } from "../terms/terms.js";
import { type Pattern, passes, type Tests, testsOf } from "./pattern.js";
import type { Sink } from "./sink.js";
import { Stage } from "./stage.js";

export interface FilterOptions {
  /** Pass on the statements that do not match. */
  invert?: boolean | undefined;
}

/**
 * A sink that passes the statements that match a pattern, and all directives, to another sink. It passes on no flags
 * and no `end`, as any part of a `[ ]` or `( )` may be missing: a writer then gives such nodes their labels.
 *
 * @example
 * new Reader(new Filter(writer, { predicate: factory.namedNode("http://xmlns.com/foaf/0.1/name") }));
 */
export class Filter<Q extends RDF.BaseQuad = Quad> extends Stage<Q> {
  readonly #tests: Tests;
  readonly #inverts: boolean;

  constructor(target: Sink<Q>, pattern: Pattern, options: FilterOptions = {}) {
    super(target);
    this.#tests = testsOf(pattern);
    this.#inverts = Boolean(options.invert);
  }

  /** Passes the statement on with its caret, or drops it. */
  statement(quad: Q, _flags?: StatementFlags, caret?: Caret): void {
    if (passes(quad, this.#tests) !== this.#inverts) this.target.statement(quad, 0, caret);
  }
}
