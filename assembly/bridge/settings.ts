// Takes the options that are text from the inbox.

import { Refusal } from "../faults";
import { Anchor, hasScheme } from "../iri/parts";
import { Kind, Mark, ReadOption, TermField } from "../layout";
import { Side } from "../memory/records";
import { Term } from "../memory/term";
import { Labels, reserveLabel } from "../reader/labels";
import { canResolve, Environment, resolveAside } from "../reader/nodes";
import { bindPrefix } from "../reader/prefixes";
import { Settings } from "../reader/settings";
import { keepGraph } from "../stages/graph";
import { isNameStart } from "../text/characters";
import { isLabel, isPrefixName, skipNameCharacters } from "../text/names";
import { decode } from "../text/utf8";
import { refuse, Style } from "../writer/style";
import { admitIri, Inbox } from "./inbox";

const SETTING = changetype<Term>(memory.data(TermField.Size, 16));
const NAME = changetype<Term>(memory.data(TermField.Size, 16));

function setAnchor(anchor: Anchor, length: usize): Refusal {
  const refusal = admitIri(SETTING, Inbox.start, length, false);
  if (refusal === Refusal.None) anchor.keep(SETTING);
  return refusal;
}

/** Sets `SETTING` to an IRI, which is resolved as one in the document would be. */
function admitReference(start: usize, length: usize, mayBeRelative: bool): Refusal {
  const refusal = admitIri(SETTING, start, length, mayBeRelative || canResolve());
  if (refusal === Refusal.None && canResolve() && !hasScheme(start, start + length)) {
    const end = resolveAside(start, length, 0);
    SETTING.set(SETTING.type | (Environment.base.iri.type & Mark.Unsafe), Side.cursor, end - Side.cursor);
  }
  return refusal;
}

export function setReaderBase(length: usize): Refusal {
  const refusal = admitReference(Inbox.start, length, false);
  if (refusal === Refusal.None) Environment.base.keep(SETTING);
  return refusal;
}

/** Binds a prefix of the open reader, and makes no record of it. */
export function setReaderPrefix(nameLength: usize, namespaceLength: usize): Refusal {
  NAME.set(Kind.Literal, Inbox.start, nameLength);
  if (!isPrefixName(NAME.start, NAME.end)) return Refusal.PrefixName;
  const refusal = admitReference(NAME.end, namespaceLength, Settings.has(ReadOption.Relative));
  SETTING.type |= Mark.Undeclared;
  if (refusal === Refusal.None) bindPrefix(NAME, SETTING);
  return refusal;
}

/** Names the graph for `assignGraph`. A term that could not be written is refused, but is kept all the same. */
export function setReaderGraph(kind: i32, length: usize): Refusal {
  let refusal: i32 = Refusal.None;
  SETTING.set(kind, Inbox.start, length);
  if (kind === Kind.Iri) {
    refusal = admitIri(SETTING, Inbox.start, length, Settings.has(ReadOption.Relative | ReadOption.KeepRelative));
  } else if (kind === Kind.Variable) {
    refusal = Refusal.Variable;
  } else {
    if (!isLabel(SETTING.start, SETTING.end)) refusal = Refusal.Label;
    reserveLabel(SETTING);
  }
  if (refusal !== Refusal.None) SETTING.type |= Mark.Unsafe;
  keepGraph(SETTING);
  return refusal;
}

export function setWriterBase(length: usize): Refusal {
  return setAnchor(Style.base, length);
}

export function setWriterRoot(length: usize): Refusal {
  return setAnchor(Style.root, length);
}

/** The prefix must be a label, or one followed by dots. Any other is refused, but is kept all the same. */
export function setLabelPrefix(length: usize): Refusal {
  SETTING.set(Kind.Blank, Inbox.start, length);
  Labels.prefix.keep(SETTING);
  if (!isNameStart(decode(SETTING.start)) || skipNameCharacters(SETTING.start, SETTING.end) !== SETTING.end) {
    return refuse(Refusal.Label, SETTING);
  }
  return Refusal.None;
}

export function setGeneratedPrefix(length: usize): void {
  SETTING.set(Kind.Blank, Inbox.start, length);
  Labels.generatedPrefix.keep(SETTING);
  Labels.neverRename = true;
}

export function setChoppedPrefix(length: usize): Refusal {
  SETTING.set(Kind.Blank, Inbox.start, length);
  Style.chopped.keep(SETTING);
  return Refusal.None;
}
