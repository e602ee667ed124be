// Reads a text that is at hand in full, for callers that want its records rather than its quads.

import { Event, RecordField } from "../../../assembly/layout.js";
import type { Instance } from "../runtime/instance.js";
import { Session } from "../runtime/session.js";
import type { Notice } from "./notices.js";
import type { ReadOptions } from "./options.js";
import { Scanner } from "./scanner.js";

/**
 * Gives each record of some Turtle: a statement as what `copy` makes of it, and any other as a notice. `bits` are those
 * of `ReadOption`. Throws the fault that ends reading.
 */
export function* scanText<Statement>(
  text: string,
  options: ReadOptions,
  bits: number,
  copy: (instance: Instance, address: number) => Statement,
): Generator<Notice | { readonly event: Event.Statement; readonly statement: Statement }, void> {
  const session = new Session();
  try {
    const scanner = new Scanner(session, { ...options, format: "turtle" }, "", { bits });
    const instance = session.enter();
    const { core } = instance;
    scanner.feed.push(text);
    scanner.feed.isEnded = true;
    while (scanner.next(instance)) {
      for (let address = core.recordsStart(); address < core.recordsEnd(); address += RecordField.Size) {
        const event: Event = instance.wordAt(address + RecordField.Event);
        if (event === Event.Statement) yield { event, statement: copy(instance, address) };
        else if (event !== Event.End) {
          const notice = scanner.notice(instance, address);
          scanner.announce(notice);
          yield notice;
        }
      }
    }
  } finally {
    session.close();
  }
}
