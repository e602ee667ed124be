// The layout of records, and the codes of faults, for the other folders. Not public.

export { Outcome, Problem, Refusal, Token } from "../../../assembly/faults.js";
export {
  BlockWord,
  Capacity,
  Event,
  Flag,
  Kind,
  Mark,
  Place,
  PlacedField,
  ReadOption,
  RecordField,
  Sequel,
  Status,
  Syntax,
  TermEntry,
  TermField,
  TripleField,
  WriteOption,
} from "../../../assembly/layout.js";
