// RDF/XML as one more syntax of the core.

import type { SyntaxPlugin } from "ridley";
import { EncodedSource, type PrinterPlugin, SinkPrinter, type SourcePlugin, WriteOption } from "../core/internal.js";
import { RdfXmlReader } from "./read/reader.js";
import { PrettyWriter } from "./write/pretty.js";
import { RdfXmlWriter } from "./write/writer.js";

const plugin: SourcePlugin & PrinterPlugin = {
  name: "rdfxml",
  openSource: (feed, options, extras) =>
    new EncodedSource(feed, options, (events) => new RdfXmlReader(events, options, extras)),
  openPrinter(instance, given, { isPretty, sparePrefixes, bits = 0 }, drain): SinkPrinter {
    const options = { ...given, keepsRelative: (bits & WriteOption.KeptRelative) !== 0 };
    const writer = isPretty
      ? new PrettyWriter((text) => drain(new TextEncoder().encode(text)), options, sparePrefixes)
      : new RdfXmlWriter(drain, options);
    return new SinkPrinter(instance, writer);
  },
};

/**
 * Put this in the option `syntaxes` to read RDF/XML, which is then told by its content, or to write it.
 *
 * @example
 * parseStream(await fetch(url), { syntaxes: [rdfXml] });
 * serialize(quads, { syntaxes: [rdfXml], format: "rdfxml" });
 */
export const rdfXml: SyntaxPlugin = plugin;
