// RDF/XML as one more syntax of the core.

import type { SyntaxPlugin } from "ridley";
import type { SourcePlugin } from "../core/internal/reading.js";
import type { PrinterPlugin } from "../core/internal/writing.js";
import type { OutlinePlugin } from "../model/internal.js";
import { RdfXmlSource } from "./read/source.js";
import { markupOptions } from "./write/options.js";
import { printPretty } from "./write/pretty.js";
import { RdfXmlPrinter } from "./write/printer.js";

const plugin: SourcePlugin & PrinterPlugin & OutlinePlugin = {
  name: "rdfxml",
  openSource: (feed, options, extras) => new RdfXmlSource(feed, options, extras),
  openPrinter: (instance, options, extras, drain) => new RdfXmlPrinter(instance, markupOptions(options, extras), drain),
  printOutline: printPretty,
};

/**
 * Put this in the option `syntaxes` to read RDF/XML, which is then told by its content, or to write it.
 *
 * @example
 * parseStream(await fetch(url), { syntaxes: [rdfXml] });
 * serialize(quads, { syntaxes: [rdfXml], format: "rdfxml" });
 */
export const rdfXml: SyntaxPlugin = plugin;
