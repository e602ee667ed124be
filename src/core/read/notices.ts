// The events of a block other than statements, copied out so that a caller's code runs with the core left alone.

import type * as RDF from "@rdfjs/types";
import { Event, Kind, RecordField } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import { type Fault, readCaret } from "../errors/fault.js";
import type { Instance } from "../runtime/instance.js";

export type Notice =
  | { readonly event: Event.End; readonly node: RDF.BlankNode }
  | { readonly event: Event.Base | Event.Version; readonly text: string }
  | { readonly event: Event.Prefix; readonly name: string; readonly text: string }
  | { readonly event: Event.Caret; readonly caret: Caret }
  | { readonly event: Event.Comment; readonly text: string; readonly caret: Caret }
  | { readonly event: Event.Skipped; readonly bytes: Uint8Array; readonly graphKind: Kind; readonly graph: string }
  | { readonly event: Event.Fault; readonly fault: Fault };

/** Copies out a directive, a caret, a comment or skipped text. */
export function readNotice(instance: Instance, address: number): Notice {
  const event: Event = instance.wordAt(address + RecordField.Event);
  if (event === Event.Caret) return { event, caret: readCaret(instance, address) };
  if (event === Event.Skipped) {
    const graph = address + RecordField.Graph;
    const bytes = instance.termBytes(address + RecordField.Object).slice();
    return { event, bytes, graphKind: instance.wordAt(graph) & Kind.Mask, graph: instance.termText(graph) };
  }
  const text = instance.termText(address + RecordField.Object);
  if (event === Event.Comment) return { event, text, caret: readCaret(instance, address) };
  if (event === Event.Prefix) return { event, name: instance.termText(address + RecordField.Subject), text };
  return { event: event as Event.Base | Event.Version, text };
}
