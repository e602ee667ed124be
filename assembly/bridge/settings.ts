// Takes the options that are text from the inbox.

import { Refusal } from "../faults";
import { Anchor } from "../iri/parts";
import { Kind, TermField } from "../layout";
import { Term } from "../memory/term";
import { Labels } from "../reader/labels";
import { Environment } from "../reader/nodes";
import { isNameStart } from "../text/characters";
import { skipNameCharacters } from "../text/names";
import { decode } from "../text/utf8";
import { refuse, Style } from "../writer/style";
import { admitIri, Inbox } from "./inbox";

const SETTING = changetype<Term>(memory.data(TermField.Size, 16));

function setAnchor(anchor: Anchor, length: usize): Refusal {
  const refusal = admitIri(SETTING, Inbox.start, length, false);
  if (refusal === Refusal.None) anchor.keep(SETTING);
  return refusal;
}

export function setReaderBase(length: usize): Refusal {
  return setAnchor(Environment.base, length);
}

export function setWriterBase(length: usize): Refusal {
  return setAnchor(Style.base, length);
}

export function setWriterRoot(length: usize): Refusal {
  return setAnchor(Style.root, length);
}

/** The prefix must be a label, or one followed by dots. */
export function setLabelPrefix(length: usize): Refusal {
  SETTING.set(Kind.Blank, Inbox.start, length);
  if (!isNameStart(decode(SETTING.start)) || skipNameCharacters(SETTING.start, SETTING.end) !== SETTING.end) {
    return refuse(Refusal.Label, SETTING);
  }
  Labels.prefix.keep(SETTING);
  return Refusal.None;
}

export function setChoppedPrefix(length: usize): Refusal {
  SETTING.set(Kind.Blank, Inbox.start, length);
  Style.chopped.keep(SETTING);
  return Refusal.None;
}
