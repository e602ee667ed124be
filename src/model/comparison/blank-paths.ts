// Says where a blank node is, for a reader who never saw its label: by the shortest path to it from a named subject.
//
// `:Shape / :property [ :path :age ] / :or / rdf:rest{2} / rdf:first` is such a path. Brackets tell a node from its
// siblings, which are the others that the same step leads to. Braces count the cells of a list that are passed.

import { factory } from "ridley";
import { Kind } from "../../core/internal/records.js";
import type { TermPrinter } from "../../core/internal/terms.js";
import { replaceBlanks } from "../storage/blanks.js";
import { allocate } from "../storage/budget.js";
import { compareTerms } from "../storage/collation.js";
import { IntList } from "../storage/int-list.js";
import { Column } from "../storage/quad-table.js";
import { sortRows } from "../storage/radix.js";
import { NONE } from "../storage/term-table.js";
import type { RowSet } from "../writing/row-set.js";
import { Numbering } from "./statements.js";

/** Of a longer path, only the start and so many of the last steps are shown. */
const MOST_STEPS = 12;
/** The most statements that are shown to tell a node from its siblings. */
const MOST_TRAITS = 3;
/** The first characters of a literal, which are all that is shown of it. */
const LITERAL_START = /^.{0,60}/su;
const WORK_BYTES = { term: 28, row: 16, trait: 64 };

/** What is noted of each blank node. */
enum Note {
  /** The named subject that its path starts from, or else the blank node that does. */
  Root = 0,
  /** The predicate of the last step, the node before that step, and how many times the step repeats the predicate. */
  Predicate = 1,
  Parent = 2,
  Repeats = 3,
  /** The places of its first statement and of the one after its last. */
  Start = 4,
  End = 5,
  Count = 6,
}

export class BlankPaths {
  readonly #rowSet: RowSet;
  readonly #printer: TermPrinter;
  readonly #isChanged: (place: number) => boolean;
  readonly #notes: Int32Array;
  /** A trait is a step, with a predicate and an object that it leads to. Its count is that of the siblings that have it. */
  readonly #traits = new Numbering();
  readonly #traitCounts = new IntList();
  readonly #brackets = new Map<number, string>();

  /** Sorts the row set. Statements that are not changed are preferred in brackets, as both versions have them. */
  constructor(rowSet: RowSet, printer: TermPrinter, isChanged: (place: number) => boolean) {
    const { terms, rows, cells } = rowSet;
    terms.budget.countWork(WORK_BYTES.term * terms.size + WORK_BYTES.row * rows.length);
    this.#rowSet = rowSet;
    this.#printer = printer;
    this.#isChanged = isChanged;
    this.#notes = allocate(Int32Array, terms.size * Note.Count);
    sortRows(rows, cells, [Column.Subject, Column.Predicate, Column.Object]);
    for (const node of this.#findPaths(this.#findSubjects())) {
      this.#addTrait(node);
      for (const place of this.#traitsOf(node)) this.#addTrait(node, place);
    }
  }

  /** The term that a node's path starts from, or `NONE` if the node is neither a subject nor in an object. */
  rootOf(node: number): number {
    return this.#get(node, Note.Root);
  }

  pathTo(node: number): string {
    const root = this.rootOf(node) || node;
    const steps: string[] = [];
    let at = node;
    for (; at !== root && steps.length < MOST_STEPS; at = this.#get(at, Note.Parent)) {
      const repeats = this.#get(at, Note.Repeats);
      const step = this.#print(this.#get(at, Note.Predicate)) + (repeats > 1 ? `{${repeats}}` : "");
      steps.push(this.#hasSiblings(at) ? `${step} ${this.#bracketsOf(at)}` : step);
    }
    if (at !== root) steps.push("…");
    steps.push(this.#isBlank(root) ? this.#bracketsOf(root) : this.#print(root));
    return steps.reverse().join(" / ");
  }

  /** Notes the statements of each blank subject, and returns those subjects. */
  #findSubjects(): Int32Array {
    const subjects = new IntList();
    for (let place = 0; place < this.#rowSet.rows.length; place++) {
      const subject = this.#rowSet.term(place, Column.Subject);
      if (!this.#isBlank(subject)) continue;
      if (this.#get(subject, Note.End) === 0) {
        this.#set(subject, Note.Start, place);
        subjects.push(subject);
      }
      this.#set(subject, Note.End, place + 1);
    }
    return subjects.view();
  }

  /**
   * Searches breadth first: from the named subjects, then from the nodes that nothing refers to, and last from cycles.
   * Returns the nodes found.
   */
  #findPaths(subjects: Int32Array): Int32Array {
    const rowSet = this.#rowSet;
    const found = new IntList();
    const isObject = allocate(Uint8Array, rowSet.terms.size);
    let done = 0;
    const spread = (): void => {
      for (; done < found.length; done++) {
        const node = found.values[done] as number;
        for (let place = this.#get(node, Note.Start); place < this.#get(node, Note.End); place++)
          this.#follow(place, found);
      }
    };
    for (let place = 0; place < rowSet.rows.length; place++) {
      isObject[rowSet.term(place, Column.Object)] = 1;
      if (!this.#isBlank(rowSet.term(place, Column.Subject))) this.#follow(place, found);
    }
    spread();
    for (const roots of [subjects.filter((node) => !isObject[node]), subjects]) {
      for (const root of roots) {
        if (this.rootOf(root) !== NONE) continue;
        this.#set(root, Note.Root, root);
        found.push(root);
        spread();
      }
    }
    return found.view();
  }

  /** Gives a path to each node in the object of a statement that has none yet. */
  #follow(place: number, found: IntList): void {
    const rowSet = this.#rowSet;
    const subject = rowSet.term(place, Column.Subject);
    const predicate = rowSet.term(place, Column.Predicate);
    replaceBlanks(rowSet.terms, rowSet.term(place, Column.Object), (node) => {
      if (this.rootOf(node) !== NONE) return node;
      const isRepeat = predicate === rowSet.rdf.rest && this.#get(subject, Note.Predicate) === predicate;
      this.#set(node, Note.Root, this.rootOf(subject) || subject);
      this.#set(node, Note.Predicate, predicate);
      this.#set(node, Note.Parent, isRepeat ? this.#get(subject, Note.Parent) : subject);
      this.#set(node, Note.Repeats, isRepeat ? this.#get(subject, Note.Repeats) + 1 : 1);
      found.push(node);
      return node;
    });
  }

  #hasSiblings(node: number): boolean {
    return this.#get(node, Note.Predicate) !== this.#rowSet.rdf.rest && this.#countOf(node) > 1;
  }

  /** A few statements that set a node apart: unchanged before changed, rare before common, and short before long. */
  #bracketsOf(node: number): string {
    const known = this.#brackets.get(node);
    if (known !== undefined) return known;
    const rowSet = this.#rowSet;
    const { terms } = rowSet;
    const object = (place: number): number => rowSet.term(place, Column.Object);
    const isLiteral = (place: number): number => Number(terms.kind(object(place)) === Kind.Literal);
    const places = this.#traitsOf(node).sort(
      (left, right) =>
        Number(this.#isChanged(left)) - Number(this.#isChanged(right)) ||
        this.#countOf(node, left) - this.#countOf(node, right) ||
        isLiteral(left) - isLiteral(right) ||
        terms.length(object(left)) - terms.length(object(right)) ||
        compareTerms(terms, object(left), object(right)),
    );
    const isUnique = this.#countOf(node) > 1 && this.#countOf(node, places[0]) === 1;
    const traits = places
      .slice(0, isUnique ? 1 : MOST_TRAITS)
      .map((place) => `${this.#print(rowSet.term(place, Column.Predicate))} ${this.#print(object(place))}`);
    const brackets = traits.length > 0 ? `[ ${traits.join(" ; ")} ]` : "[]";
    terms.budget.countWork(WORK_BYTES.trait + 2 * brackets.length);
    this.#brackets.set(node, brackets);
    return brackets;
  }

  /** The places of a node's statements whose objects are not blank. */
  #traitsOf(node: number): number[] {
    const places: number[] = [];
    for (let place = this.#get(node, Note.Start); place < this.#get(node, Note.End); place++) {
      if (!this.#isBlank(this.#rowSet.term(place, Column.Object))) places.push(place);
    }
    return places;
  }

  #addTrait(node: number, place?: number): void {
    const trait = this.#traitAt(node, place);
    (this.#traitCounts.values[trait] as number)++;
  }

  /** How many of a node and its siblings have the statement at `place`; or, without one, how many they are. */
  #countOf(node: number, place?: number): number {
    const trait = this.#traitAt(node, place);
    return this.#traitCounts.values[trait] as number;
  }

  #traitAt(node: number, place: number | undefined): number {
    const predicate = place === undefined ? NONE : this.#rowSet.term(place, Column.Predicate);
    const object = place === undefined ? NONE : this.#rowSet.term(place, Column.Object);
    const trait = this.#traits.of(this.#get(node, Note.Parent), this.#get(node, Note.Predicate), predicate, object);
    if (trait === this.#traitCounts.length) {
      this.#rowSet.terms.budget.countWork(WORK_BYTES.trait);
      this.#traitCounts.push(0);
    }
    return trait;
  }

  #print(id: number): string {
    const term = this.#rowSet.terms.term(id);
    if (term.termType !== "Literal") return this.#printer.print(term);
    const start = LITERAL_START.exec(term.value)?.[0];
    return this.#printer.print(start === term.value ? term : factory.literal(`${start}…`));
  }

  #isBlank(id: number): boolean {
    return this.#rowSet.terms.kind(id) === Kind.Blank;
  }

  #get(node: number, note: Note): number {
    return this.#notes[node * Note.Count + note] as number;
  }

  #set(node: number, note: Note, value: number): void {
    this.#notes[node * Note.Count + note] = value;
  }
}
