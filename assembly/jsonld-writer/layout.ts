// Turns node objects into JSON text.

import { allocateCleared } from "../companion/heap";
import { Span } from "../companion/span";
import { Kind, Mark } from "../layout";
import { Char } from "../text/char";
import { Description, Item, Shape } from "./description";
import { Key, keyOf } from "./keys";
import { Names } from "./names";
import { Phrase } from "./protocol";
import { Text } from "./text";

export const INDENT: usize = 2;

/** What is deeper gets an identifier and an object of its own, as other readers work by recursion. */
const DEEPEST = 50;
/** An integer of so many digits reads back the same from one of JSON's own numbers. */
const MOST_DIGITS: usize = 15;

/** `0`, or `-?[1-9][0-9]*` if that is short enough. */
function isNativeInteger(literal: Span): bool {
  const end = literal.start + literal.length;
  const digits = literal.start + <usize>(<i32>load<u8>(literal.start) === Char.Minus);
  if (digits >= end || end - digits > MOST_DIGITS) return false;
  if (<i32>load<u8>(digits) === Char.Zero) return literal.length === 1;
  for (let at = digits; at < end; at++) if (<u32>(<i32>load<u8>(at) - Char.Zero) > 9) return false;
  return true;
}

/**
 * The first item from this one on that has its key, and is a class or is not.
 * @inline
 */
function seek(start: Item | null, isClass: bool): Item | null {
  let item = start;
  while (item && (item.shape === Shape.Class) !== isClass) item = item.nextOfKey;
  return item;
}

/** Links the items of a node by key. Returns the first that has `rdf:type`. */
function group(node: Item): Item | null {
  let typed: Item | null = null;
  let lastKey: Item | null = null;
  let item: Item | null = node.first;
  while (item) {
    const key = item.key;
    item.nextOfKey = null;
    item.nextKey = null;
    if (key.lastItem !== 0) {
      changetype<Item>(key.lastItem).nextOfKey = item;
    } else {
      if (lastKey) lastKey.nextKey = item;
      lastKey = item;
      if (key.phrase === Phrase.RdfType) typed = item;
    }
    key.lastItem = changetype<usize>(item);
    item = item.next;
  }
  let head: Item | null = node.first;
  while (head) {
    head.key.lastItem = 0;
    head = head.nextKey;
  }
  return typed;
}

@unmanaged
export class Layout {
  isOneLine: bool = false;
  /** How many nodes have been too deep to nest. */
  labelled: u32 = 0;
  private text: Text = changetype<Text>(0);
  private names: Names = changetype<Names>(0);
  private description: Description = changetype<Description>(0);
  /** The last of the nodes to write, which are linked by `next`. One that is too deep is added to them. */
  private lastNode: Item = changetype<Item>(0);

  static create(text: Text, names: Names, description: Description): Layout {
    const layout = changetype<Layout>(allocateCleared(offsetof<Layout>()));
    layout.text = text;
    layout.names = names;
    layout.description = description;
    return layout;
  }

  /** Writes a node object, and any that were too deep in it, as members of an array. */
  putMembers(top: Item, indent: usize, isFirst: bool, dropsContext: bool): void {
    top.next = null;
    this.lastNode = top;
    let node: Item | null = top;
    while (node) {
      this.text.breakLine(indent, !isFirst || node !== top);
      this.putNode(node, indent, 0, dropsContext);
      node = node.next;
    }
  }

  /** Comes before each entry of an object, whose brace is at `indent`. */
  @inline private beginEntry(indent: usize, isFirst: bool): void {
    if (!this.isOneLine) this.text.breakLine(indent + INDENT, !isFirst);
    else if (isFirst) this.text.putByte(Char.Space);
    else this.text.bytes.push<u16>(<u16>(Char.Comma | (Char.Space << 8)));
  }

  /** Comes before each member of an array, whose bracket is at `indent`. */
  @inline private beginMember(indent: usize, isFirst: bool): void {
    if (!(this.isOneLine && isFirst)) this.beginEntry(indent, isFirst);
  }

  private close(bracket: i32, indent: usize, isEmpty: bool): void {
    if (!isEmpty && !this.isOneLine) this.text.breakLine(indent);
    else if (!isEmpty && bracket === Char.CloseBrace) this.text.putByte(Char.Space);
    this.text.putByte(bracket);
  }

  private putNode(node: Item, indent: usize, depth: i32, dropsContext: bool): void {
    const text = this.text;
    let isEmpty = true;
    text.putByte(Char.OpenBrace);
    if (dropsContext) {
      this.beginEntry(indent, isEmpty);
      text.put(Phrase.NoContext);
      isEmpty = false;
    }
    if (node.kind !== Kind.None) {
      this.beginEntry(indent, isEmpty);
      text.put(Phrase.Id);
      this.names.put(node, true);
      isEmpty = false;
    }
    const firstClass = seek(group(node), true);
    if (firstClass) {
      this.beginEntry(indent, isEmpty);
      text.put(Phrase.Type);
      this.putValues(firstClass, indent + INDENT, depth);
      isEmpty = false;
    }
    let head: Item | null = node.first;
    while (head) {
      const first = seek(head, false);
      if (first) {
        this.beginEntry(indent, isEmpty);
        this.putKey(first.key);
        text.put(Phrase.AfterKey);
        this.putValues(first, indent + INDENT, depth);
        isEmpty = false;
      }
      head = head.nextKey;
    }
    this.close(Char.CloseBrace, indent, isEmpty);
  }

  /** Writes `first`, and the items after it that belong under the same key. */
  @inline private putValues(first: Item, indent: usize, depth: i32): void {
    const isClass = first.shape === Shape.Class;
    if (seek(first.nextOfKey, isClass)) {
      this.text.putByte(Char.OpenBracket);
      let item: Item | null = first;
      while (item) {
        this.beginMember(indent, item === first);
        this.putItem(item, indent + INDENT, depth);
        item = seek(item.nextOfKey, isClass);
      }
      this.close(Char.CloseBracket, indent, false);
    } else {
      this.putItem(first, indent, depth);
    }
  }

  private putItem(item: Item, indent: usize, depth: i32): void {
    if (item.shape >= Shape.Node) {
      if (depth >= DEEPEST) this.putReference(this.postpone(item));
      else if (item.shape === Shape.Node) this.putNode(item, indent, depth + 1, false);
      else this.putList(item, indent, depth + 1);
    } else if (item.kind === Kind.Literal) {
      this.putLiteral(item);
    } else {
      const names = this.names;
      names.guess = item.key.guess;
      if (item.shape === Shape.Class) names.put(item, false);
      else if (this.text.isPhrase(item, Phrase.RdfNil)) this.text.put(Phrase.EmptyList);
      else this.putReference(item);
      item.key.guess = names.guess;
    }
  }

  @inline private putReference(node: Span): void {
    this.text.put(Phrase.OpenReference);
    this.names.put(node, true);
    this.text.put(Phrase.CloseInline);
  }

  private putList(list: Item, indent: usize, depth: i32): void {
    this.text.putByte(Char.OpenBrace);
    this.beginEntry(indent, true);
    this.text.put(Phrase.List);
    let item: Item | null = list.first;
    while (item) {
      this.beginMember(indent + INDENT, item === list.first);
      this.putItem(item, indent + 2 * INDENT, depth);
      item = item.next;
    }
    this.close(Char.CloseBracket, indent + INDENT, !list.first);
    this.close(Char.CloseBrace, indent, false);
  }

  /** Returns a labelled node that says the same. `item` stays as it is, as it may be written again without the context. */
  private postpone(item: Item): Item {
    const description = this.description;
    const node = description.newItem(Shape.Node);
    description.label(node, ++this.labelled);
    const first = item.first;
    node.first = first;
    if (item.shape === Shape.List && first) {
      const head = description.newItem(first.shape);
      const rest = description.newItem(Shape.List);
      // The key is looked up by way of the item's own span, which is not in use.
      rest.set(Kind.Iri, this.text.phraseAt(Phrase.RdfRest), this.text.lengthOf(Phrase.RdfRest));
      rest.key = keyOf(description.keys, this.text, rest);
      rest.first = first.next;
      memory.copy(changetype<usize>(head), changetype<usize>(first), offsetof<Item>());
      head.next = rest;
      node.first = head;
    }
    this.lastNode.next = node;
    this.lastNode = node;
    return node;
  }

  @inline private putKey(key: Key): void {
    const spelled = key.spelled;
    if (spelled && !this.names.isBare) {
      this.text.putSpan(spelled);
      if (key.isConfused) this.names.isConfused = true;
    } else {
      this.spellKey(key);
    }
  }

  private spellKey(key: Key): void {
    const names = this.names;
    const bytes = this.text.bytes;
    const offset = bytes.length;
    const wasConfused = names.isConfused;
    names.isConfused = false;
    names.put(key, false);
    if (names.isBare) return;
    key.spelled = this.description.keys.keep(bytes.start + offset, bytes.length - offset);
    key.isConfused = names.isConfused;
    if (wasConfused) names.isConfused = true;
  }

  private putLiteral(literal: Item): void {
    const text = this.text;
    const suffix = literal.suffix;
    const datatype = suffix && suffix.kind === Kind.Iri ? changetype<Key>(suffix).phrase : Phrase.Count;
    if (!suffix || datatype === Phrase.XsdString) {
      text.putString(literal);
    } else if (this.isNative(literal, datatype)) {
      text.putSpan(literal);
    } else {
      text.put(Phrase.OpenValue);
      text.putString(literal);
      if (suffix.kind === Kind.Iri) {
        text.put(Phrase.Datatype);
        this.putKey(changetype<Key>(suffix));
      } else {
        text.put(Phrase.Language);
        text.putSpan(suffix);
        text.putByte(Char.Quote);
        if (suffix.type & Mark.LeftToRight) text.put(Phrase.LeftToRight);
        else if (suffix.type & Mark.RightToLeft) text.put(Phrase.RightToLeft);
      }
      text.put(Phrase.CloseInline);
    }
  }

  /** Whether a literal reads back the same from one of JSON's own booleans and numbers. */
  @inline private isNative(literal: Span, datatype: i32): bool {
    if (datatype === Phrase.XsdInteger) return isNativeInteger(literal);
    if (datatype !== Phrase.XsdBoolean) return false;
    return this.text.isPhrase(literal, Phrase.True) || this.text.isPhrase(literal, Phrase.False);
  }
}
