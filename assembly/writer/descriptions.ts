// The nesting of Turtle and TriG output: the open graph block, the open description, and its brackets and lists.

import { RDF_FIRST, RDF_LIST, RDF_TYPE } from "../iri/vocabulary";
import { Kind, WriteOption } from "../layout";
import { Buffer } from "../memory/buffer";
import { Record } from "../memory/records";
import { Frame, Stack } from "../memory/stack";
import { HeldTerm, Term } from "../memory/term";
import { Char } from "../text/characters";
import { putNode, putObject, putPredicate, putResource } from "./nodes";
import { Output, put, putBytes, putPair, putText } from "./output";
import { beginPart, Part, putBreak, putIndent } from "./spacing";
import { Style } from "./style";

export enum Nest {
  Description,
  Brackets,
  List,
}

/** What a frame wrote last. */
export enum Last {
  /** Its subject, or the link to a cell. */
  Subject,
  /** An object that can be named again. */
  Object,
  /** `[]` */
  Empty,
  /** `]` or `)` */
  Closer,
}

/** A frame's `count` is the indentation of its predicates or items, and its `flags` how much more its objects have. */
export class Open {
  static stack: Stack = changetype<Stack>(0);
  static frame: Frame = changetype<Frame>(0);
  static graph: HeldTerm = changetype<HeldTerm>(0);
  /** Whether the description's subject was written without its label. */
  static anonymous: bool = false;
  /** Whole statements that wait for the description to end. */
  static deferred: Buffer = changetype<Buffer>(0);

  @inline static get isDescribing(): bool {
    return Open.frame.subject.kind !== Kind.None;
  }

  @inline static get indent(): i32 {
    return i32(Open.graph.kind !== Kind.None);
  }
}

export function openDescriptions(): void {
  Open.stack = Stack.create();
  Open.frame = Open.stack.push(Nest.Description, 0);
  Open.graph = HeldTerm.create();
  Open.anonymous = false;
  Open.deferred = Buffer.create();
}

/** Writes `[` or `(` for `node`, and enters it. */
export function openNest(kind: i32, node: Term, indent: i32): void {
  put(kind === Nest.List ? Char.OpenParen : Char.OpenBracket);
  Open.frame = Open.stack.push(kind, 0);
  Open.frame.subject.assign(node);
  Open.frame.count = indent + 1;
}

export function closeNest(): void {
  Output.reserve(0);
  putBreak(Open.frame.count - 1);
  put(Open.frame.kind === Nest.List ? Char.CloseParen : Char.CloseBracket);
  Open.frame = Open.stack.pop();
}

/**
 * A list cannot stand alone, and one is left so when its statement is cut short. It is given its own first item
 * again, which adds nothing to the data; if that item has no name, the one thing certain: that it is a list.
 */
function completeLoneList(frame: Frame): void {
  const hasItem = frame.object.kind !== Kind.None;
  putBreak(frame.count);
  putPredicate(hasItem ? RDF_FIRST : RDF_TYPE);
  put(Char.Space);
  putObject(hasItem ? frame.object : RDF_LIST, frame.suffix);
}

export function closeDescription(): void {
  if (!Open.isDescribing) return;
  while (Open.stack.depth > 0) closeNest();
  const frame = Open.frame;
  if (frame.phase === Last.Subject && frame.role === Nest.List) completeLoneList(frame);
  if (Style.has(WriteOption.QuadLines) && Open.graph.kind !== Kind.None) {
    put(Char.Space);
    putNode(Open.graph);
  }
  putPair(Char.Space, Char.Dot);
  put(Char.LineFeed);
  frame.subject.clear();
  Open.anonymous = false;
  if (Open.deferred.length > 0) putBytes(Open.deferred.start, Open.deferred.length);
  Open.deferred.length = 0;
}

/** Ends the description, and the graph block that it is in. */
export function closeBlock(): void {
  Output.reserve(0);
  closeDescription();
  if (Open.graph.kind !== Kind.None && !Style.has(WriteOption.QuadLines)) putText("}\n");
  Open.graph.clear();
}

export function openBlock(graph: Term): void {
  closeBlock();
  if (graph.kind === Kind.None) return;
  Open.graph.assign(graph);
  if (Style.has(WriteOption.QuadLines)) return;
  beginPart(Part.Block);
  putNode(graph);
  putText(" {\n");
}

/** Sets a statement aside, written in full, until the description in progress has ended. */
export function defer(record: Record): void {
  const kept = Output.length;
  beginPart(Part.Description);
  putIndent(Style.has(WriteOption.Terse) ? 0 : Open.indent);
  putResource(record.subject);
  putBreak(Open.indent + 1);
  putPredicate(record.predicate);
  put(Char.Space);
  putObject(record.object, record.suffix);
  putText(" .\n");
  Open.deferred.append(Output.start + kept, Output.length - kept);
  Output.cursor = Output.start + kept;
}
