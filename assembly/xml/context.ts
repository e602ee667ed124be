// The grammar's stack, which has a frame for the document and one for each open element that the grammar sees.

import { Mark } from "../layout";
import { Frame, Stack } from "../memory/stack";

/** The `kind` of a frame: what its element may still hold. From `Empty` on, white space is text. */
export enum Holds {
  Root,
  /** Anything, as the wrapper of XMP does. Only an `rdf:RDF` in it is read. */
  Anything,
  Nodes,
  Properties,
  Items,
  /** The node element that gives a triple term. */
  Triple,
  /** Nothing more, after its node element. */
  NoMore,
  /** Nothing, as its attributes give its value. */
  Empty,
  TextOrNode,
  Text,
  Literal,
}

/** The `role` of a frame: what its end must undo. */
export enum Owns {
  Base = 0x1,
  Language = 0x2,
  Triple = 0x4,
}

// The `flags` of a frame, which those within it inherit.
export const RDF_12 = 0x1;
export const DIRECTION = Mark.LeftToRight | Mark.RightToLeft;

/**
 * The frame of a property has the subject and the predicate of its statement, the IRI of its `rdf:ID` as its object,
 * and its reifier as its suffix. In a frame that holds properties, the `count` is that of its `rdf:li`, and the `phase`
 * is its `Setting`. The `phase` of a triple term is where its parts begin.
 */
export class Context {
  static stack: Stack = changetype<Stack>(0);
  static frame: Frame = changetype<Frame>(0);
}
