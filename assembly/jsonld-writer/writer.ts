// The writer's entry points: a node object for each run of statements about one subject. `protocol.ts` gives their order.

import { Bytes } from "../companion/bytes";
import { allocateCleared } from "../companion/heap";
import { Span, termOf } from "../companion/span";
import { Event, Kind, Mark, RecordField, TermField } from "../layout";
import { Char } from "../text/char";
import { Arena } from "./arena";
import { Description, Item } from "./description";
import { keyOf } from "./keys";
import { INDENT, Layout } from "./layout";
import { Names } from "./names";
import { JsonLdOption, JsonLdRefusal, Phrase } from "./protocol";
import { escapeToAscii, Text } from "./text";

const MEMBER_INDENT: usize = 2 * INDENT;
const GRAPH_ENTRY_INDENT: usize = 3 * INDENT;
const GRAPH_MEMBER_INDENT: usize = 4 * INDENT;

@unmanaged
class Writer {
  text: Text = changetype<Text>(0);
  names: Names = changetype<Names>(0);
  description: Description = changetype<Description>(0);
  layout: Layout = changetype<Layout>(0);
  /** Holds the head while it arrives, and the output once it has been escaped to ASCII. */
  scratch: Bytes = changetype<Bytes>(0);
  /** The output that was taken last. */
  taken: Span = changetype<Span>(0);
  graph: Span = changetype<Span>(0);
  graphArena: Arena = changetype<Arena>(0);
  refused: Span = changetype<Span>(0);
  options: i32 = 0;
  /** Whether the graph that is open has set the context aside. */
  isGraphBare: bool = false;
  /** Whether the array that is open has no member yet. */
  isFirst: bool = false;
}

/** `chance` is a random number, so that no document can be built to collide in a table. */
export function openJsonLd(options: i32, chance: f64): Writer {
  const writer = changetype<Writer>(allocateCleared(offsetof<Writer>()));
  const seed = reinterpret<u64>(chance);
  writer.options = options;
  writer.text = Text.create();
  writer.names = Names.create(writer.text, seed);
  writer.description = Description.create(writer.text, seed);
  writer.layout = Layout.create(writer.text, writer.names, writer.description);
  writer.layout.isOneLine = (options & JsonLdOption.OneLine) !== 0;
  writer.scratch = Bytes.create();
  writer.taken = changetype<Span>(allocateCleared(TermField.Size));
  writer.graph = changetype<Span>(allocateCleared(TermField.Size));
  writer.graphArena = Arena.create();
  return writer;
}

export function jsonLdPhrases(writer: Writer): usize {
  return writer.text.phraseAt(0);
}

/** Returns where up to `size` bytes of the head go. */
export function reserveJsonLdHead(writer: Writer, size: usize): usize {
  writer.scratch.length = 0;
  return writer.scratch.reserve(size);
}

/**
 * Starts a document from a head of `size` bytes. That begins with words, each of which may be empty and ends in a space:
 * the scheme and authority of the base, the base, the root, and the name and IRI of each prefix, in the order of the
 * IRIs. The rest is the output up to the bracket of `@graph`.
 */
export function beginJsonLd(writer: Writer, size: usize, prefixCount: i32): void {
  const head = writer.scratch.start;
  const opening = writer.names.load(head, prefixCount);
  writer.text.bytes.append(opening, head + size - opening);
  writer.description.keys.clear();
  writer.layout.labelled = 0;
  writer.isFirst = true;
}

/** Whether a term is one that JSON-LD lacks, or an IRI that it would drop. */
function isUnfit(term: Span): bool {
  if (term.kind === Kind.Triple || term.kind === Kind.Variable) return true;
  if (term.kind !== Kind.Iri || !(term.type & Mark.Unsafe)) return false;
  for (let at = term.start; at < term.start + term.length; at++) {
    const byte = <i32>load<u8>(at);
    if (byte <= Char.Space || byte === Char.Less || byte === Char.Greater) return true;
  }
  return false;
}

/**
 * Sets `refused` to the first term that is unfit.
 * @inline
 */
function hasUnfitTerm(writer: Writer, record: usize): bool {
  const object = termOf(record, RecordField.Object);
  const suffix = termOf(record, RecordField.Suffix);
  const isLiteral = object.kind === Kind.Literal;
  let types = isLiteral ? (suffix.kind === Kind.Language ? 0 : suffix.type) : object.type;
  types |= termOf(record, RecordField.Subject).type | termOf(record, RecordField.Predicate).type;
  types |= termOf(record, RecordField.Graph).type;
  // A variable has the bit of a triple term too.
  if (!(types & (Mark.Unsafe | Kind.Triple))) return false;
  for (let field: i32 = RecordField.Subject; field <= RecordField.Graph; field += TermField.Size) {
    writer.refused = termOf(record, field);
    if ((isLiteral || field !== RecordField.Suffix) && isUnfit(writer.refused)) return true;
  }
  return false;
}

function endDescription(writer: Writer): void {
  const node = writer.description.node;
  if (!node) return;
  const names = writer.names;
  const indent = writer.graph.kind === Kind.None ? MEMBER_INDENT : GRAPH_MEMBER_INDENT;
  const offset = writer.text.bytes.length;
  names.isBare = writer.isGraphBare;
  names.isConfused = false;
  writer.layout.putMembers(node, indent, writer.isFirst, false);
  if (names.isConfused) {
    writer.text.bytes.length = offset;
    names.isBare = true;
    writer.layout.putMembers(node, indent, writer.isFirst, true);
  }
  writer.isFirst = false;
  writer.description.clear();
}

function closeGraph(writer: Writer): void {
  if (writer.graph.kind === Kind.None) return;
  const text = writer.text;
  text.breakLine(GRAPH_ENTRY_INDENT);
  text.putByte(Char.CloseBracket);
  text.breakLine(MEMBER_INDENT);
  text.putByte(Char.CloseBrace);
  writer.graph.type = Kind.None;
  writer.isGraphBare = false;
}

function putGraphName(writer: Writer): void {
  writer.text.put(Phrase.Id);
  writer.names.put(writer.graph, true);
}

function openGraph(writer: Writer, graph: Span): void {
  const text = writer.text;
  writer.graphArena.clear();
  writer.graphArena.keep(writer.graph, graph);
  text.breakLine(MEMBER_INDENT, !writer.isFirst);
  text.putByte(Char.OpenBrace);
  text.breakLine(GRAPH_ENTRY_INDENT);
  const offset = text.bytes.length;
  writer.names.isBare = false;
  writer.names.isConfused = false;
  putGraphName(writer);
  writer.isGraphBare = writer.names.isConfused;
  if (writer.isGraphBare) {
    text.bytes.length = offset;
    text.put(Phrase.NoContext);
    text.breakLine(GRAPH_ENTRY_INDENT, true);
    putGraphName(writer);
  }
  text.breakLine(GRAPH_ENTRY_INDENT, true);
  text.put(Phrase.Graph);
  writer.isFirst = true;
}

/** Takes the statements among the records, up to any that it refuses. */
export function writeJsonLd(writer: Writer, start: usize, end: usize): JsonLdRefusal {
  const description = writer.description;
  const flagMask = writer.options & JsonLdOption.Nested ? -1 : 0;
  for (let record = start; record < end; record += RecordField.Size) {
    if (load<i32>(record, RecordField.Event) !== Event.Statement) continue;
    if (hasUnfitTerm(writer, record)) return JsonLdRefusal.Term;
    let owner = description.ownerOf(record, writer.graph);
    // The end of a description may empty the keys, so it comes first.
    if (!owner) endDescription(writer);
    const key = keyOf(description.keys, writer.text, termOf(record, RecordField.Predicate));
    if (!key.isPredicate) {
      writer.refused = termOf(record, RecordField.Predicate);
      return JsonLdRefusal.Key;
    }
    const flags = load<i32>(record, RecordField.Flags) & flagMask;
    if (!owner) {
      const graph = termOf(record, RecordField.Graph);
      if (!graph.equals(writer.graph)) {
        closeGraph(writer);
        if (graph.kind !== Kind.None) openGraph(writer, graph);
      }
      owner = description.begin(termOf(record, RecordField.Subject), flags);
    }
    description.add(changetype<Item>(owner), key, record, flags);
  }
  return JsonLdRefusal.None;
}

/** The term that `writeJsonLd` has just refused. */
export function refusedInJsonLd(writer: Writer): Span {
  return writer.refused;
}

export function finishJsonLd(writer: Writer): void {
  const text = writer.text;
  endDescription(writer);
  closeGraph(writer);
  if (!writer.isFirst) text.breakLine(INDENT);
  text.putByte(Char.CloseBracket);
  text.breakLine(0);
  text.putByte(Char.CloseBrace);
  text.breakLine(0);
}

/** Empties the output, and returns a term of what it held, which the next call overwrites. */
export function takeJsonLd(writer: Writer): Span {
  let bytes = writer.text.bytes;
  if (writer.options & JsonLdOption.Ascii) {
    writer.scratch.length = 0;
    escapeToAscii(writer.scratch, bytes);
    bytes = writer.scratch;
  }
  writer.taken.set(Kind.Literal, bytes.start, bytes.length);
  writer.text.bytes.length = 0;
  return writer.taken;
}
