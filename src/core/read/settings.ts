// Checks the options of reading, and gives the core those that it acts on.

import type * as RDF from "@rdfjs/types";
import { Refusal } from "../../../assembly/faults.js";
import { Kind, ReadOption, type Syntax } from "../../../assembly/layout.js";
import { quote } from "../errors/quoting.js";
import { prefixEntries } from "../iri/prefixes.js";
import type { Instance } from "../runtime/instance.js";
import { DEFAULT_DEPTH, DEFAULT_TOKEN_SIZE, type ReadExtras, type ReadOptions, type StagedOptions } from "./options.js";

const LARGEST_LIMIT = 2 ** 31 - 1;
const GRAPH_KINDS: Record<string, Kind> = { NamedNode: Kind.Iri, BlankNode: Kind.Blank, Variable: Kind.Variable };

function limit(name: string, value: number, least: number): number {
  if (value >= least && (Number.isInteger(value) || value === Infinity)) return Math.min(value, LARGEST_LIMIT);
  throw new RangeError(`limits.${name} must be a whole number of at least ${least}`);
}

export function limitsOf({ limits }: Pick<ReadOptions, "limits">): [depth: number, tokenSize: number] {
  return [
    limit("depth", limits?.depth ?? DEFAULT_DEPTH, 0),
    limit("tokenSize", limits?.tokenSize ?? DEFAULT_TOKEN_SIZE, 1),
  ];
}

function badIri(role: string, iri: string): TypeError {
  return new TypeError(`The ${role} must be an absolute IRI with no spaces, not ${quote(iri)}`);
}

function setGraph(instance: Instance, graph: ReadOptions["graph"], isChecked: boolean): void {
  const term = typeof graph === "string" ? { termType: "NamedNode", value: graph } : graph;
  if (!term || term.termType === "DefaultGraph") return;
  const kind = GRAPH_KINDS[term.termType];
  if (kind && (instance.core.setReaderGraph(kind, ...instance.send(term.value)) === Refusal.None || !isChecked)) return;
  if (kind === Kind.Iri) throw badIri("graph", term.value);
  throw new TypeError(`The graph must be an IRI or a blank node with a valid label, not ${quote(String(term.value))}`);
}

/** The bits of `ReadOption`. */
export function optionBits(options: StagedOptions, extras: ReadExtras): number {
  let bits = extras.bits ?? 0;
  if (options.lax) bits |= ReadOption.Lax;
  if (extras.onRejects) bits |= ReadOption.Skipped;
  if (extras.onFault) bits |= ReadOption.WholeExcerpts;
  if (options.positions) bits |= ReadOption.Positions;
  if (options.placesOnlyLiterals) bits |= ReadOption.LiteralCarets;
  if (options.onComment) bits |= ReadOption.Comments;
  if (extras.hearsInstructions) bits |= ReadOption.Instructions;
  return bits;
}

/** Starts a document in the core. Every syntax starts so, as labels and stages belong to the core's reader. */
export function openReader(
  instance: Instance,
  syntax: Syntax,
  options: ReadOptions<RDF.BaseQuad>,
  extras: ReadExtras,
): void {
  const { core } = instance;
  const { baseIRI, blankPrefix } = options;
  core.openReader(syntax, optionBits(options, extras), ...limitsOf(options));
  if (baseIRI && core.setReaderBase(...instance.send(baseIRI)) !== Refusal.None) throw badIri("base", baseIRI);
  for (const [name, iri] of options.prefixes ? prefixEntries(options.prefixes) : []) {
    const refusal = core.setReaderPrefix(...instance.send(name, iri));
    if (refusal === Refusal.PrefixName) throw new TypeError(`A prefix cannot be named ${quote(name)}`);
    if (refusal !== Refusal.None) throw badIri(`prefix ${quote(name)}`, iri);
  }
  const isBadPrefix = blankPrefix && core.setLabelPrefix(...instance.send(blankPrefix)) !== Refusal.None;
  if (isBadPrefix && extras.unchecked !== "blankPrefix") {
    throw new TypeError(`A blank node label cannot start with the prefix ${quote(blankPrefix)}`);
  }
  if (extras.generatedPrefix) core.setGeneratedPrefix(...instance.send(extras.generatedPrefix));
  setGraph(instance, options.graph, extras.unchecked !== "graph");
}
