// The grammar of RDF/XML: takes start tags, end tags and text, and under lax reading leaves out a faulty element.

import { ReadOption } from "../layout";
import { Buffer } from "../memory/buffer";
import { byteAt } from "../memory/bytes";
import { Frame, Stack } from "../memory/stack";
import { Term } from "../memory/term";
import { Position } from "../reader/position";
import { Settings } from "../reader/settings";
import { Class, isOf, skipClass } from "../text/characters";
import { addContent, Content, isContentBlank, skipSpaces } from "./content";
import { Context, Holds } from "./context";
import { Document } from "./document";
import { announcePrefixes, Elements, hasDeclarations, mentionElement, popElement } from "./elements";
import { Setting, XmlProblem } from "./faults";
import { putEndTag, putEscaped, putStartTag } from "./literal";
import { Name } from "./names";
import { addCell, elementKeyword, openNode } from "./node-element";
import { closeProperty, openProperties, openProperty, pinProperty } from "./property-element";
import { fail, place, reject, specify } from "./report";
import { openOuter } from "./root";
import { leaveScope, openScope, pinScope } from "./scope";
import { addSkipped, noteSurrounding, openSkipped } from "./skipped";
import { Statements, Triples } from "./statements";
import { ELEMENT } from "./tag";
import { Keyword } from "./vocabulary";

export function openGrammar(): void {
  Context.stack = Stack.create();
  Context.frame = Context.stack.push(Holds.Root, 0);
  Content.text = Buffer.create();
  Statements.caret = Position.create();
  Triples.parts = Buffer.create();
  openScope();
  openProperties();
  openSkipped();
}

/** Copies what the grammar still needs out of the block. */
export function pinGrammar(): void {
  Context.stack.pin();
  pinScope();
  pinProperty();
}

/** @inline */
function popFrame(): void {
  leaveScope(Context.frame);
  Context.frame = Context.stack.pop();
  Document.anchor = 0;
}

/**
 * Leaves out the rest of the top frame's element. A property whose value that was goes with it, and so does a triple
 * term. A collection keeps a cell with no item, as a shorter list is not the one that the document has.
 */
function skipElement(): void {
  if (Document.isEnded) return;
  const outer = Context.frame.parent.kind;
  let depth = Context.stack.depth - i32(outer >= Holds.Empty);
  if (Triples.open > 0) depth = Triples.outermost;
  else if (outer === Holds.Items) addCell(Context.frame.parent);
  if (Settings.has(ReadOption.Skipped) && Triples.open === 0) Document.skipped = Document.kept;
  Triples.clear();
  while (Context.stack.depth >= depth) popFrame();
  Document.isSkipping = true;
}

function rejectUnbound(name: Name): bool {
  // To leave out the root would be to lose all in silence.
  if (Elements.depth === 1) return fail(XmlProblem.UnboundPrefix, name.start, name.start, name.local - 1);
  return reject(XmlProblem.UnboundPrefix, name.start, name.start, name.local - 1);
}

/** @inline */
function isUncrowded(): bool {
  return !Triples.isCrowded || reject(XmlProblem.CrowdedTriple, Document.token);
}

function settingOf(frame: Frame): i32 {
  if (frame.kind === Holds.Empty) return Setting.EmptyProperty;
  return frame.kind === Holds.Properties ? frame.phase : frame.kind >= Holds.NoMore ? Setting.Property : Setting.Node;
}

function openOther(frame: Frame): bool {
  const parent = frame.parent;
  const kind = parent.kind;
  if (kind <= Holds.Anything) return openOuter(frame);
  if (kind < Holds.NoMore || (kind === Holds.TextOrNode && isContentBlank())) return openNode(frame);
  specify(settingOf(parent));
  mentionElement(1);
  return reject(XmlProblem.StrayElement, Document.token, ELEMENT.start, ELEMENT.end);
}

function openInLiteral(): void {
  const unbound = Elements.unbound;
  if (unbound === null) putStartTag(Elements.bindings);
  else if (!rejectUnbound(unbound)) skipElement();
}

function skipUnbound(unbound: Name): bool {
  // The members that follow keep their numbers.
  if (elementKeyword() === Keyword.Li) Context.frame.parent.count++;
  return rejectUnbound(unbound);
}

/**
 * Takes the start tag of the innermost element.
 * @inline
 */
export function startElement(): void {
  if (Document.isSkipping) return;
  const outer = Context.frame;
  const kind = outer.kind;
  if (kind === Holds.Literal) {
    openInLiteral();
    return;
  }
  if (Settings.has(ReadOption.Positions)) Statements.caret.assign(place(Document.token));
  if (hasDeclarations()) announcePrefixes();
  const flags = outer.flags;
  const frame = Context.stack.push(Holds.NoMore, 0);
  frame.flags = flags;
  Context.frame = frame;
  if (Settings.has(ReadOption.Skipped)) noteSurrounding();
  const unbound = Elements.unbound;
  let isSound: bool;
  if (unbound !== null) isSound = skipUnbound(unbound);
  else isSound = kind === Holds.Properties ? openProperty(frame) : openOther(frame);
  if (!isSound || !isUncrowded()) skipElement();
}

/** Takes the end of the innermost element, and closes it. */
export function endElement(): void {
  if (Elements.depth === Context.stack.depth) {
    if (closeProperty(Context.frame) && isUncrowded()) popFrame();
    else skipElement();
  } else if (!Document.isSkipping) {
    putEndTag(Elements.nameStart, Elements.nameEnd);
  }
  popElement();
  if (!Document.isSkipping || Elements.depth !== Context.stack.depth) return;
  addSkipped(Document.skipped);
  Document.isSkipping = false;
  Document.skipped = 0;
}

/** Takes text where there may only be white space. Lax reading leaves out a property that it would be the value of. */
function checkBlank(text: Term): void {
  const start = skipSpaces(text.start, text.end);
  if (start >= text.end) return;
  let end = text.end;
  while (isOf(byteAt(end - 1), Class.Space)) end--;
  const frame = Context.frame;
  specify(settingOf(frame));
  mentionElement(0);
  const source = skipClass(Document.token, Class.Space);
  reject(XmlProblem.StrayText, source, start, end);
  if (frame.kind === Holds.Empty || Triples.open > 0) skipElement();
  else addSkipped(source);
}

/**
 * Takes character data or a CDATA section, within the root.
 * @inline
 */
export function addText(text: Term): void {
  const kind = Context.frame.kind;
  if (Document.isSkipping || kind === Holds.Anything) return;
  if (kind === Holds.Literal) putEscaped(text.start, text.end, false);
  else if (kind > Holds.Empty) addContent(text);
  else checkBlank(text);
}
