// The options of writing.

import type { Prefixes } from "../iri/prefixes.js";
import type { SyntaxPlugin } from "../plugin.js";
import type { StageSettings } from "../stages/record-stages.js";
import type { FormatName } from "../syntaxes.js";

export interface WriteOptions {
  /** The syntax to write. The default is N-Quads. */
  format?: FormatName | undefined;
  /** More syntaxes for `format` to name, such as `rdfXml` from `ridley/xml`. */
  syntaxes?: readonly SyntaxPlugin[] | undefined;
  /** Prefixes to declare and use in Turtle and TriG, beside any that the input has. */
  prefixes?: Prefixes | undefined;
  /** Where the output will be put. Turtle and TriG references are written relative to it, with no `@base`. */
  baseIRI?: string | undefined;
  /** Keeps relative references within the directory of this IRI. */
  root?: string | undefined;
  /** Escape every character that is not ASCII. */
  ascii?: boolean | undefined;
  /** Write one line for each subject. */
  terse?: boolean | undefined;
  /** Write no prefixed names. */
  expanded?: boolean | undefined;
  /** In a conversion, write references and prefixed names exactly as they were read. Otherwise, write full IRIs. */
  verbatim?: boolean | undefined;
  /** Use prefixes and bases without declaring them, for output that will be put where they are in force. */
  contextual?: boolean | undefined;
  /** In a syntax without graphs, write the statements of named graphs in the default graph rather than fail. */
  dropGraphs?: boolean | undefined;
  /** Write U+FFFD for a lone surrogate rather than fail. */
  lax?: boolean | undefined;
  /** With `"1.2"`, RDF/XML is written with triple terms and base directions, which older readers would misread. */
  version?: string | undefined;
}

/** What the commands and the other entries can ask of the writer, beside the public options. */
export interface WriteExtras extends StageSettings {
  /** Bits of `WriteOption`. */
  readonly bits?: number;
  /** A base that base events replace, unlike `baseIRI`. */
  readonly initialBase?: string | undefined;
  /** What to remove from the start of blank node labels. */
  readonly choppedPrefix?: string | undefined;
  /** Whether the statements are a whole model, with each subject's together and flags that nest all that can be. */
  readonly isPretty?: boolean | undefined;
  /** Prefixes that no event declares, as Turtle has no use for them. Another syntax may. */
  readonly sparePrefixes?: ReadonlyMap<string, string> | undefined;
}
