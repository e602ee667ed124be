// The flags that say how a statement was abbreviated.

import { Flag } from "../../../assembly/layout.js";

/**
 * The bits of `StatementFlags`. A reader sets them, and a writer uses them to nest its output. Each promises that the
 * blank node it opens is mentioned nowhere else, so a sink that adds or drops statements should pass 0 instead.
 */
export const StatementFlag = {
  /** The subject is `[]`. */
  EmptySubject: Flag.EmptySubject as number,
  /** The subject opens `[ … ]`, which holds this statement and those up to its `end` event. */
  AnonSubject: Flag.AnonSubject as number,
  /** The subject opens `( … )`, and this is its first `rdf:first`. */
  ListSubject: Flag.ListSubject as number,
  /** The object is `[]`. */
  EmptyObject: Flag.EmptyObject as number,
  /** The object opens `[ … ]`, which holds the statements up to its `end` event. */
  AnonObject: Flag.AnonObject as number,
  /** The object opens `( … )`, which holds the statements up to `rdf:rest rdf:nil`. */
  ListObject: Flag.ListObject as number,
  /** The statement is `~ reifier`: it reifies the triple that was asserted last. */
  Annotation: Flag.Annotation as number,
  /** The statement, from `<< … >>` or `{| … |}`, is not part of the description that it interrupts. */
  Aside: Flag.Aside as number,
  /** The description of an anonymous subject has ended before this statement. */
  Fresh: Flag.Fresh as number,
} as const;

/** A bitwise or of `StatementFlag` values, or 0 for a statement that stands alone. */
export type StatementFlags = number;
