// The words that the shared flags accept beside the names of syntaxes, each with its line of `--help`.

/** Words, each with what it means. */
export type Words = Readonly<Record<string, string>>;

export const INPUT_WORDS = {
  lax: "repair or skip bad statements with a warning, as --lax does",
  variables: "accept ?x and $x as terms",
  relative: "leave relative IRIs as they are, and do not resolve them",
  labels: "take a blank node label to mean the same node in every input",
};

export const OUTPUT_WORDS = {
  ascii: "escape every character outside ASCII",
  terse: "write one line for each subject",
  expanded: "write full IRIs, and no prefixed names",
  verbatim: "write IRIs and prefixed names exactly as they were read",
  contextual: "leave out the @prefix and @base lines",
  lax: "write U+FFFD for a lone surrogate, which is otherwise an error",
  empty: "read the input, but write nothing",
  rdf12: "allow triple terms and base directions in RDF/XML",
};

/** The value of `--base` that is no IRI. */
export const REBASE = "rebase";

/** The usual values of `--encoding`, which takes any name that `TextDecoder` knows. */
export const ENCODINGS = {
  "utf-8": "the default",
  "utf-16le": "UTF-16, low byte first",
  "utf-16be": "UTF-16, high byte first",
  latin1: "Western European, read as windows-1252",
  "windows-1252": "Western European, as Windows writes it",
};
