// Reads Turtle or TriG as one thread does, but skips each range whose worker is proved to have read it the same way.
//
// The proof: this reader has come to the start of the range between two statements, with the base, the prefixes and the
// graph that the worker assumed; the worker ended between two statements; and their blank node labels agree.

import type { ReadOptions } from "ridley";
import type { Fault } from "../../core/internal/errors.js";
import type { ReadExtras, Scanner } from "../../core/internal/reading.js";
import { Boundary, Event } from "../../core/internal/records.js";
import type { Conversion } from "../../core/internal/writing.js";
import { feedRange } from "../open/file-chunks.js";
import type { Outlet } from "../output/output.js";
import { generatedAfter, mayRenumber, nextNumber, renumber } from "./label-proof.js";
import type { Plan, RangeTask } from "./plan.js";
import { hidesPrefix, isSameScope, type ReaderState, setState, stateOf } from "./reader-state.js";
import { newBuffer } from "./shared-bytes.js";
import { guessCut } from "./turtle-guesses.js";
import type { TurtleResult, TurtleTask } from "./turtle-range.js";
import type { Leader } from "./worker-pool.js";

/** How far before its range a worker looks for directives. It looks further for a while after a wrong guess. */
const FIRST_SEARCH = 256 * 1024;
const SHORTEST_SEARCH = 16 * 1024;
const LONGEST_SEARCH = 8 * 1024 * 1024;
const SMALLEST_SCALE = 1 / 64;

export class TurtleLeader implements Leader<TurtleTask, TurtleResult> {
  scale = 1;
  readonly scanner: Scanner;
  readonly #plan: Plan;
  readonly #conversion: Conversion;
  readonly #output: Outlet;
  /** What the core has not seen, and so leaves out of its positions. */
  readonly #skipped = { lines: 0, bytes: 0 };
  readonly #spareLists: SharedArrayBuffer[] = [];
  #searchSize = FIRST_SEARCH;
  #groups = 1;
  /** The state at `position`, once it has been asked for. */
  #state: ReaderState | undefined;

  /** `conversion` writes to `output`. */
  constructor(plan: Plan, conversion: Conversion, output: Outlet, options: ReadOptions, extras: ReadExtras) {
    this.#plan = plan;
    this.#conversion = conversion;
    this.#output = output;
    this.scanner = conversion.open(options, {
      ...extras,
      head: plan.file.head,
      relocate: (fault) => this.#relocate(fault),
    });
    this.scanner.feed.encoding = "utf-8";
    this.scanner.sourceSize = { totalBytes: plan.file.size };
  }

  get position(): number {
    return this.scanner.feed.consumed;
  }

  get isDone(): boolean {
    return this.#conversion.isDone(this.scanner);
  }

  cut(offset: number): number | undefined {
    return guessCut(this.#plan.file, offset);
  }

  complete(task: RangeTask): TurtleTask | undefined {
    this.#state ??= stateOf(this.#conversion);
    const search = { start: Math.max(this.position, task.range.start - this.#searchSize), groups: this.#groups };
    const places = this.#spareLists.pop() ?? newBuffer();
    return this.#state && { ...task, known: this.#state, search, places };
  }

  async readOn(size: number, limit: number): Promise<void> {
    const { scanner, position } = this;
    this.#state = undefined;
    feedRange(scanner, this.#plan.file, position, limit, size);
    while (!this.isDone && this.#conversion.next(scanner)) {
      const backlog = this.#output.backlog();
      if (backlog) await backlog;
    }
  }

  async take({ range, known, search }: TurtleTask, result: TurtleResult): Promise<boolean> {
    const { scanner } = this;
    const { reached, assumed, places } = result;
    this.#spareLists.push(places.buffer);
    this.#state ??= stateOf(this.#conversion);
    const actual = this.#state;
    if (!actual || actual.boundary === Boundary.None) return false;
    const isRight = isSameScope(actual, assumed);
    this.#adapt(isRight, range.start - search.start, search.groups, result);
    // A worker's name for a graph such as `[] {` is of no use here.
    if (!isRight || !reached || reached.boundary === Boundary.None || reached.graph.bytes.includes("\r")) return false;
    const { filter } = this.#plan.writeExtras;
    if (hidesPrefix(actual, filter) || hidesPrefix(reached, filter)) return false;
    const generated = generatedAfter(actual, known, reached);
    const bytes = new Uint8Array(result.buffer, 0, result.length);
    if (!generated || !this.#correctLabels(bytes, places, actual, known, reached)) return false;

    const linesBefore = scanner.locateEnd().line - 2;
    setState(this.#conversion, reached, generated, filter);
    this.#state = { ...reached, generated };
    if (bytes.length > 0) this.#output.write(bytes);
    await this.#output.backlog();
    for (const fault of result.faults) {
      const place = { line: linesBefore + fault.line, offset: range.start - this.#skipped.bytes + fault.offset };
      scanner.announce({ event: Event.Fault, fault: { ...fault, ...place } });
    }
    this.#skipped.lines += result.lines;
    this.#skipped.bytes += range.end - this.position;
    scanner.feed.consumed = range.end;
    scanner.statements += result.statements;
    scanner.announceProgress();
    return true;
  }

  /** Returns false if the labels cannot be corrected where they are, as when they would gain a digit. */
  #correctLabels(
    bytes: Uint8Array,
    places: Uint32Array,
    actual: ReaderState,
    known: ReaderState,
    reached: ReaderState,
  ): boolean {
    const shift = nextNumber(actual) - nextNumber(known);
    if (shift === 0n || nextNumber(reached) === nextNumber(known)) return true;
    if (!mayRenumber(this.#plan)) return false;
    if (places.length === 0) return true;
    const width = String(nextNumber(known)).length;
    if (String(nextNumber(reached) - 1n + shift).length !== width) return false;
    renumber(bytes, places, width, shift);
    return true;
  }

  #adapt(isRight: boolean, searched: number, groups: number, { isSated, isTooLong }: TurtleResult): void {
    // A search that ends at the first groups can be allowed to go far.
    if (isRight && isSated) this.#searchSize = LONGEST_SEARCH;
    else if (isRight)
      this.#searchSize = Math.max(Math.floor(0.9 * Math.min(this.#searchSize, searched)), SHORTEST_SEARCH);
    else if (isSated) this.#groups = Math.max(this.#groups, 4 * groups);
    else this.#searchSize = Math.min(Math.max(this.#searchSize, 8 * searched), LONGEST_SEARCH);
    this.scale = isTooLong ? Math.max(this.scale / 2, SMALLEST_SCALE) : Math.min(this.scale * 1.01, 1);
  }

  #relocate(fault: Fault): Fault {
    const { lines, bytes } = this.#skipped;
    return { ...fault, line: fault.line + lines, offset: fault.offset + bytes };
  }
}
