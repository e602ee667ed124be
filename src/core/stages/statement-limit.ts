// The last stage: lets through the first so many statements, of any number of documents, and then ends their reading.

import { Event, RecordField } from "../../../assembly/layout.js";
import type { LimitStage } from "../read/options.js";
import type { Instance } from "../runtime/instance.js";

class StatementLimit implements LimitStage {
  #left: number;

  /** Throws a `RangeError` unless `most` is a whole number. */
  constructor(most: number) {
    if (!Number.isInteger(most) || most < 0) throw new RangeError("maxStatements must be a whole number, or 0");
    this.#left = most;
  }

  get isReached(): boolean {
    return this.#left === 0;
  }

  /**
   * Ends the block straight after the last statement allowed, so that no later fault or directive is heard.
   *
   * Flags and ends go too. The limit may fall inside any `( )`, and closing that would say where the list ends, so
   * blank nodes are written with labels.
   */
  run({ core, words }: Instance): void {
    const [start, end] = [core.recordsStart(), core.recordsEnd()];
    let left = this.#left;
    let kept = start;
    for (let record = start; record < end && left > 0; record += RecordField.Size) {
      const event = words[(record + RecordField.Event) >>> 2] as Event;
      if (event === Event.End) continue;
      if (event === Event.Statement) {
        words[(record + RecordField.Flags) >>> 2] = 0;
        left--;
      }
      if (kept !== record) words.copyWithin(kept >>> 2, record >>> 2, (record + RecordField.Size) >>> 2);
      kept += RecordField.Size;
    }
    core.cutBlock(kept, this.#left - left);
    this.#left = left;
  }
}

/** The stage for the option `maxStatements`, unless that sets no limit. */
export function limitOf(most: number | undefined): LimitStage | undefined {
  return most === undefined || most === Infinity ? undefined : new StatementLimit(most);
}
