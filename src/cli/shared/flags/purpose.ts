// What a command says of itself, so that the shared flags can be checked against it.

import type { SyntaxInfo } from "../../../core/internal/syntaxes.js";
import type { Content } from "./output-name.js";

/** A flag as it is typed, its value, and why it has no effect. It is idle if it has both a value and such a reason. */
export type Verdict = readonly [flag: string, value: unknown, reason: string | false | undefined];

/** What a command does with the shared flags. The default is a conversion. */
export interface Purpose {
  /** False if the output is a report. */
  readonly writesRdf?: boolean;
  /** What the output holds, if its name does not choose a syntax. */
  readonly content?: Content | undefined;
  /** The syntax to write when neither `-O` nor `-o` names one. The default is N-Quads. */
  readonly defaultFormat?: string;
  /** Whether each input is its own output. */
  readonly isInPlace?: boolean;
  /** Whether it has a pattern, which can use prefixes and tell graphs apart. */
  readonly matches?: boolean;
  /** Whether its result is the same whatever graphs the statements are in. */
  readonly ignoresGraphs?: boolean;
  /** The flags of style that it has a use of its own for. */
  readonly uses?: readonly string[];
  /** Its verdicts on its own flags, given the output's syntax if there is just one. */
  verdicts?(syntax: SyntaxInfo | undefined): Verdict[];
  /** Why output in this syntax may not have the labels that its blank nodes were read with, if so. */
  readonly whyLabelsChange?: (syntax: SyntaxInfo) => string | undefined;
}
