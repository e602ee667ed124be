// Writes one term outside any statement, with the prefixes and the style of the open writer.

import { Kind, Mark, TermField } from "../layout";
import { Term } from "../memory/term";
import { putNode, putObject } from "../writer/nodes";
import { Inbox } from "./inbox";

const VALUE = changetype<Term>(memory.data(TermField.Size, 16));
const SUFFIX = changetype<Term>(memory.data(TermField.Size, 16));

/** The inbox holds the value, and then a literal's datatype or language. The text is left in the output area. */
export function printTerm(kind: i32, suffixType: i32, length: usize, suffixLength: usize): void {
  VALUE.set(kind | Mark.Unsafe, Inbox.start, length);
  SUFFIX.set(suffixType | Mark.Unsafe, VALUE.end, suffixLength);
  if (kind === Kind.Literal) putObject(VALUE, SUFFIX);
  else putNode(VALUE);
}
