// Writes the result of a command as RDF/XML: from the Turtle of a conversion, or from a model.

import { Reader } from "../../core/read/reader.js";
import type { Model } from "../../model/model.js";
import type { ModelWriteOptions } from "../../model/writing/document.js";
import { writeModel } from "../../model/writing/write.js";
import type { Outlet } from "../../node/output.js";
import type { RdfXmlWriteOptions } from "../../xml/write/options.js";
import { prettyPieces } from "../../xml/write/pretty.js";
import { RdfXmlWriter } from "../../xml/write/writer.js";
import type { Settings } from "../settings.js";

const PIECES_IN_A_BLOCK = 256;

/** Runs a conversion that writes Turtle, and sends `output` the same statements. It is left a whole document. */
export async function throughTurtle<Result>(
  settings: Settings,
  output: Outlet,
  convert: (settings: Settings, turtle: Outlet) => Promise<Result>,
): Promise<Result> {
  const { write, xml, read } = settings;
  const writer = new RdfXmlWriter((bytes) => output.write(bytes), { ...write, version: xml?.version });
  const reader = new Reader(writer, { format: "turtle", blankPrefix: "", limits: read.limits });
  let hasBegun = false;
  const turtle: Outlet = {
    write(bytes): void {
      hasBegun ||= bytes.length > 0;
      reader.write(bytes.slice());
      writer.flush();
    },
    backlog: () => output.backlog(),
  };
  try {
    const result = await convert({ ...settings, write: { format: "turtle", dropGraphs: write?.dropGraphs } }, turtle);
    reader.finish();
    writer.finish();
    return result;
  } catch (error) {
    try {
      if (hasBegun) writer.finish();
    } catch {
      // It has failed already, and the first error is the one to report.
    }
    throw error;
  }
}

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
