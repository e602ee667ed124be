// The error for data that cannot be written so that it reads back the same.

import { Refusal } from "../../../assembly/faults.js";
import { type Instance, utf8Decoder } from "../runtime/instance.js";
import { quote } from "./quoting.js";

/** The kinds of `WriteError`. Later releases may add more. */
export type WriteErrorCode =
  | "invalid-iri"
  | "relative-iri"
  | "invalid-name"
  | "invalid-language"
  | "invalid-literal"
  | "invalid-term"
  | "lone-surrogate"
  | "named-graph"
  | "invalid-flags";

/** More than any message shows of a term. */
const LONGEST_TEXT = 256;

/** Data that the output could not hold faithfully. What was written before it is a valid document. */
export class WriteError extends Error {
  override readonly name = "WriteError";
  readonly code: WriteErrorCode;

  constructor(code: WriteErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

function word(refusal: Refusal, term: string): [WriteErrorCode, string] {
  switch (refusal) {
    case Refusal.IriCharacter:
      return ["invalid-iri", `the IRI ${term}: no IRI can hold a space, '<' or '>'`];
    case Refusal.RelativeIri:
      return ["relative-iri", `the IRI ${term}: it has no scheme, so it would not read back the same`];
    case Refusal.Label:
      return ["invalid-name", `the blank node ${term}: that is not a valid label`];
    case Refusal.PrefixName:
      return ["invalid-name", `the prefix ${term}: that is not a valid name for one`];
    case Refusal.LanguageTag:
      return ["invalid-language", `the language tag ${term}: it is not well formed`];
    case Refusal.UntaggedString:
      return ["invalid-literal", `the literal ${term}: its datatype needs a language tag`];
    case Refusal.Variable:
      return ["invalid-term", `the variable ${term}: RDF has none`];
    case Refusal.NamedGraph:
      return [
        "named-graph",
        `the named graph ${term} in a syntax without graphs: write TriG or N-Quads, or use \`dropGraphs\` (--drop-graphs)`,
      ];
    default:
      return ["invalid-flags", `the node ${term} inline: its statements do not follow its flags, so pass 0 for them`];
  }
}

/** The error for what the core has just refused. */
export function refusalError(instance: Instance, refusal: Refusal): WriteError {
  const text = utf8Decoder.decode(instance.termBytes(instance.core.refusedTerm()).subarray(0, LONGEST_TEXT));
  const [code, subject] = word(refusal, quote(text));
  return new WriteError(code, `Cannot write ${subject}`);
}
