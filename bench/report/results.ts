// The shape of the results, as they are written to JSON. Every table and chart is made from these alone.

import type { Syntax } from "../data/syntax.js";

/** The timed runs of one program on one input. */
export interface Row {
  name: string;
  /** Ridley itself, a peer, or the floor under both, such as just reading the file. */
  role: "ridley" | "peer" | "floor";
  bytes: number;
  statements: number;
  /** The time of each run. */
  seconds: number[];
  /** The greatest resident size of any run. */
  peakBytes: number | undefined;
}

/** A figure held against its target. */
export interface Verdict {
  subject: string;
  /** Tells apart the verdicts of a case that have one subject, such as by the shape of a pattern. */
  variant?: string;
  figure: string;
  /** The figure as a number, if it is one. */
  value?: number;
  target: string;
  outcome: "met" | "missed" | "not measured";
}

/**
 * How a case is published: the `rates` of all its sides, the `times` of Ridley and its fastest peer, or the `figures`
 * of its verdicts.
 */
export type Layout = "rates" | "times" | "figures";

/** A table of figures that are worked out from a measurement, and not measured. Its first heading says so. */
export interface Estimate {
  headings: string[];
  lines: string[][];
}

/** One piece of work, done by each side. */
export interface Case {
  title: string;
  rows: Row[];
  verdicts: Verdict[];
  /** Who was missing, or refused the input. */
  notes: string[];
  /** Disagreements and wrong answers. Any makes the run fail. */
  failures: string[];
  estimate?: Estimate;
  /** Given if it is not that of the section. */
  layout?: Layout;
  /** The task under which the chart may show this case, and the data, both in a user's words. */
  chart?: { task: string; data: string };
}

export interface SectionResult {
  name: string;
  title: string;
  layout: Layout;
  cases: Case[];
  /** How long the section took, with its preparation and its checks. */
  seconds: number;
}

/** The version of each program and package, or null for one that is missing. */
export type Versions = Record<string, string | null>;

export interface Results {
  date: string;
  scale: number;
  hardware: { processor: string; cores: number; memoryBytes: number; system: string };
  versions: Versions;
  data: { name: string; format: Syntax; bytes: number; statements: number }[];
  sections: SectionResult[];
}
