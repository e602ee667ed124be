// Makes a quad of one record, for the few statements that the binary leaves to TypeScript to check.

import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { Kind, Mark, RecordField, TermField, TripleField } from "../../core/internal/records.js";
import { type Instance, utf8Decoder } from "../../core/internal/runtime.js";

/** A term's type and its text. */
type Part = readonly [type: number, text: string];

function nodeOf([type, text]: Part): RDF.Term {
  const kind: Kind = type & Kind.Mask;
  if (kind === Kind.Iri) return factory.namedNode(text);
  if (kind === Kind.Blank) return factory.blankNode(text);
  if (kind === Kind.Variable) return factory.variable(text);
  return kind === Kind.None ? factory.defaultGraph() : factory.literal(text);
}

function objectOf(object: Part, [type, text]: Part): RDF.Term {
  if ((object[0] & Kind.Mask) !== Kind.Literal || (type & Kind.Mask) === Kind.None) return nodeOf(object);
  if ((type & Kind.Mask) !== Kind.Language) return factory.literal(object[1], factory.namedNode(text));
  const direction = type & Mark.LeftToRight ? "ltr" : type & Mark.RightToLeft ? "rtl" : "";
  // A factory would put the tag in lower case.
  return { termType: "Literal", value: object[1], language: text, direction } as RDF.Literal;
}

function quadOf(subject: RDF.Term, predicate: RDF.Term, object: RDF.Term, graph: RDF.Term): RDF.BaseQuad {
  return { termType: "Quad", value: "", subject, predicate, object, graph } as RDF.BaseQuad;
}

/** Unpacks what `assembly/memory/triple.ts` describes. Its parts are not aligned. */
function tripleOf(packed: Uint8Array): RDF.Term {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  const parts: Part[] = [];
  for (let at: number = TripleField.Parts; at < packed.length; ) {
    const start = at + TermField.Size;
    const end = start + view.getUint32(at + TermField.Length, true);
    parts.push([view.getUint32(at + TermField.Type, true), utf8Decoder.decode(packed.subarray(start, end))]);
    at = end + view.getUint32(at + TermField.Spelling, true);
  }
  let term = objectOf(...(parts.splice(-2) as [Part, Part]));
  while (parts.length > 0) {
    const [subject, predicate] = parts.splice(-2).map(nodeOf) as [RDF.Term, RDF.Term];
    term = quadOf(subject, predicate, term, factory.defaultGraph());
  }
  return term;
}

export function quadAt(instance: Instance, record: number): RDF.BaseQuad {
  const part = (field: RecordField): Part => [instance.wordAt(record + field), instance.termText(record + field)];
  const term = (field: RecordField): RDF.Term => {
    const kind: Kind = instance.wordAt(record + field) & Kind.Mask;
    if (kind === Kind.Triple) return tripleOf(instance.termBytes(record + field));
    if (kind === Kind.None) return factory.defaultGraph();
    const hasSuffix = kind === Kind.Literal && field === RecordField.Object;
    return hasSuffix ? objectOf(part(field), part(RecordField.Suffix)) : nodeOf(part(field));
  };
  const { Subject, Predicate, Graph } = RecordField;
  return quadOf(term(Subject), term(Predicate), term(RecordField.Object), term(Graph));
}
