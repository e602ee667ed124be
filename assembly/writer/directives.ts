// Writes `@prefix`, `@base` and `@version`, and applies them to what follows.

import { Event, WriteOption } from "../layout";
import { Record } from "../memory/records";
import { Term } from "../memory/term";
import { closeBlock, Open } from "./descriptions";
import { isWritable, putStringText } from "./escapes";
import { bind, isBound } from "./namespaces";
import { putFullIri, putReference, putSpelling } from "./nodes";
import { putBytes, putText } from "./output";
import { beginPart, Part } from "./spacing";
import { Style } from "./style";

/** Starts a directive, and returns whether the style has any. */
function beginDirective(keyword: string): bool {
  if (Style.has(WriteOption.Contextual)) return false;
  closeBlock();
  beginPart(Part.Directive);
  putText(keyword);
  return true;
}

function endDirective(iri: Term): void {
  if (Style.has(WriteOption.Verbatim | WriteOption.Serdi)) {
    if (!putSpelling(iri)) putFullIri(iri);
  } else if (Style.has(WriteOption.FixedBase) || (Style.has(WriteOption.KeptRelative) && !Style.base.isAbsolute)) {
    putReference(iri);
  } else {
    putFullIri(iri);
  }
  putText(" .\n");
}

function putPrefix(name: Term, namespace: Term): void {
  if (Style.has(WriteOption.Expanded) || !isWritable(name.start, name.length)) return;
  const changes = !isBound(name, namespace);
  if ((changes || Style.has(WriteOption.Verbatim | WriteOption.Serdi)) && beginDirective("@prefix ")) {
    putBytes(name.start, name.length);
    putText(": ");
    endDirective(namespace);
  }
  // Not sooner: ending the open description may write names, which must not use a prefix that is yet to come.
  bind(name, namespace);
}

function putBase(base: Term): void {
  if (Style.has(WriteOption.FixedBase) && !Style.has(WriteOption.Verbatim)) return;
  if (beginDirective("@base ")) endDirective(base);
  Style.base.keep(base);
}

export function putDirective(record: Record): void {
  // No directive can stand inside brackets, and doing without one loses nothing.
  if (Open.stack.depth > 0) return;
  if (record.event === Event.Prefix) {
    putPrefix(record.subject, record.object);
  } else if (record.event === Event.Base) {
    putBase(record.object);
  } else if (beginDirective('@version "')) {
    putStringText(record.object, false);
    putText('" .\n');
  }
}
