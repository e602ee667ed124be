// JSON-LD as one more syntax of the core.

import type { SyntaxPlugin } from "ridley";
import { EncodedSource, type SourcePlugin } from "../core/internal/reading.js";
import type { PrinterPlugin } from "../core/internal/writing.js";
import { JsonLdReader } from "./read/reader.js";
import { JsonLdPrinter } from "./write/printer.js";

const plugin: SourcePlugin & PrinterPlugin = {
  name: "jsonld",
  holdsRuns: true,
  openSource: (feed, options, extras) =>
    new EncodedSource(options, (events) => new JsonLdReader(feed, events, options, extras)),
  openPrinter: (instance, options, extras, drain) => new JsonLdPrinter(instance, options, extras, drain),
};

/**
 * Put this in the option `syntaxes` to read JSON-LD, which is then told by its content, or to write it.
 *
 * @example
 * parseStream(await fetch(url), { syntaxes: [jsonLd], contexts: { "https://schema.org": context } });
 * serialize(quads, { syntaxes: [jsonLd], format: "jsonld" });
 */
export const jsonLd: SyntaxPlugin = plugin;
