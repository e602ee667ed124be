// Has the binary turn runs of plain members into blocks of statements, with no tree and no string for a value.
//
// `assembly/jsonld/plain-nodes.ts` says what is plain. The binary stops before any other member, which is then read as usual.

import type { EncodedSource } from "../../core/internal/reading.js";
import { Kind } from "../../core/internal/records.js";
import { Area, type Binary, CellField, Fixed, Limit, State, theBinary } from "../json/binary.js";
import { trimNames } from "../json/names.js";
import type { TextWindow } from "../json/window.js";
import { Blank, type Findings, type Graph } from "./findings.js";
import type { Level } from "./levels.js";
import type { Limits } from "./limits.js";
import { Meanings } from "./meanings.js";

/** So many members are read as usual first, since a small document gains less than its meanings cost. */
const FIRST_WAIT = 16;
/** After each run that has not paid for itself, twice as many members are read as usual, up to this number. */
const LONGEST_WAIT = 256;
/** What a run costs, and what the meaning of a name costs, in statements. */
const RUN_COST = 8;
const MEANING_COST = 2;
/** Each meaning has its member scanned again, so a run asks for no more than this. */
const MOST_MEANINGS = 64;
/** A run begins with at least this much of the slice before it, so that its block can be filled. */
const AHEAD = 0.75 * Limit.Slice;
const BLANK_MARK = "_:";

let sharedMeanings: Meanings | undefined;

export class FastPath {
  readonly #window: TextWindow;
  readonly #events: EncodedSource;
  readonly #findings: Findings;
  readonly #limits: Limits;
  /** How many members are to pass before the next run, and how many did after the last. */
  #wait = FIRST_WAIT;
  #lastWait = 0;

  constructor(window: TextWindow, events: EncodedSource, findings: Findings, limits: Limits) {
    this.#window = window;
    this.#events = events;
    this.#findings = findings;
    this.#limits = limits;
  }

  /** Reads the plain members of a level from `start` on, each with its comma. Returns where the next member begins. */
  run(start: number, { context, graph, depth }: Level): number {
    if (this.#wait-- > 0) return start;
    if (this.#findings.needsEachStatement || this.#limits.held < Limit.Slice || context.previous) return start;
    const binary = theBinary();
    sharedMeanings ??= new Meanings(binary);
    const meanings = sharedMeanings;
    if (!this.#setGraph(graph, meanings)) return start;
    trimNames(binary);
    meanings.enter(context);
    const mostDepth = Math.min(this.#limits.depth - depth, Limit.Tokens);
    let address = binary.exports.addMembers(binary.load(this.#window, start, AHEAD), mostDepth);
    let asked = 0;
    for (; binary.get(State.Asked) !== 0 && asked < MOST_MEANINGS && meanings.hasRoom; asked++) {
      meanings.describe(binary.get(State.Asked), context);
      address = binary.exports.addMembers(address, mostDepth);
    }
    const statements = binary.get(State.Statements);
    const hasPaid = statements >= RUN_COST + MEANING_COST * asked;
    this.#wait = this.#lastWait = hasPaid ? 0 : Math.min(2 * this.#lastWait + 1, LONGEST_WAIT);
    if (statements > 0) this.#pass(binary, meanings);
    this.#findings.statements += statements;
    return address + binary.shift;
  }

  /** Returns false if the graph has no name that the binary can hold, or none yet. */
  #setGraph(graph: Graph, meanings: Meanings): boolean {
    if (graph === undefined) return meanings.fill(Fixed.Graph, Kind.None, "", Area.FixedTexts);
    if (typeof graph === "string") return meanings.fill(Fixed.Graph, Kind.Iri, graph, Area.FixedTexts);
    return graph?.node !== undefined && meanings.fill(Fixed.Graph, Kind.Blank, graph.node.value, Area.FixedTexts);
  }

  #pass(binary: Binary, meanings: Meanings): void {
    const { bytes } = binary;
    try {
      for (let index = 0; index < binary.get(State.Blanks); index++) {
        const cell = binary.get(Area.Blanks + Int32Array.BYTES_PER_ELEMENT * index);
        const start = binary.get(cell + CellField.Tail) + binary.shift;
        const length = binary.get(cell + CellField.TailLength);
        const blank = new Blank(length > 0 ? this.#window.text(start + BLANK_MARK.length, start + length) : undefined);
        meanings.fill(cell, Kind.Blank, this.#findings.name(blank).value, Area.Labels + index * Limit.Text);
      }
    } finally {
      // Even after a failure the block must end, as the next document would otherwise begin with its statements.
      binary.exports.pack();
    }
    this.#events.packed(
      bytes.subarray(Area.Words, Area.Words + binary.get(State.WordsSize)),
      bytes.subarray(Area.Text, Area.Text + binary.get(State.TextSize)),
    );
  }
}
