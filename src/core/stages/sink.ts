// The interface through which a document's events flow from a reader to a writer, or to a caller.

import type * as RDF from "@rdfjs/types";
import type { Caret } from "../errors/caret.js";
import type { StatementFlags } from "../terms/statement-flags.js";
import type { BlankNode, Quad } from "../terms/terms.js";

/** Receives the events of a document, in order. */
export interface Sink<Q extends RDF.BaseQuad = Quad> {
  /** `flags` say which `[ ]` and `( )` the statement opens. With `positions`, `caret` is where its object begins. */
  statement(quad: Q, flags: StatementFlags, caret?: Caret): void;
  /** The document has set its base to this absolute IRI. */
  base?(iri: string): void;
  /** The document has bound a prefix. `name` has no colon, and `iri` is absolute. */
  prefix?(name: string, iri: string): void;
  /** The document has announced its RDF version. */
  version?(version: string): void;
  /** The `[ … ]` of this node has closed. */
  end?(node: Q extends Quad ? BlankNode : RDF.BlankNode): void;
}
