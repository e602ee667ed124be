// Writes statements each on a line of its own, for `quadToString`. Programs rely on their having the shape of N-Quads,
// whatever the format.

import type * as RDF from "@rdfjs/types";
import { WriteOption } from "../core/internal/records.js";
import { Printing, type WriterOptions } from "./printing.js";

export class LinePrinter {
  readonly #printing: Printing;
  readonly #isLines: boolean;

  constructor({ format, baseIRI, prefixes, lists }: WriterOptions, isLines: boolean) {
    this.#printing = new Printing(
      { format, baseIRI, prefixes, lists },
      { terse: true, contextual: true },
      WriteOption.QuadLines,
    );
    this.#isLines = isLines;
  }

  /** After an error, it prints no more. */
  print(quads: Iterable<RDF.BaseQuad>): string {
    const printing = this.#printing;
    for (const quad of quads) {
      printing.statements.add(quad);
      if (!this.#isLines) printing.statements.settle();
    }
    printing.writer.flush();
    return printing.take();
  }
}
