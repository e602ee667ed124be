// Gathers the statements of one node object, with the nodes and lists that their flags nest in it.

import { allocateCleared } from "../companion/heap";
import { Span, termOf } from "../companion/span";
import { Flag, Kind, RecordField } from "../layout";
import { Char } from "../text/char";
import { Arena } from "./arena";
import { Dictionary, Entry } from "./dictionary";
import { Key, keyOf } from "./keys";
import { Phrase } from "./protocol";
import { Text } from "./text";

/** A named node that passes either is continued in another object, so that neither writing nor reading holds much. */
const MOST_STATEMENTS: u32 = 100_000;
/** In UTF-16 code units. */
const MOST_TEXT: usize = 16 << 20;
/** The bytes of keys that may outlast a description. */
const MOST_KEY_BYTES: usize = 1 << 20;
/** A tilde and the digits of 32 bits. */
const LABEL_SIZE: usize = 11;

export enum Shape {
  Term = 0,
  /** A term that is written under `@type`. */
  Class = 1,
  Node = 2,
  List = 3,
}

/** A value, or a whole node object. The span is the term, or the node's identifier if it has one. */
@unmanaged
export class Item extends Span {
  shape: i32 = 0;
  key: Key = changetype<Key>(0);
  /** In the node or the list that holds it. */
  next: Item | null = null;
  /** What a node or a list holds. */
  first: Item | null = null;
  last: Item | null = null;
  /** The layout links the items of a node that share a key, and the first items of the keys. */
  nextOfKey: Item | null = null;
  nextKey: Item | null = null;
  /** Links the items whose text has been counted only in bytes. */
  olderUncounted: Item | null = null;
  /** Of a literal: the `Key` of its datatype, the span of its language, or none. */
  suffix: Span | null = null;

  @inline append(item: Item): void {
    const last = this.last;
    if (last) last.next = item;
    else this.first = item;
    this.last = item;
  }
}

/** The entry for a label. Each cell of a list stands for the whole. */
@unmanaged
class Nested extends Entry {
  item: Item = changetype<Item>(0);
}

function unitsOf(term: Span): usize {
  let units: usize = 0;
  for (let at = term.start; at < term.start + term.length; at++) {
    const byte = load<u8>(at);
    units += <usize>((byte & 0xc0) !== 0x80) + <usize>(byte >= 0xf0);
  }
  return units;
}

@unmanaged
export class Description {
  /** Absent between descriptions. */
  node: Item | null = null;
  keys: Dictionary = changetype<Dictionary>(0);
  private subject: Span = changetype<Span>(0);
  private text: Text = changetype<Text>(0);
  private arena: Arena = changetype<Arena>(0);
  private nested: Dictionary = changetype<Dictionary>(0);
  private statements: u32 = 0;
  /** At least the code units of the objects. It is made exact only when it nears `MOST_TEXT`. */
  private size: usize = 0;
  private uncounted: Item | null = null;

  static create(text: Text, seed: u64): Description {
    const description = changetype<Description>(allocateCleared(offsetof<Description>()));
    description.text = text;
    description.arena = Arena.create();
    description.keys = Dictionary.create(seed);
    description.nested = Dictionary.create(seed);
    return description;
  }

  /** Gives up all the items, and perhaps the keys. */
  clear(): void {
    this.node = null;
    this.uncounted = null;
    this.statements = 0;
    this.size = 0;
    this.arena.clear();
    if (this.nested.count > 0) this.nested.clear();
    if (this.keys.size > MOST_KEY_BYTES) this.keys.clear();
  }

  begin(subject: Span, flags: i32): Item {
    const node = this.newItem(Shape.Node);
    this.arena.keep(node, subject);
    this.subject = node;
    if (flags & Flag.EmptySubject) {
      this.subject = this.arena.keepBytes(subject.type, subject.start, subject.length);
      node.type = Kind.None;
    }
    this.node = node;
    return node;
  }

  /** The node or list that a statement belongs to, unless that is in another description. */
  @inline ownerOf(record: usize, graph: Span): Item | null {
    const subject = termOf(record, RecordField.Subject);
    if (this.nested.count > 0 && subject.kind === Kind.Blank) {
      const nested = this.nestedAs(subject);
      if (nested) return nested.item;
    }
    const node = this.node;
    if (!node || !subject.equals(this.subject) || !termOf(record, RecordField.Graph).equals(graph)) return null;
    const mayBeFull = this.statements >= MOST_STATEMENTS || this.size >= MOST_TEXT;
    return mayBeFull && node.kind !== Kind.None && this.isFull() ? null : node;
  }

  @inline add(owner: Item, key: Key, record: usize, flags: i32): void {
    const object = termOf(record, RecordField.Object);
    this.statements++;
    if (owner.shape === Shape.List && key.phrase !== Phrase.RdfFirst) {
      this.size += unitsOf(object);
      if (object.kind === Kind.Blank) this.nest(object, owner);
      return;
    }
    const item = this.newItem(Shape.Term);
    item.key = key;
    owner.append(item);
    if (flags & (Flag.AnonObject | Flag.EmptyObject | Flag.ListObject)) {
      item.shape = flags & Flag.ListObject ? Shape.List : Shape.Node;
      this.size += unitsOf(object);
      this.nest(object, item);
      return;
    }
    this.arena.keep(item, object);
    this.size += object.length;
    item.olderUncounted = this.uncounted;
    this.uncounted = item;
    if (object.kind === Kind.Literal) item.suffix = this.keepSuffix(termOf(record, RecordField.Suffix));
    else if (key.phrase === Phrase.RdfType) item.shape = Shape.Class;
  }

  /** An item with no term, that holds nothing. */
  @inline newItem(shape: i32): Item {
    const item = changetype<Item>(this.arena.take(offsetof<Item>()));
    item.type = Kind.None;
    item.shape = shape;
    item.next = null;
    item.first = null;
    item.last = null;
    return item;
  }

  /** Gives a node a label that no document has: a tilde and the number. */
  label(node: Item, number: u32): void {
    const end = this.arena.take(LABEL_SIZE) + LABEL_SIZE;
    let start = end;
    for (let rest = number; rest > 0; rest /= 10) store<u8>(--start, Char.Zero + (rest % 10));
    store<u8>(--start, Char.Tilde);
    node.set(Kind.Blank, start, end - start);
  }

  @inline private keepSuffix(suffix: Span): Span | null {
    if (suffix.kind === Kind.None) return null;
    if (suffix.kind === Kind.Language) return this.arena.keepBytes(suffix.type, suffix.start, suffix.length);
    return keyOf(this.keys, this.text, suffix);
  }

  private nestedAs(label: Span): Nested | null {
    return changetype<Nested | null>(this.nested.find(label.start, label.length));
  }

  private nest(label: Span, item: Item): void {
    let nested = this.nestedAs(label);
    if (!nested) nested = changetype<Nested>(this.nested.add(label, offsetof<Nested>()));
    nested.item = item;
  }

  private isFull(): bool {
    if (this.statements >= MOST_STATEMENTS) return true;
    let item: Item | null = this.uncounted;
    while (item) {
      this.size -= item.length - unitsOf(item);
      item = item.olderUncounted;
    }
    this.uncounted = null;
    return this.size >= MOST_TEXT;
  }
}
