// The statements that one document has and another lacks, with blank node labels set aside.

import type * as RDF from "@rdfjs/types";
import { BlankNode, type Quad, serialize } from "ridley";
import { replaceBlanks } from "../blanks.js";
import { type Fact, numbering } from "./facts.js";
import { withoutCommonComponents } from "./isomorphism.js";
import { pairNodes } from "./pairing.js";

interface Statement extends Fact {
  readonly quad: RDF.Quad;
}

/** Lines of N-Quads. `kept` and `removed` make the first document, and `kept` and `added` the second. */
export interface Difference {
  readonly kept: string[];
  readonly removed: string[];
  readonly added: string[];
}

/** A document, read in batches. */
type Batches = AsyncIterable<Quad[]>;

const GAP = new BlankNode("_");

function linesOf(quads: readonly RDF.Quad[]): string[] {
  return serialize(quads).split("\n").slice(0, -1);
}

class Side {
  /** The statements with no blank node, which need only be compared as text. */
  readonly lines = new Set<string>();
  readonly statements: Statement[] = [];
  /** The number of each blank node, by its label. */
  readonly nodes = new Map<string, number>();

  /** Numbers its nodes from `firstNode`. */
  async read(batches: Batches, shapeOf: (line: string) => number, firstNode: number): Promise<this> {
    const seen = new Set<string>();
    for await (const quads of batches) {
      const nodeLists = quads.map((): number[] => []);
      const gapped = quads.map((quad, index) =>
        replaceBlanks(quad, (label) => {
          if (!this.nodes.has(label)) this.nodes.set(label, firstNode + this.nodes.size);
          nodeLists[index]?.push(this.nodes.get(label) as number);
          return GAP;
        }),
      );
      for (const [index, line] of linesOf(gapped).entries()) {
        const nodes = nodeLists[index] as number[];
        if (nodes.length === 0) this.lines.add(line);
        else {
          const shape = shapeOf(line);
          if (!seen.has(`${shape}:${nodes}`)) this.statements.push({ shape, nodes, quad: quads[index] as Quad });
          seen.add(`${shape}:${nodes}`);
        }
      }
    }
    return this;
  }
}

/** For each node of the right side, the label of its partner, or else one that the left side does not use. */
function relabelling(left: Side, right: Side, partners: ReadonlyMap<number, number>): (label: string) => BlankNode {
  const leftLabels = [...left.nodes.keys()];
  const taken = new Set([...leftLabels, ...right.nodes.keys()]);
  const labels = new Map<string, string>();
  for (const [own, node] of right.nodes) {
    const partner = partners.get(node);
    let label = partner === undefined ? own : (leftLabels[partner] as string);
    if (partner === undefined && left.nodes.has(own)) while (taken.has(label)) label += "_";
    taken.add(label);
    labels.set(own, label);
  }
  return (label) => new BlankNode(labels.get(label) as string);
}

/** Nothing is removed or added if, and only if, the datasets are isomorphic. The first keeps its labels. */
export async function compare(first: Batches, second: Batches): Promise<Difference> {
  const shapeOf = numbering();
  const left = await new Side().read(first, shapeOf, 0);
  const right = await new Side().read(second, shapeOf, left.nodes.size);
  const [ours, theirs] = withoutCommonComponents(left.statements, right.statements);
  const relabel = relabelling(left, right, pairNodes(ours, theirs));
  const unmatched = new Set(ours);
  const matched = left.statements.filter((statement) => !unmatched.has(statement));
  const common = linesOf(matched.map(({ quad }) => quad));

  const before = left.lines;
  const after = right.lines;
  for (const line of linesOf(ours.map(({ quad }) => quad))) before.add(line);
  for (const line of linesOf(theirs.map(({ quad }) => replaceBlanks(quad, relabel)))) after.add(line);
  return {
    kept: [...before].filter((line) => after.has(line)).concat(common),
    removed: [...before].filter((line) => !after.has(line)),
    added: [...after].filter((line) => !before.has(line)),
  };
}
