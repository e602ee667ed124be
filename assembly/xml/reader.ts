// The XML reader's entry points: open a document, give it input, and take a block of records.

import { Inbox } from "../bridge/inbox";
import { Kind, Status } from "../layout";
import { Buffer } from "../memory/buffer";
import { Records } from "../memory/records";
import { HeldTerm } from "../memory/term";
import { finalStatus, keptForFaults, openExcerpts, releaseFaults } from "../reader/excerpts";
import { Labels, openLabels } from "../reader/labels";
import { Counted, locate, openPosition } from "../reader/position";
import { Settings } from "../reader/settings";
import { openWindow, revalidate, slideWindow, Window } from "../reader/window";
import { drain, hasBacklog, openBacklog, spill } from "./backlog";
import { openParcel, wrapBlock } from "./block-transfer";
import { Document } from "./document";
import { openElements } from "./elements";
import { openGrammar, pinGrammar } from "./grammar";
import { openReport } from "./report";
import { setBase } from "./scope";
import { Text } from "./text";
import { readToken, skipByteOrderMark } from "./tokenizer";

function heldLabel(start: usize, length: usize): HeldTerm {
  const label = HeldTerm.create();
  label.set(Kind.Blank, start, length);
  label.pin();
  return label;
}

/**
 * Starts the one document of a session. The inbox has the base, the prefix of all labels and that of generated ones,
 * which the core has checked.
 */
export function openReader(
  options: i32,
  maxDepth: i32,
  maxToken: usize,
  baseLength: usize,
  prefixLength: usize,
  generatedLength: usize,
): void {
  Settings.options = options;
  Settings.maxDepth = maxDepth;
  Settings.maxToken = maxToken;
  Text.decoded = Buffer.create();
  openWindow();
  openPosition();
  openExcerpts();
  openReport();
  openBacklog();
  openParcel();
  openElements();
  openGrammar();
  openLabels();
  setBase(Inbox.start, baseLength);
  Labels.prefix = heldLabel(Inbox.start + baseLength, prefixLength);
  Labels.generatedPrefix = heldLabel(Inbox.start + baseLength + prefixLength, generatedLength);
  Labels.neverRename = generatedLength !== 0;
}

function releaseBlock(): void {
  pinGrammar();
  Records.clear();
}

/** Returns where the next `size` bytes of input go. This ends the life of the current block's records. */
export function reserveInput(size: usize): usize {
  releaseBlock();
  Document.token = Window.cursor;
  locate(Document.kept);
  const moved = slideWindow(size, keptForFaults(Document.skipped !== 0 ? Document.skipped : Document.kept));
  Counted.address += moved;
  if (Document.anchor !== 0) Document.anchor += moved;
  if (Document.skipped !== 0) Document.skipped += moved;
  return Window.end;
}

/** Gathers the reader's state into the heap and as little of the window as it can. */
export function parkReader(): void {
  if (Window.end !== 0) reserveInput(0);
}

function readTokens(): Status {
  releaseFaults();
  if (!skipByteOrderMark()) return Status.Starved;
  while (!Records.full && !Document.isEnded) {
    if (Window.validEnd < Window.cursor) revalidate();
    if (!readToken()) return Document.isEnded ? finalStatus() : Status.Starved;
  }
  return Document.isEnded ? finalStatus() : Status.Full;
}

/** Reads input into a new block of records, which is then wrapped, and says why it stopped. */
export function readBlock(): Status {
  releaseBlock();
  let input = Window.cursor;
  let status = hasBacklog() ? Status.Full : readTokens();
  if (hasBacklog()) {
    spill();
    releaseBlock();
    drain();
    input = Window.cursor;
    status = Status.Full;
  }
  wrapBlock(input);
  return status;
}
