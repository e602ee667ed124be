// What this package uses of the real N3.js, which has an alias so that an override of `n3` leaves it alone.

declare module "n3-original" {
  import type { Transform } from "node:stream";
  import type * as RDF from "@rdfjs/types";

  export const BaseIRI: unknown;
  export const Lexer: unknown;
  export const getRulesFromDataset: unknown;
  export const Store: new (quads: RDF.Quad[]) => RDF.DatasetCore;
  export const StreamParser: new (options: object) => Transform;

  export class Parser {
    constructor(options: object);
    /** The base IRI, or the empty string. */
    protected _base: string;
    parse(input: unknown, ...callbacks: unknown[]): unknown;
  }

  export class Reasoner {
    constructor(store: RDF.DatasetCore, options?: object);
    protected _store: RDF.DatasetCore;
    reason(rules: unknown): void;
  }
}
