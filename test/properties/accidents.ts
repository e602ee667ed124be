// Damages documents of any syntax as accidents do, and finds the statements that lax reading then invents.

import type * as RDF from "@rdfjs/types";
import { ParseError, Reader, type ReadOptions } from "ridley";
import { Random } from "../../fuzz/random.js";
import { BASE, runs } from "./arbitraries.js";

export const ACCIDENT_KINDS = ["cut and joined", "dropped line", "merge conflict"] as const;
export type AccidentKind = (typeof ACCIDENT_KINDS)[number];

/** A damaged document, which is `before`, then `inserted`, then `after`. */
export interface Accident {
  readonly kind: AccidentKind;
  readonly originals: readonly string[];
  readonly before: string;
  readonly inserted: string;
  readonly after: string;
  /** The rest of the document that was cut, or the line that was dropped. */
  readonly lost: string;
  readonly text: string;
}

/** What lax reading made of an accident. `invented` has the statements that no original makes. */
export interface Finding {
  readonly accident: Accident;
  readonly invented: readonly RDF.Quad[];
  readonly warnings: readonly ParseError[];
  /** The error that ended reading, if any. */
  readonly error: ParseError | undefined;
}

/** Cuts one document anywhere and appends another, drops a line, or puts a conflict's markers around some lines. */
export function causeAccident(kind: AccidentKind, documents: readonly string[], random: Random): Accident {
  const original = random.pick(documents);
  const made = (before: string, inserted: string, after: string, lost = "", originals = [original]): Accident => {
    return { kind, originals, before, inserted, after, lost, text: before + inserted + after };
  };
  if (kind === "cut and joined") {
    const second = random.pick(documents);
    const cut = random.below(original.length);
    return made(original.slice(0, cut), "", second, original.slice(cut), [original, second]);
  }
  const lines = original.split(/(?<=\n)/);
  const first = random.below(lines.length);
  const span = (from: number, to?: number) => lines.slice(from, to).join("");
  if (kind === "dropped line") return made(span(0, first), "", span(first + 1), lines[first]);
  const middle = first + random.below(4);
  const last = middle + random.below(4);
  const side = (from: number, to: number) => span(from, to).replace(/[^\n]$/, "$&\n");
  const ancestor = random.oneIn(3) ? `||||||| 1a2b3c4\n${side(first, middle)}` : "";
  const conflict = `<<<<<<< HEAD\n${side(first, middle)}${ancestor}=======\n${side(middle, last)}>>>>>>> topic\n`;
  return made(span(0, first), conflict, span(last));
}

function read(text: string, options: ReadOptions) {
  const quads: RDF.Quad[] = [];
  const warnings: ParseError[] = [];
  const settings = { baseIRI: BASE, blankPrefix: "", ...options, onWarning: (w: ParseError) => void warnings.push(w) };
  try {
    const reader = new Reader({ statement: (quad) => void quads.push(quad) }, settings);
    reader.write(text);
    reader.finish();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { quads, warnings, error };
  }
  return { quads, warnings, error: undefined };
}

/** A term or a statement as text. The blank node `self` is `_:self`, and any other is `_:`. */
export function shapeOf(term: RDF.Term, self?: string): string {
  if (term.termType === "Quad") {
    return `(${[term.subject, term.predicate, term.object, term.graph].map((part) => shapeOf(part, self)).join(" ")})`;
  }
  if (term.termType === "BlankNode") return term.value === self ? "_:self" : "_:";
  if (term.termType !== "Literal") return `<${term.value}>`;
  return `${JSON.stringify(term.value)}@${term.language}${term.direction ?? ""}^^<${term.datatype.value}>`;
}

/** The statements that each blank node is the subject or the object of, by its label. */
function byBlankNode(quads: readonly RDF.Quad[]): Map<string, RDF.Quad[]> {
  const nodes = new Map<string, RDF.Quad[]>();
  for (const quad of quads) {
    for (const { termType, value } of [quad.subject, quad.object]) {
      if (termType === "BlankNode") nodes.set(value, [...(nodes.get(value) ?? []), quad]);
    }
  }
  return nodes;
}

/** The delivered statements that are not among those made, or that give one blank node what belongs to two. */
function inventedAmong(delivered: readonly RDF.Quad[], made: readonly RDF.Quad[]): RDF.Quad[] {
  const shapes = new Set(made.map((quad) => shapeOf(quad)));
  const invented = new Set(delivered.filter((quad) => !shapes.has(shapeOf(quad))));
  const nodes = Array.from(byBlankNode(made), ([label, quads]) => new Set(quads.map((quad) => shapeOf(quad, label))));
  for (const [label, quads] of byBlankNode(delivered.filter((quad) => !invented.has(quad)))) {
    const own = quads.map((quad) => shapeOf(quad, label));
    if (nodes.some((node) => own.every((shape) => node.has(shape)))) continue;
    const misfits = nodes.map((node) => quads.filter((_, index) => !node.has(own[index] as string)));
    for (const quad of misfits.sort((a, b) => a.length - b.length)[0] ?? []) invented.add(quad);
  }
  return [...invented];
}

/**
 * Reads `count` accidents of one kind laxly, and gives a finding for each that left invalid text. The documents must be
 * valid under `options`. Reading that fails has invented nothing, as its caller knows not to trust what came before.
 */
export function* tryAccidents(
  kind: AccidentKind,
  documents: readonly string[],
  options: ReadOptions,
  count: number,
): Generator<Finding> {
  const made = new Map<string, RDF.Quad[]>();
  for (const document of documents) {
    const { quads, error } = read(document, options);
    if (error) throw error;
    made.set(document, quads);
  }
  const { seed, numRuns } = runs(count * Number(process.env.RIDLEY_ACCIDENTS ?? 1));
  for (let run = 0; run < numRuns; run++) {
    const accident = causeAccident(kind, documents, new Random(seed, run));
    if (!read(accident.text, options).error) continue;
    const { quads, warnings, error } = read(accident.text, { ...options, lax: true });
    const allowed = accident.originals.flatMap((original) => made.get(original) ?? []);
    yield { accident, warnings, error, invented: error ? [] : inventedAmong(quads, allowed) };
  }
}

/** The damaged place and what was invented there, for the message of a test. */
export function describeFinding({ accident: { before, inserted, after, lost }, invented, warnings }: Finding): string {
  return [
    `${before.slice(-160)}⟦${inserted || `lost: ${JSON.stringify(lost.slice(0, 80))}`}⟧${after.slice(0, 160)}`,
    ...warnings.slice(0, 2).map(({ recovery, message }) => `${recovery}: ${message}`),
    ...invented.slice(0, 2).map((quad) => `invented: ${shapeOf(quad)}`),
  ].join("\n");
}
