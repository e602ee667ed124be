// The statements that one model has and its sibling lacks, with blank node labels set aside.

import { Kind } from "../../core/internal/records.js";
import { type Model, rowsOf, storageOf } from "../model.js";
import { replaceBlanks } from "../storage/blanks.js";
import { allocate } from "../storage/budget.js";
import type { Dictionary } from "../storage/dictionary.js";
import { IntList } from "../storage/int-list.js";
import { Column } from "../storage/quad-table.js";
import { copyRows } from "../storage/selection.js";
import type { Storage } from "../storage/storage.js";
import { MISSING, NONE } from "../storage/term-table.js";
import { RowSet } from "../writing/row-set.js";
import { align } from "./alignment.js";
import { Numbering, ShapedStatements, StatementList } from "./statements.js";

/** The working memory for each term, each row that one side lacks, and each statement with a blank node. */
const WORK_BYTES = { term: 9, lacking: 16, shaped: 200 };

/** The first model without `removed`, and with `added`, is the second but for its labels. */
export interface Changes {
  readonly removed: RowSet;
  readonly added: RowSet;
}

/** Parts the rows of each side: those with blank nodes become shaped statements, and the rest are only looked up. */
class Sorting {
  readonly statements: StatementList;
  readonly #terms: Dictionary;
  readonly #shapes = new Numbering();
  readonly #gap: number;

  constructor(terms: Dictionary) {
    this.#terms = terms;
    this.#gap = terms.internText(Kind.Blank, NONE, "", true);
    terms.budget.countWork(WORK_BYTES.term * terms.size);
    this.statements = new StatementList(allocate(Int32Array, terms.size));
  }

  /** Returns the rows with no blank node that `other` lacks. */
  addSide({ quads: { cells, length } }: Storage, other: Storage): IntList {
    const { statements } = this;
    const { budget } = this.#terms;
    const lacking = new IntList();
    let found = -1;
    for (let row = 0, at = 0; row < length; row++, at += Column.Count) {
      const known = statements.nodes.length;
      const subject = this.#gapped(cells[at + Column.Subject] as number);
      const predicate = this.#gapped(cells[at + Column.Predicate] as number);
      const object = this.#gapped(cells[at + Column.Object] as number);
      const graph = this.#gapped(cells[at + Column.Graph] as number);
      if (statements.nodes.length > known) {
        budget.countWork(WORK_BYTES.shaped);
        statements.addStatement(this.#shapes.of(subject, predicate, object, graph), row);
        continue;
      }
      // The row after the last that was found is the likeliest, and costs no cache miss.
      const isNext = other.quads.holdsAt(found + 1, subject, predicate, object, graph);
      const place = isNext ? found + 1 : other.quads.find(subject, predicate, object, graph);
      if (place < 0) lacking.push(row);
      else found = place;
    }
    budget.countWork(WORK_BYTES.lacking * lacking.length);
    statements.endSide();
    return lacking;
  }

  #gapped(id: number): number {
    return replaceBlanks(this.#terms, id, this.#meet);
  }

  readonly #meet = (id: number): number => {
    this.statements.addNode(id, id);
    return this.#gap;
  };
}

/** Gives a label of its own to each node of the right side that has no partner, and whose label the left side uses. */
function avoidClashes(added: RowSet, leftIds: Int32Array, substitutes: Int32Array): void {
  const { terms } = added;
  const used = added.usedTerms();
  for (const id of leftIds) {
    if (used[id] === 0 || substitutes[id] !== NONE) continue;
    let label = terms.text(id);
    while (terms.internText(Kind.Blank, NONE, label, false) !== MISSING) label += "_";
    substitutes[id] = terms.internText(Kind.Blank, NONE, label, true);
  }
}

function joined(first: IntList, second: IntList): Int32Array {
  for (const value of second.view()) first.push(value);
  return first.view();
}

/**
 * The models are siblings, from which nothing has been deleted. Nothing changes if, and only if, they are isomorphic.
 */
export function changesBetween(before: Model, after: Model): Changes {
  const [left, right] = [storageOf(before), storageOf(after)];
  const { terms } = left;
  const sorting = new Sorting(terms);
  const [onlyLeft, onlyRight] = [sorting.addSide(left, right), sorting.addSide(right, left)];
  const statements = new ShapedStatements(sorting.statements);
  const { removed, added, partners } = align(statements, terms.size);
  const additions = new RowSet(terms, right.quads.cells, joined(onlyRight, added));
  avoidClashes(additions, statements.ids.subarray(0, statements.firstRightNode), partners);
  return {
    removed: new RowSet(terms, left.quads.cells, joined(onlyLeft, removed)),
    added: additions.substituted(partners),
  };
}

/** The whole of both models, with the same labels for the same nodes. It changes `before` into the second. */
export function* bothVersions(before: Model, { removed, added }: Changes): Generator<RowSet, void> {
  const { terms, quads } = storageOf(before);
  const whole = (): RowSet => new RowSet(terms, quads.cells, copyRows(rowsOf(before)[1]));
  yield whole();
  for (const row of removed.rows) quads.erase(row);
  for (let place = 0; place < added.rows.length; place++) {
    quads.add(added.term(place, 0), added.term(place, 1), added.term(place, 2), added.term(place, 3));
  }
  yield whole();
}
