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
  figure: string;
  target: string;
  outcome: "met" | "missed" | "not measured";
}

/** One piece of work, done by each side. */
export interface Case {
  title: string;
  rows: Row[];
  verdicts: Verdict[];
  /** Who was missing, refused the input, or was given less of it. */
  notes: string[];
  /** Disagreements and wrong answers. Any makes the run fail. */
  failures: string[];
}

export interface SectionResult {
  name: string;
  title: string;
  charted: boolean;
  cases: Case[];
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
