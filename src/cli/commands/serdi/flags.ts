// The flags of `ridley serdi`, for its parser, help and completion.

/** By letter. One with a `value` takes an argument. */
export const SERDI_FLAGS: Readonly<Record<string, readonly [description: string, value?: string]>> = {
  i: ["the syntax to read (default: by extension, or trig)", "syntax"],
  o: ["the syntax to write (default: ntriples, or nquads for trig and nquads)", "syntax"],
  l: ["repair or skip bad statements with a warning, and go on"],
  a: ["write only ASCII"],
  f: ["write URIs and prefixed names as they were read"],
  q: ["write nothing but the data"],
  p: ["put this before each blank node label", "prefix"],
  c: ["remove this from the start of blank node labels", "prefix"],
  r: ["keep relative URIs within this one", "root"],
  s: ["read this text in place of an input; no option may follow", "string"],
  b: ["write in blocks (always so)"],
  e: ["write output as soon as its input arrives (always so)"],
  v: ["print the version"],
};
