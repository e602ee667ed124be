// What the stages have in common: each is a sink that passes directives on to the next.

import type * as RDF from "@rdfjs/types";
import type { Caret } from "../errors/caret.js";
import type { StatementFlags } from "../terms/statement-flags.js";
import type { Sink } from "./sink.js";

export abstract class Stage<Q extends RDF.BaseQuad> implements Sink<Q> {
  protected readonly target: Sink<Q>;

  constructor(target: Sink<Q>) {
    if (typeof target?.statement !== "function") throw new TypeError("A sink must have a statement method");
    this.target = target;
  }

  abstract statement(quad: Q, flags?: StatementFlags, caret?: Caret): void;

  /** Passes the base on. */
  base(iri: string): void {
    this.target.base?.(iri);
  }

  /** Passes the prefix on. */
  prefix(name: string, iri: string): void {
    this.target.prefix?.(name, iri);
  }

  /** Passes the version on. */
  version(version: string): void {
    this.target.version?.(version);
  }
}
