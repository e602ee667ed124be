// The layout of a compiled filter, which TypeScript writes and the core runs. Both languages compile this file.
//
// A filter is a graph of steps without cycles. A statement goes from step to step, until it passes all the tests of a
// pattern or no step is left. Steps refer to each other by their byte offsets in the filter, and 0 is no step.

/** Byte offsets in the header of a filter. */
export enum FilterField {
  First = 0,
  /** 1 if the statements that do not match are the ones that pass, or else 0. */
  Inverts = 4,
}

export enum Step {
  /** Runs the tests of one pattern. */
  Pattern = 0,
  /** Looks at one byte of a term, to skip the patterns that ask for another byte there. */
  Branch = 1,
  /** Opens some levels of triple terms in the object, for the steps that follow. */
  Unpack = 2,
}

/** Byte offsets in any step. Those of the three enums below follow them. */
export enum StepField {
  Step = 0,
  /** Where to go if a test fails, the term is too short, or the object is too shallow. */
  Otherwise = 4,
}

export enum PatternStep {
  Count = 8,
  Tests = 12,
}

export enum BranchStep {
  /** The `Place` of the term, and the offset of the byte in it. */
  Place = 8,
  Offset = 12,
  /** A step for each way. */
  Targets = 16,
}

export enum UnpackStep {
  Depth = 8,
  /** The step after unpacking. */
  Target = 12,
  /** Room for a term at each place of the unpacked statement. */
  Places = 16,
}

export enum Branch {
  /** A branch takes the byte modulo this. That tells digits apart, and letters too, but not their cases. */
  Ways = 32,
}

/** Byte offsets in a test. */
export enum TestField {
  Place = 0,
  /** The `Types` that the term may have. */
  Types = 4,
  /** A `Comparison`; or, if it is not negative, the place that must hold the same term. */
  Comparison = 8,
  Length = 12,
  /** The text is padded to whole words, and the next test follows it. */
  Text = 16,
}

/** Sets of types. The bit of a type is its `Kind`, plus 8 if it is left to right, or 16 if it is right to left. */
export enum Types {
  Nothing = 0,
  None = 1 << 0,
  Iri = 1 << 1,
  Blank = 1 << 2,
  Literal = 1 << 3,
  Tag = 1 << 5,
  LeftToRight = Tag << 8,
  RightToLeft = Tag << 16,
  Directed = LeftToRight | RightToLeft,
}

/** How a term's text must compare with a test's. Language tags are compared in any case. */
export enum Comparison {
  Equal = -1,
  Start = -2,
  /** It is equal, or goes on with a hyphen. */
  Subtags = -3,
  /** It is equal or empty, as the datatype of a plain string may be. */
  EqualOrEmpty = -4,
}
