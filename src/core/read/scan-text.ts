// Reads a text that is at hand in full, for callers that want its records rather than its quads.

import { Event, RecordField } from "../../../assembly/layout.js";
import type { Instance } from "../runtime/instance.js";
import { BlockReader, Taken } from "./block-reader.js";
import type { Notice } from "./notices.js";
import type { ReadOptions } from "./options.js";

type Scanned<Statement> = Notice | { readonly event: Event.Statement; readonly statement: Statement };

/**
 * Lists the records of some Turtle: a statement as what `copy` makes of it, and any other as a notice. `bits` are those
 * of `ReadOption`. Throws the fault that ends reading.
 */
export function scanText<Statement>(
  text: string,
  options: ReadOptions,
  bits: number,
  copy: (instance: Instance, address: number) => Statement,
): Scanned<Statement>[] {
  return new RecordLister(copy).open({ ...options, format: "turtle" }, { bits }).readAll(text);
}

class RecordLister<Statement> extends BlockReader<Scanned<Statement>> {
  readonly #copy: (instance: Instance, address: number) => Statement;

  constructor(copy: (instance: Instance, address: number) => Statement) {
    super();
    this.#copy = copy;
  }

  protected override take(instance: Instance, into: Scanned<Statement>[]): Taken {
    const { core } = instance;
    for (let address = core.recordsStart(); address < core.recordsEnd(); address += RecordField.Size) {
      const event: Event = instance.wordAt(address + RecordField.Event);
      if (event === Event.Statement) into.push({ event, statement: this.#copy(instance, address) });
      else if (event !== Event.End) into.push(this.scanner.notice(instance, address));
    }
    return Taken.More;
  }
}
