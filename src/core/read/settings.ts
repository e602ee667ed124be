// Checks the options of reading, and gives the core those that it acts on.

import type * as RDF from "@rdfjs/types";
import { Refusal } from "../../../assembly/faults.js";
import { ReadOption, type Syntax } from "../../../assembly/layout.js";
import { quote } from "../quoting.js";
import type { Instance } from "../runtime/instance.js";
import { DEFAULT_DEPTH, DEFAULT_TOKEN_SIZE, type ReadExtras, type ReadOptions } from "./options.js";

const LARGEST_LIMIT = 2 ** 31 - 1;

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

/** Starts a document in the core. Every syntax starts so, as labels and stages belong to the core's reader. */
export function openReader(
  instance: Instance,
  syntax: Syntax,
  options: ReadOptions<RDF.BaseQuad>,
  extras: ReadExtras,
): void {
  const { core } = instance;
  const { baseIRI, blankPrefix } = options;
  let bits = extras.bits ?? 0;
  if (options.lax) bits |= ReadOption.Lax;
  if (options.positions) bits |= ReadOption.Positions;
  if (options.onComment) bits |= ReadOption.Comments;
  core.openReader(syntax, bits, ...limitsOf(options));
  if (baseIRI && core.setReaderBase(...instance.send(baseIRI)) !== Refusal.None) {
    throw new TypeError(`The base must be an absolute IRI with no spaces, not ${quote(baseIRI)}`);
  }
  if (blankPrefix && core.setLabelPrefix(...instance.send(blankPrefix)) !== Refusal.None) {
    throw new TypeError(`A blank node label cannot start with the prefix ${quote(blankPrefix)}`);
  }
}
