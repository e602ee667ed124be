// The names that RDF/XML reserves, and the IRIs that only it makes statements with.

import { define, RDF } from "../iri/vocabulary";
import { TermField } from "../layout";
import { byteAt, copyText, sameBytes } from "../memory/bytes";
import { Term } from "../memory/term";
import { Name } from "./names";

const ENTRY_SIZE = 80;
const ENTRIES = memory.data(9 * ENTRY_SIZE, 16);

function iri(index: i32, namespace: string, name: string = ""): Term {
  const term = changetype<Term>(ENTRIES + index * ENTRY_SIZE);
  define(term, namespace, name);
  // It is never left out of the source, as `a` leaves out `rdf:type`.
  term.type = term.kind;
  return term;
}

export const RDF_NAMESPACE = iri(0, RDF);
export const XML_NAMESPACE = iri(1, "http://www.w3.org/XML/1998/namespace");
export const XMLNS_NAMESPACE = iri(2, "http://www.w3.org/2000/xmlns/");
export const ITS_NAMESPACE = iri(3, "http://www.w3.org/2005/11/its");
export const RDF_STATEMENT = iri(4, RDF, "Statement");
export const RDF_SUBJECT = iri(5, RDF, "subject");
export const RDF_PREDICATE = iri(6, RDF, "predicate");
export const RDF_OBJECT = iri(7, RDF, "object");
export const RDF_XML_LITERAL = iri(8, RDF, "XMLLiteral");

/** A bit for each local name that means something in the RDF, the XML or the ITS namespace. */
export enum Keyword {
  None = 0,
  About = 0x1,
  Id = 0x2,
  NodeId = 0x4,
  Resource = 0x8,
  Datatype = 0x10,
  ParseType = 0x20,
  Annotation = 0x40,
  AnnotationNodeId = 0x80,
  Version = 0x100,
  Base = 0x200,
  Lang = 0x400,
  Dir = 0x800,
  Type = 0x1000,
  Rdf = 0x2000,
  Description = 0x4000,
  Li = 0x8000,
  /** What RDF has withdrawn. */
  Old = 0x10000,
  /** Those that name no property and no class. */
  Reserved = About | Id | NodeId | Resource | Datatype | ParseType | Rdf | Description | Li | Old,
}

/** A hash table with open addressing. A slot is a term, whose type is the keyword, and then its bytes. */
const SLOT_SIZE: usize = 32;
const SLOT_COUNT: usize = 64;
const SLOTS = memory.data(<i32>(SLOT_COUNT * SLOT_SIZE), 16);
const WORD = memory.data(<i32>SLOT_SIZE, 16);

/** @inline */
function slotFor(start: usize, length: usize): Term {
  let index = <usize>byteAt(start) + 7 * length;
  let slot: Term;
  do slot = changetype<Term>(SLOTS + (index++ & (SLOT_COUNT - 1)) * SLOT_SIZE);
  while (slot.type !== Keyword.None && !(slot.length === length && sameBytes(slot.start, start, length)));
  return slot;
}

function reserve(word: string, keyword: i32): void {
  const slot = slotFor(WORD, copyText(WORD, word) - WORD);
  const start = changetype<usize>(slot) + TermField.Size;
  slot.set(keyword, start, copyText(start, word) - start);
}

// The most common come first, and so are found at the first try.
reserve("resource", Keyword.Resource);
reserve("about", Keyword.About);
reserve("lang", Keyword.Lang);
reserve("datatype", Keyword.Datatype);
reserve("Description", Keyword.Description);
reserve("type", Keyword.Type);
reserve("nodeID", Keyword.NodeId);
reserve("parseType", Keyword.ParseType);
reserve("li", Keyword.Li);
reserve("ID", Keyword.Id);
reserve("RDF", Keyword.Rdf);
reserve("base", Keyword.Base);
reserve("dir", Keyword.Dir);
reserve("version", Keyword.Version);
reserve("annotation", Keyword.Annotation);
reserve("annotationNodeID", Keyword.AnnotationNodeId);
reserve("aboutEach", Keyword.Old);
reserve("aboutEachPrefix", Keyword.Old);
reserve("bagID", Keyword.Old);

/** The keyword that a local name is, whatever its namespace. */
export function keywordOf(name: Name): i32 {
  return slotFor(name.local, name.localLength).type;
}
