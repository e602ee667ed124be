// Turns a tree of terms, brackets and lists into statements, with the flags that nest them.

import type * as RDF from "@rdfjs/types";
import {
  type BlankNode,
  factory,
  type Literal,
  type NamedNode,
  type Quad,
  StatementFlag,
  type StatementFlags,
} from "ridley";
import { FIRST, NIL, REST, VALUE } from "./vocabulary.js";

/** A statement with its flags, or the end of a `[ ]`. */
export type Event = { quad: Quad; flags: StatementFlags } | { end: BlankNode };

export type Entry = readonly [predicate: RDF.Quad_Predicate, object: Shape];

/** What a node looks like in Turtle: a term, `[ … ]` or a named subject, or `( … )`. */
export type Shape = NamedNode | Literal | { name?: NamedNode | undefined; entries: Entry[] } | Shape[];

const { blankNode, quad } = factory;

/** Whether a subject with just these predicates only stands for its value. */
export function isWrapper(predicates: readonly RDF.Term[]): boolean {
  return predicates.length === 1 && VALUE.equals(predicates[0]);
}

/** The events that state a shape: as the object of a subject and predicate, or if neither is given, by itself. */
export function eventsOf(root: Shape, subject?: RDF.Quad_Subject, predicate?: RDF.Quad_Predicate): Event[] {
  const events: Event[] = [];
  /** A named subject cannot be described inside brackets, so it waits for its turn. */
  const subjects: [RDF.Quad_Subject | undefined, Entry[]][] = [];

  function state(subject: RDF.Quad_Subject, [predicate, shape]: Entry, flags: StatementFlags = 0): void {
    const link = (object: RDF.Quad_Object, opens: StatementFlags = 0): void =>
      void events.push({ quad: quad(subject, predicate, object), flags: flags | opens });
    if ("termType" in shape) {
      link(shape);
    } else if (Array.isArray(shape)) {
      let cell = shape.length > 0 ? blankNode() : NIL;
      link(cell, shape.length > 0 ? StatementFlag.ListObject : 0);
      for (const [index, element] of shape.entries()) {
        const next = index + 1 < shape.length ? blankNode() : NIL;
        state(cell, [FIRST, element]);
        events.push({ quad: quad(cell, REST, next), flags: 0 });
        cell = next;
      }
    } else if (shape.name) {
      link(shape.name);
      subjects.push([shape.name, shape.entries]);
    } else {
      const node = blankNode();
      link(node, shape.entries.length > 0 ? StatementFlag.AnonObject : StatementFlag.EmptyObject);
      for (const entry of shape.entries) state(node, entry);
      if (shape.entries.length > 0) events.push({ end: node });
    }
  }

  const own = subject || predicate || Array.isArray(root) || "termType" in root ? undefined : root;
  if (own?.entries.length && (own.name || !isWrapper(own.entries.map(([key]) => key))))
    subjects.push([own.name, own.entries]);
  else subjects.push([subject, [[predicate ?? VALUE, root]]]);
  for (const [name, entries] of subjects) {
    const node = name ?? blankNode();
    for (const [index, entry] of entries.entries())
      state(node, entry, !name && index === 0 ? StatementFlag.EmptySubject : 0);
  }
  return events;
}
