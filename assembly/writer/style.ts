// The options of the document being written, and what it last refused.

import { Anchor } from "../iri/parts";
import { Syntax, TermField } from "../layout";
import { HeldTerm, Term } from "../memory/term";

const REFUSED = changetype<Term>(memory.data(TermField.Size, 16));

export class Style {
  static syntax: i32 = Syntax.NQuads;
  static options: i32 = 0;
  static base: Anchor = changetype<Anchor>(0);
  static root: Anchor = changetype<Anchor>(0);
  /** What to remove from the start of blank node labels. */
  static chopped: HeldTerm = changetype<HeldTerm>(0);

  /** Whether an IRI with nothing to escape is written as it is: there is no prefix, base or style to change it. */
  static copiesIris: bool = false;

  @inline static has(option: i32): bool {
    return (Style.options & option) !== 0;
  }

  @inline static get isLineSyntax(): bool {
    return Style.syntax >= Syntax.NTriples;
  }

  @inline static get hasGraphs(): bool {
    return Style.syntax === Syntax.NQuads || Style.syntax === Syntax.TriG;
  }
}

/** Notes the term at fault, and returns the refusal. */
export function refuse(refusal: i32, term: Term): i32 {
  REFUSED.assign(term);
  return refusal;
}

export function refusedTerm(): usize {
  return changetype<usize>(REFUSED);
}
