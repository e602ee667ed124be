// Spells IRIs for one document, so that each reads back as itself.

import { allocateCleared } from "../companion/heap";
import { Anchors } from "../companion/references";
import { schemeLength } from "../companion/scheme";
import { countOf, Span } from "../companion/span";
import { Kind, TermField } from "../layout";
import { sameBytes } from "../memory/comparison";
import { Char } from "../text/char";
import { Arena } from "./arena";
import { Dictionary, Entry } from "./dictionary";
import { Namespace, Namespaces } from "./namespaces";
import { Phrase } from "./protocol";
import { Text } from "./text";

// As little-endian words.
const HTTP: u64 = 0x2f2f3a70747468;
const HTTPS: u64 = 0x2f2f3a7370747468;
const TWO_SLASHES: u16 = 0x2f2f;
const DOT_SLASH: u16 = 0x2f2e;

/** @inline */
function hasPair(span: Span, offset: usize, pair: u16): bool {
  return offset + 2 <= span.length && load<u16>(span.start + offset) === pair;
}

@unmanaged
export class Names {
  /** Whether the context is set aside, so that there are no prefixes. */
  isBare: bool = false;
  /** Whether an IRI has been spelled that the context would turn into another, such as `<ex:a>` beside a prefix `ex`. */
  isConfused: bool = false;
  /** The namespace that the next IRI is likely to have. Spelling an IRI sets it. */
  guess: Namespace | null = null;
  private text: Text = changetype<Text>(0);
  private prefixes: Dictionary = changetype<Dictionary>(0);
  private namespaces: Namespaces = changetype<Namespaces>(0);
  private arena: Arena = changetype<Arena>(0);
  /** The scheme and authority of the base. Without a base it is empty. */
  private origin: Span = changetype<Span>(0);
  private anchors: Anchors = changetype<Anchors>(0);
  private cursor: usize = 0;

  static create(text: Text, seed: u64): Names {
    const names = changetype<Names>(allocateCleared(offsetof<Names>()));
    names.text = text;
    names.prefixes = Dictionary.create(seed);
    names.namespaces = Namespaces.create();
    names.arena = Arena.create();
    names.anchors = Anchors.create();
    return names;
  }

  /** Reads the words that `beginJsonLd` describes, and returns their end. */
  load(start: usize, prefixCount: i32): usize {
    this.prefixes.clear();
    this.namespaces.clear();
    this.arena.clear();
    this.guess = null;
    this.cursor = start;
    this.origin = this.takeWord();
    const baseStart = this.cursor;
    const base = this.takeWord();
    const root = this.takeWord();
    // The anchors take the two with no space between them.
    memory.copy(baseStart + base.length, root.start, root.length);
    this.anchors.set(baseStart, base.length, root.length);
    for (let index = 0; index < prefixCount; index++) {
      const namespace = changetype<Namespace>(this.arena.take(offsetof<Namespace>()));
      namespace.name = this.prefixes.add(this.takeWord(), offsetof<Entry>());
      memory.copy(changetype<usize>(namespace), changetype<usize>(this.takeWord()), TermField.Size);
      if (namespace.length > 0) this.namespaces.add(namespace);
    }
    return this.cursor;
  }

  /** Writes a key, a class or a datatype; or with `isId`, the value of `@id`, which may be relative to the base. */
  put(node: Span, isId: bool): void {
    const text = this.text;
    text.putByte(Char.Quote);
    if (node.kind === Kind.Blank) {
      text.put(Phrase.BlankPrefix);
      text.putContent(node.type, node.start, node.length);
    } else if (!this.putCompact(node) && !(isId && this.origin.length > 0 && this.putRelative(node))) {
      const head = load<u64>(node.start);
      const isWeb = node.length >= 8 && (head === HTTPS || (head << 8) >> 8 === HTTP);
      if (isWeb) text.putContent(node.type, node.start, node.length);
      else this.putWhole(node, node.type);
    }
    text.putByte(Char.Quote);
  }

  private takeWord(): Span {
    const start = this.cursor;
    let end = start;
    while (<i32>load<u8>(end) !== Char.Space) end++;
    this.cursor = end + 1;
    return this.arena.keepBytes(Kind.Iri, start, end - start);
  }

  @inline private putCompact(iri: Span): bool {
    if (this.isBare || this.namespaces.count === 0) return false;
    const namespace = this.namespaces.find(iri, this.guess);
    if (!namespace || hasPair(iri, namespace.length, TWO_SLASHES)) return false;
    const text = this.text;
    this.guess = namespace;
    text.putSpan(namespace.name);
    text.putByte(Char.Colon);
    text.putContent(iri.type, iri.start + namespace.length, iri.length - namespace.length);
    return true;
  }

  private putRelative(iri: Span): bool {
    const origin = this.origin;
    if (iri.length < origin.length || !sameBytes(iri.start, origin.start, origin.length)) return false;
    const reference = this.anchors.relativize(iri);
    // Some readers take any text with `://` for an absolute IRI.
    if (countOf(Char.Colon, reference) > 0) return false;
    this.putWhole(reference, iri.type);
    return true;
  }

  /** `type` is that of the term which `whole` stands for. */
  private putWhole(whole: Span, type: i32): void {
    const scheme = schemeLength(whole.start, whole.length);
    const text = hasPair(whole, 0, DOT_SLASH) ? this.anchors.shorten(whole) : whole;
    if (scheme > 0) {
      if (!hasPair(text, scheme + 1, TWO_SLASHES) && this.isPrefix(text.start, scheme)) this.isConfused = true;
    } else {
      const isLikeKeyword = text.length > 0 && <i32>load<u8>(text.start) === Char.At;
      if (isLikeKeyword || this.isPrefix(text.start, text.length)) this.text.put(Phrase.CurrentFolder);
    }
    this.text.putContent(type, text.start, text.length);
  }

  private isPrefix(start: usize, length: usize): bool {
    return !this.isBare && this.prefixes.count > 0 && this.prefixes.find(start, length) !== null;
  }
}
