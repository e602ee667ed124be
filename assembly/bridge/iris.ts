// Offers the core's IRI handling to TypeScript. The arguments are lengths of texts that follow each other in the
// inbox, and a result that is text is left in the output area.

import { Parts } from "../iri/parts";
import { Reference, relativize, writeSteps } from "../iri/relativize";
import { needlessStep, resolve, resolvedSize } from "../iri/resolve";
import { Kind, TermField } from "../layout";
import { Term } from "../memory/term";
import { isPrefixName } from "../text/names";
import { bind, putQualified, qualify } from "../writer/namespaces";
import { Output, putBytes } from "../writer/output";
import { Inbox } from "./inbox";

const FIRST = changetype<Parts>(memory.data(<i32>offsetof<Parts>(), 4));
const SECOND = changetype<Parts>(memory.data(<i32>offsetof<Parts>(), 4));
const THIRD = changetype<Parts>(memory.data(<i32>offsetof<Parts>(), 4));
const NAME = changetype<Term>(memory.data(TermField.Size, 16));
const NAMESPACE = changetype<Term>(memory.data(TermField.Size, 16));

/** Returns the address of the reference's `Parts`, whose words are those of `PartsWord`. */
export function splitIri(length: usize): usize {
  FIRST.split(Inbox.start, Inbox.start + length);
  return changetype<usize>(FIRST);
}

/** Returns whether either has a scheme. If not, the result is relative. */
export function resolveIri(length: usize, baseLength: usize): bool {
  splitIri(length);
  SECOND.split(FIRST.end, FIRST.end + baseLength);
  if (FIRST.isAbsolute) putBytes(FIRST.start, length);
  else Output.cursor = resolve(Output.reserve(resolvedSize(SECOND, length)), SECOND, FIRST.start, FIRST.end, false);
  return FIRST.isAbsolute || SECOND.isAbsolute;
}

/** How many bytes at the start of a reference it can do without. */
export function measureNeedlessStep(length: usize): usize {
  return needlessStep(Inbox.start, Inbox.start + length);
}

/** Returns false if the IRI must stay as it is. */
export function relativizeIri(length: usize, baseLength: usize, rootLength: usize, isUndeclared: bool): bool {
  splitIri(length);
  SECOND.split(FIRST.end, FIRST.end + baseLength);
  THIRD.split(SECOND.end, SECOND.end + rootLength);
  if (!SECOND.isAbsolute || !relativize(SECOND, THIRD, FIRST.start, FIRST.end, isUndeclared)) return false;
  Output.cursor = writeSteps(Output.reserve(<u64>Reference.stepsLength));
  putBytes(Reference.rest, FIRST.end - Reference.rest);
  return true;
}

/** Binds a prefix of the open writer. Returns false if the name is not one. */
export function bindPrefix(nameLength: usize, namespaceLength: usize): bool {
  NAME.set(Kind.Literal, Inbox.start, nameLength);
  NAMESPACE.set(Kind.Iri, NAME.end, namespaceLength);
  if (!isPrefixName(NAME.start, NAME.end)) return false;
  bind(NAME, NAMESPACE);
  return true;
}

/** Returns false if no prefix of the open writer abbreviates the IRI. */
export function qualifyIri(length: usize): bool {
  if (!qualify(Inbox.start, Inbox.start + length)) return false;
  putQualified(Inbox.start + length);
  return true;
}
