// Writes statements each on a line of its own, for `quadToString`.

import type * as RDF from "@rdfjs/types";
import { NIL, TYPE } from "./nesting.js";
import { Printing, type WriterOptions } from "./printing.js";

/** A statement of terse TriG, and the graph block around it if there is one. */
const TERSE_STATEMENT = /^\n*(?:([^ ]+) \{\n)?(.*) \.\n(?:\}\n)?$/s;

/** Gives a terse statement the shape of N-Quads, since programs rely on N3.js's having it whatever the format. */
function asLine(text: string, { subject, predicate, object }: RDF.BaseQuad): string {
  let [, graph, triple = ""] = TERSE_STATEMENT.exec(text) ?? [];
  if (NIL.equals(subject)) triple = triple.replace(/^\(\)/, `<${NIL.value}>`);
  if (TYPE.equals(predicate)) triple = triple.replace(/(?<=^[^ ]+ )a /, `<${TYPE.value}> `);
  if (NIL.equals(object)) triple = triple.replace(/\(\)$/, `<${NIL.value}>`);
  return `${triple}${graph ? ` ${graph}` : ""} .\n`;
}

export class LinePrinter {
  readonly #printing: Printing;
  readonly #isLines: boolean;

  constructor({ format, baseIRI, prefixes }: WriterOptions, isLines: boolean) {
    this.#printing = new Printing({ format, baseIRI, prefixes }, { terse: true, contextual: true });
    this.#isLines = isLines;
  }

  /** After an error, it prints no more. */
  print(quads: Iterable<RDF.BaseQuad>): string {
    const printing = this.#printing;
    let text = "";
    for (const quad of quads) {
      printing.statements.add(quad);
      if (this.#isLines) continue;
      printing.statements.settle();
      text += asLine(printing.take(), quad);
    }
    printing.writer.flush();
    return text + printing.take();
  }
}
