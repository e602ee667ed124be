// Follows the blank nodes that chosen subjects lead to, in whatever order their statements come.
//
// The statements of a node that has been reached are kept in their place. Those of any other are set aside in a spool,
// and only their links to other blank nodes stay in memory. At the end of a document, the spool is read for the nodes
// that have been reached meanwhile.

import type { Instance } from "../../core/internal/runtime.js";
import { inInbox, keepRecords, keysOf, noteVerdicts, selectingIn, wholeBlock } from "./binary.js";
import type { NodeSet } from "./node-set.js";
import type { PieceSpool } from "./piece-spool.js";

export class BlankNodes {
  /** Whether a chosen subject has led to any. */
  hasReachedAny = false;
  readonly #graph: NodeSet;
  readonly #asides: PieceSpool;
  #round = 0;
  /** Whether this round has reached a node, and how much of the spool it has read back. */
  #hasReached = false;
  #position = 0;

  constructor(graph: NodeSet, asides: PieceSpool) {
    this.#graph = graph;
    this.#asides = asides;
  }

  /** Whether statements that were set aside may be due. */
  get holdsBack(): boolean {
    return this.#hasReached && this.#position < this.#asides.size;
  }

  /** Starts a document. Unless it shares labels with those before it, their nodes are forgotten. */
  open(sharesLabels: boolean): void {
    if (!sharesLabels || this.#round === 0) {
      this.#graph.open("the links among blank nodes");
      this.#asides.close();
    }
    this.#round++;
    this.#hasReached = false;
    this.#position = 0;
  }

  /** Follows the links in keys that have been judged. Returns the set that has the keys with their final verdicts. */
  follow(keys: Uint8Array): NodeSet {
    if (this.#graph.take(keys).follow(this.#round)) this.#hasReached = this.hasReachedAny = true;
    return this.#graph;
  }

  /** Spools the statements of the block whose verdict is to wait. */
  setAside(instance: Instance): void {
    const { start, end } = wholeBlock(instance);
    this.#asides.append(inInbox(instance, (...room) => selectingIn(instance).packAsides(start, end, ...room)));
  }

  /** Replaces the block with those statements of the next piece of the spool that are due. */
  release(instance: Instance, scope: number): void {
    const { core } = instance;
    const [piece, next] = this.#asides.read(this.#position, (size) =>
      instance.view(core.receiveBlock(0, 0, 0, size), size),
    );
    this.#position = next;
    const start = core.recordsStart();
    const end = selectingIn(instance).unpackAsides(piece.byteOffset, piece.byteOffset + piece.length, start);
    const keys = keysOf(instance, { start, end }, scope);
    this.#graph.take(keys).judgeAsides(this.#round);
    noteVerdicts(instance, keys, this.#graph.keys, end);
    keepRecords(instance, { start, end });
  }
}
