// The arrays and graphs that are open, whose members are read one at a time.

import type { Context } from "../context/context.js";
import type { Description } from "./expansion.js";
import type { Graph } from "./findings.js";

/** An array whose members are being read. */
export interface Level {
  readonly context: Context;
  readonly graph: Graph;
  /** The brackets around each member. */
  readonly depth: number;
  /** The node that it is the graph of. */
  readonly owner: Description | undefined;
  /** Where in the document its closing bracket is, if the entries that follow that have been read. */
  readonly close: number | undefined;
  /** Whether its object has the form of a document, so that it may be one that was appended. */
  readonly isLikeDocument: boolean;
  /** Where its object, or else the array, begins in the document. */
  readonly offset: number;
  /** The source of its object's context and name, as `openingOf` gives it. */
  readonly opening: string;
  /** A `guess` is a place where recovery has taken a member to begin, with no comma before it. */
  last: "bracket" | "comma" | "guess" | "member";
  /** Only lax reading notes these: whether a line ends before its first member, and that member's column if so. */
  isIndented?: boolean;
  column?: number | undefined;
  /** Whether its last member had a context of its own. */
  hadContext?: boolean;
}
