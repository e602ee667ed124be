// Writes the result of a conversion as RDF/XML, by way of Turtle.

import { Reader } from "ridley";
import type { Outlet } from "../../io/output.js";
import { RdfXmlWriter } from "../../xml/write/writer.js";
import type { Settings } from "../settings.js";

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
