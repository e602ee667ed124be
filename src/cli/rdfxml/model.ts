// Writes a model as RDF/XML.

import { type Model, type ModelWriteOptions, writeModel } from "ridley/model";
import type { RdfXmlWriteOptions } from "../../xml/write/options.js";
import { prettyPieces } from "../../xml/write/pretty.js";
import { RdfXmlWriter } from "../../xml/write/writer.js";

const PIECES_IN_A_BLOCK = 256;

/** Writes a model as `printModel` does, and yields between blocks. If it is pretty, the root declares any `base`. */
export function* printRdfXml(
  model: Model,
  output: (bytes: Uint8Array) => void,
  options: ModelWriteOptions & RdfXmlWriteOptions,
  base?: string,
): Generator<void, void> {
  if (options.order !== "pretty") {
    const writer = new RdfXmlWriter(output, options);
    writeModel(model, writer, options);
    writer.finish();
    return;
  }
  const pieces = prettyPieces(model, options, base);
  for (let at = 0; at < pieces.length; at += PIECES_IN_A_BLOCK) {
    output(Buffer.from(pieces.slice(at, at + PIECES_IN_A_BLOCK).join("")));
    yield;
  }
}
