// Opens the writer with N3.js's options: the common ground of `Writer`, `StreamWriter` and `quadToString`.

import type * as RDF from "@rdfjs/types";
import { parseIri, type WriteOptions } from "ridley";
import { quote } from "../core/internal/errors.js";
import { WriteOption } from "../core/internal/records.js";
import { utf8Decoder } from "../core/internal/runtime.js";
import { syntaxOf } from "../core/internal/syntaxes.js";
import { prefixEntries } from "../core/internal/terms.js";
import { EventWriter } from "../core/internal/writing.js";
import { formatOf } from "./formats.js";
import { isLoose } from "./loose-base.js";
import { type Lists, Nester } from "./nesting.js";

/** Namespaces by prefix name. */
export interface Prefixes<Iri = RDF.NamedNode> {
  [name: string]: Iri;
}

/** The options of `Writer` and `StreamWriter`. */
export interface WriterOptions {
  /** N-Triples or N-Quads, by name or media type, gives lines. The default is Turtle, with TriG's graph blocks. */
  format?: string | undefined;
  /** Prefixes to declare and use. */
  prefixes?: Prefixes<RDF.NamedNode | string> | undefined;
  /** Whether `end` also ends the output stream. The default is true. */
  end?: boolean | undefined;
  /** Write references relative to this IRI. */
  baseIRI?: string | undefined;
  /** Declare `baseIRI` with `@base`. */
  writeBase?: boolean | undefined;
  /** Declare this version of RDF. */
  version?: string | undefined;
  /** What `Store.extractLists` gives. A node that is a key of it is written as `( … )`, with those items. */
  lists?: Lists | undefined;
}

/** Throws for options that no document could be written with. Returns whether they call for a line syntax. */
export function checkOptions({ format, version }: WriterOptions): boolean {
  if (version && /["\\\p{Cc}\p{Cs}]/u.test(version)) {
    throw new TypeError(`A version cannot hold a quote, a backslash or a control character, as ${quote(version)} does`);
  }
  return Boolean(syntaxOf(formatOf(format)).isLines);
}

/** One document being written. */
export class Printing {
  readonly writer: EventWriter;
  readonly statements: Nester;
  #text = "";

  constructor(options: WriterOptions, style: WriteOptions = {}, bits = 0) {
    const { baseIRI, version } = options;
    const isLines = checkOptions(options);
    const initialBase = baseIRI && !isLoose(baseIRI) && parseIri(baseIRI).scheme ? baseIRI : undefined;
    this.writer = new EventWriter(
      (view) => {
        this.#text += utf8Decoder.decode(view);
      },
      { ...style, format: isLines ? "nquads" : "trig" },
      { bits: bits | WriteOption.Relative | WriteOption.Variables, initialBase },
    );
    this.statements = new Nester(this.writer, options.lists);
    // The writer keeps line syntaxes canonical, and so without this directive.
    if (version && isLines) this.#text = `VERSION "${version}"\n`;
    else if (version) this.writer.version(version);
    if (initialBase && options.writeBase) this.writer.base(initialBase);
    this.addPrefixes(options.prefixes);
  }

  addPrefixes(prefixes: WriterOptions["prefixes"]): void {
    for (const [name, iri] of prefixEntries(prefixes ?? [])) this.statements.prefix(name, iri);
  }

  /** Takes note of statements that have been written without the core. All earlier output must have been taken. */
  catchUp(quads: readonly RDF.BaseQuad[]): void {
    for (const quad of quads) this.statements.add(quad);
    this.writer.flush();
    this.#text = "";
  }

  /** The output since the last call. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}
