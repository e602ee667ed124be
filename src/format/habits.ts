// Decides a document's prevailing habits from its first tokens: how far it indents, and how it spaces punctuation.
//
// Formatting makes every place that has a vote agree with the winner, so a second formatting finds the same habits.

import type { Indent } from "./line-writer.js";
import { DEFAULT_INDENT, DEFAULT_WIDTH, type Style } from "./options.js";
import { addUnit, Shape, surveyOf, TAB, Votes } from "./survey.js";
import type { SourceToken } from "./tokens.js";

export interface Habits {
  /** The text of one level in the output. */
  readonly unit: string;
  /** The columns of one level in the source. */
  readonly sourceUnit: number;
  /** For each `Shape`, the step from an opening bracket's line to its contents, and the levels to its closing bracket. */
  readonly contents: readonly Indent[];
  readonly closers: readonly number[];
  /** The levels from a predicate's line to its objects; and the same where that is the subject's line. */
  readonly objects: number;
  readonly objectsAfterSubject: number;
  /** Whether predicates go under a first one that is on the subject's line. */
  readonly alignsPredicates: boolean;
  /** Whether a dot on a line of its own is indented as the predicates are. */
  readonly indentsDot: boolean;
  readonly spacesComma: boolean;
  readonly spacesSemicolon: boolean;
  readonly spacesDot: boolean;
  readonly spacesDirectiveDot: boolean;
  /** Whether most statements and predicates begin a line, so that the author has chosen the lines that hold more. */
  readonly isLaidOut: boolean;
  /** The columns in which a list must fit to stay on one line. */
  readonly width: number;
}

/** Fewer lines than this do not show that a document is laid out, or that an unusual habit is meant. */
const FEWEST_LINES = 6;
const OWN_UNITS = [1, 2, 3, 4, 5, 6, 7, 8];
const USUAL_UNITS = [DEFAULT_INDENT, 2, TAB];

/** The habits that the first `count` tokens show. What `style` gives comes first. */
export function habitsOf(tokens: readonly SourceToken[], count: number, style: Style): Habits {
  const survey = surveyOf(tokens, count);
  const given = style.indent === "\t" ? TAB : (style.indent?.length ?? DEFAULT_INDENT);
  const usual = [given, ...USUAL_UNITS];
  const possible = [...usual, ...OWN_UNITS];

  const hanging = new Votes();
  for (const unit of survey.hangingUnits) addUnit(hanging, unit);
  const alignsPredicates = survey.alignedPredicates > hanging.count(hanging.best(possible));
  if (!alignsPredicates) for (const unit of survey.hangingUnits) addUnit(survey.units, unit);

  const isUnitCertain = survey.units.total > 0;
  const units = isUnitCertain ? survey.units : survey.innerUnits;
  const best = units.best(possible);
  const own = 2 * units.count(best) > units.total ? best : units.best(usual);
  const sourceUnit = own === TAB ? style.tabWidth : own;
  const ownText = own !== TAB ? " ".repeat(own) : style.forbidsTabs ? " ".repeat(DEFAULT_INDENT) : "\t";
  /** The first of `levels` is the default. */
  const levelsOf = (votes: Votes, ...levels: number[]): number =>
    votes.prevailing(levels.slice(0, isUnitCertain ? undefined : 1).map((level) => level * sourceUnit)) / sourceUnit;

  /** Many documents indent within brackets by a number of spaces that is not their unit. */
  const stepOf = (votes: Votes, shape: Shape): Indent => {
    const spaces = votes.prevailing([sourceUnit, ...OWN_UNITS]);
    const isOwnStep = style.indent === undefined && own !== TAB && isUnitCertain && spaces % sourceUnit !== 0;
    if (isOwnStep && votes.count(spaces) >= FEWEST_LINES) return { levels: 0, spaces };
    return { levels: levelsOf(votes, 1, 2, shape === Shape.LoneParen ? 0 : 1), spaces: 0 };
  };

  const marks = [survey.semicolon, survey.dot, survey.directiveDot];
  const tightEnds = marks.reduce((sum, mark) => sum + (mark.isTight ? mark.tightEnds : 0), 0);
  const isLaidOut = survey.starts >= FEWEST_LINES && survey.starts > survey.joins;
  const mayBeTight = isLaidOut && tightEnds >= FEWEST_LINES;
  return {
    unit: style.indent ?? ownText,
    sourceUnit,
    contents: survey.contents.map(stepOf),
    closers: survey.closers.map((votes) => levelsOf(votes, 0, 1)),
    objects: levelsOf(survey.objects, 1, 2),
    objectsAfterSubject: levelsOf(survey.objectsAfterSubject, 1, 2),
    alignsPredicates,
    indentsDot: survey.dots.best([0, 1]) === 1,
    spacesComma: survey.comma.spaced > survey.comma.tight,
    spacesSemicolon: !(mayBeTight && survey.semicolon.isTight),
    spacesDot: !(mayBeTight && survey.dot.isTight),
    spacesDirectiveDot: !(mayBeTight && survey.directiveDot.isTight),
    isLaidOut,
    width: style.width ?? (isLaidOut ? Infinity : DEFAULT_WIDTH),
  };
}
