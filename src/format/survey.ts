// Counts the places in some tokens where each habit of layout shows. Each such place casts a vote.
//
// A line that is aligned under a term has no vote, as it keeps its own place whatever the habit is.

import { Token } from "../core/internal/records.js";
import { Gap, NO_PAD, Role, type SourceToken } from "./tokens.js";

/** The ways in which a `[ ]`, `( )` or `{| |}` opens. Authors indent each in a way of its own. */
export enum Shape {
  /** The bracket ends its line. */
  Plain,
  /** The bracket ends the line of a statement's subject. */
  AfterSubject,
  /** A `(` that is not a subject has a line to itself. */
  LoneParen,
  /** The first predicate or item is on the bracket's line. */
  Hanging,
}

/** Brackets that are deeper have no vote, as their indentation may have stopped growing. */
const DEEPEST_VOTE = 7;
/** The vote of a line that is indented with tabs. Other lines vote for a number of spaces. */
export const TAB = -1;

export class Votes {
  total = 0;
  readonly #counts = new Map<number, number>();

  add(choice: number): void {
    this.total++;
    this.#counts.set(choice, this.count(choice) + 1);
  }

  count(choice: number): number {
    return this.#counts.get(choice) ?? 0;
  }

  /** The choice with most votes. A tie goes to the first. */
  best(choices: readonly number[]): number {
    return choices.reduce((best, choice) => (this.count(choice) > this.count(best) ? choice : best));
  }

  /** The best choice if it has half of the votes, and otherwise the first. */
  prevailing(choices: readonly number[]): number {
    const best = this.best(choices);
    return 2 * this.count(best) >= this.total ? best : (choices[0] as number);
  }
}

/** How one mark of punctuation is spaced. */
class Spacing {
  spaced = 0;
  tight = 0;
  /** How many of the tight ones end a line. The others may only be cramped. */
  tightEnds = 0;

  add({ pad }: SourceToken, next: SourceToken | undefined): void {
    if (pad > 0) this.spaced++;
    else this.tight++;
    if (pad === 0 && next && (next.gap !== Gap.SameLine || next.role === Role.Comment)) this.tightEnds++;
  }

  get isTight(): boolean {
    return this.tight > this.spaced;
  }
}

/** A statement or a group of the source. */
interface Scope {
  /** The subject's first token, or the opening bracket. */
  readonly opening: SourceToken;
  readonly shape: Shape;
  /** The first predicate or item, if it is on the line of the opening. */
  hanging?: SourceToken | undefined;
  predicate?: SourceToken;
  /** The predicate's first object, unless the objects have no vote. */
  object?: SourceToken | undefined;
}

/** `isAfterSubject` is whether the bracket follows a statement's subject on its line. */
export function shapeOf(opening: SourceToken, isHanging: boolean, beginsLine: boolean, isAfterSubject: boolean): Shape {
  if (isHanging) return Shape.Hanging;
  if (beginsLine)
    return opening.kind === Token.OpenParen && opening.role !== Role.Statement ? Shape.LoneParen : Shape.Plain;
  return isAfterSubject ? Shape.AfterSubject : Shape.Plain;
}

export function staysOnLine(token: SourceToken | undefined): boolean {
  return token?.gap === Gap.SameLine && token.role !== Role.Comment;
}

function votesByShape(): Votes[] {
  return [new Votes(), new Votes(), new Votes(), new Votes()];
}

/** The votes of some tokens. Those about indentation are for a number of columns. */
export class Survey {
  /** Lines that are one level in for certain: the predicates of statements, and the statements of graphs. */
  readonly units = new Votes();
  /** Lines that are one level in by default: objects, and the contents of brackets. */
  readonly innerUnits = new Votes();
  /** The lines of predicates below one that is on the subject's line, and how many of them are aligned with it. */
  readonly hangingUnits: number[] = [];
  alignedPredicates = 0;
  readonly contents = votesByShape();
  readonly closers = votesByShape();
  readonly objects = new Votes();
  readonly objectsAfterSubject = new Votes();
  readonly dots = new Votes();
  readonly comma = new Spacing();
  readonly semicolon = new Spacing();
  readonly dot = new Spacing();
  readonly directiveDot = new Spacing();
  /** How many statements and predicates begin a line, and how many follow another on its line. */
  starts = 0;
  joins = 0;
  readonly #scopes: Scope[] = [];
  #graph: SourceToken | undefined;
  #isOnSubjectLine = false;

  add(token: SourceToken, previous: SourceToken | undefined, next: SourceToken | undefined): void {
    const scopes = this.#scopes;
    const beginsLine = token.gap !== Gap.SameLine;
    if (beginsLine) this.#isOnSubjectLine = false;
    if (token.role === Role.Statement) this.#addStatement(token);
    else if (scopes.length <= DEEPEST_VOTE) this.#addPart(token, scopes.at(-1) as Scope, previous, next);
    if (token.role === Role.GroupEnd) scopes.pop();
    if (token.kind === Token.OpenBrace) this.#graph = token;
    else if (token.kind === Token.CloseBrace) this.#graph = undefined;
    if (token.opensGroup) {
      const shape = shapeOf(token, staysOnLine(next), beginsLine, this.#isOnSubjectLine);
      scopes.push({ opening: token, shape, hanging: shape === Shape.Hanging ? next : undefined });
    }
  }

  #addStatement(token: SourceToken): void {
    this.#scopes[0] = { opening: token, shape: Shape.Plain };
    this.#isOnSubjectLine = true;
    if (token.beginsDirective || token.kind === Token.End) return;
    if (token.gap === Gap.SameLine) this.joins++;
    else this.starts++;
    if (this.#graph && token.gap !== Gap.SameLine) addUnit(this.units, unitOf(token, this.#graph));
  }

  #addPart(token: SourceToken, scope: Scope, previous: SourceToken | undefined, next: SourceToken | undefined): void {
    const beginsLine = token.gap !== Gap.SameLine;
    const { opening, shape } = scope;
    switch (token.role) {
      case Role.Predicate:
        scope.predicate = token;
        if (beginsLine) this.starts++;
        if (this.#scopes.length === 1) this.#addPredicate(token, scope, previous?.role !== Role.Semicolon);
        else if (beginsLine) this.#addContent(token, scope);
        break;
      case Role.Item:
        if (beginsLine) this.#addContent(token, scope);
        break;
      case Role.FirstObject:
      case Role.NextObject:
        if (token.role === Role.FirstObject) scope.object = token;
        if (beginsLine) this.#addObject(token, scope);
        break;
      case Role.GroupEnd:
        if (beginsLine && !(shape === Shape.Hanging && token.indent === opening.column)) {
          this.closers[shape]?.add(token.indent - opening.indent);
        }
        break;
      case Role.Comma:
        if (token.pad !== NO_PAD) this.comma.add(token, next);
        break;
      case Role.Semicolon:
        if (token.pad !== NO_PAD && previous?.role !== Role.Semicolon) this.semicolon.add(token, next);
        break;
      case Role.Dot:
        if (!beginsLine && previous?.role !== Role.Semicolon && token.pad !== NO_PAD) {
          (opening.beginsDirective ? this.directiveDot : this.dot).add(token, next);
        } else if (beginsLine && !opening.beginsDirective) {
          this.dots.add(Number(token.indent > opening.indent));
        }
        break;
      default:
        if (beginsLine) scope.object = undefined;
    }
  }

  #addPredicate(token: SourceToken, scope: Scope, isFirst: boolean): void {
    if (token.gap === Gap.SameLine) {
      if (isFirst) scope.hanging = token;
      else this.joins++;
    } else if (scope.hanging) {
      this.hangingUnits.push(unitOf(token, scope.opening));
      if (token.indent === scope.hanging.column) this.alignedPredicates++;
    } else {
      addUnit(this.units, unitOf(token, scope.opening));
    }
  }

  #addContent(token: SourceToken, { opening, shape, hanging }: Scope): void {
    if (token.indent === hanging?.column) return;
    addUnit(this.innerUnits, unitOf(token, opening));
    // A line at the margin shows only that the document is not indented.
    if (token.indent > 0) this.contents[shape]?.add(token.indent - opening.indent);
  }

  #addObject(token: SourceToken, { predicate, object, hanging }: Scope): void {
    if (!predicate || !object) return;
    const isAligned = object.gap === Gap.SameLine && token.indent === object.column;
    if (isAligned || (token.opensGroup && token.indent === predicate.indent)) return;
    addUnit(this.innerUnits, unitOf(token, predicate));
    const isAfterSubject = this.#scopes.length === 1 && predicate === hanging;
    (isAfterSubject ? this.objectsAfterSubject : this.objects).add(token.indent - predicate.indent);
  }
}

/** The unit of indentation that a line shows, if it is one level beyond that of `outer`; or 0 for none. */
function unitOf(token: SourceToken, outer: SourceToken): number {
  if (token.indent <= outer.indent) return 0;
  return token.indentTabs > outer.indentTabs ? TAB : token.indent - outer.indent;
}

export function addUnit(votes: Votes, unit: number): void {
  if (unit !== 0) votes.add(unit);
}

export function surveyOf(tokens: readonly SourceToken[], count: number): Survey {
  const survey = new Survey();
  let previous: SourceToken | undefined;
  for (let index = 0; index < count; index++) {
    const token = tokens[index] as SourceToken;
    if (token.role === Role.Comment) continue;
    survey.add(token, previous, tokens[index + 1]);
    previous = token;
  }
  return survey;
}
