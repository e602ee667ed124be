// The entities that a DOCTYPE declares. None is ever fetched, and what they expand to is bounded.

import { Table } from "../memory/table";
import { HeldTerm, Term } from "../memory/term";
import { Window } from "../reader/window";
import { XmlProblem } from "./faults";
import { fail } from "./report";

/** All expansions together may read so many bytes, and so many more for each byte of the document so far. */
const ALLOWANCE: u64 = 1 << 20;
const AMPLIFICATION: u64 = 10;
const DEEPEST = 32;

/** The type of an entity's term, whose bytes are its replacement text and a zero. */
export enum Entity {
  Undeclared,
  Internal,
  /** An internal one that is being expanded. */
  Open,
  External,
  Uncertain,
}

export class Entities {
  /** By name. That of a parameter entity begins with `%`. */
  static table: Table = changetype<Table>(0);
  /** How many are being expanded, and the outermost reference, which is in the input. */
  static depth: i32 = 0;
  static origin: usize = 0;
  static originEnd: usize = 0;
}

let spent: u64 = 0;

/** The first declaration of a name is the one that counts. */
export function declareEntity(name: usize, nameLength: usize, kind: i32, text: usize, length: usize): void {
  if (changetype<usize>(Entities.table) === 0) Entities.table = Table.create();
  const entity = Entities.table.obtain(name, nameLength);
  if (entity.type !== Entity.Undeclared) return;
  entity.set(kind, text, length);
  entity.pin();
}

export function findEntity(start: usize, end: usize): HeldTerm | null {
  return changetype<usize>(Entities.table) === 0 ? null : Entities.table.find(start, end - start);
}

/** Where to place a fault that is at `at`, in the input or in an entity. */
export function placeOf(at: usize): usize {
  return Entities.depth === 0 ? at : Entities.origin;
}

/** Begins to expand an internal entity, for the reference from `start` to `end`. Returns false at a fault. */
export function enterEntity(entity: Term, start: usize, end: usize): bool {
  if (Entities.depth === 0) {
    Entities.origin = start;
    Entities.originEnd = end;
  }
  const origin = Entities.origin;
  if (entity.type === Entity.Open) return fail(XmlProblem.EntityLoop, origin, start + 1, end - 1);
  if (Entities.depth === DEEPEST) return fail(XmlProblem.EntityDepth, origin);
  spent += <u64>entity.length - 1;
  if (spent > ALLOWANCE + AMPLIFICATION * Window.offsetOf(Entities.originEnd)) {
    return fail(XmlProblem.EntitySize, origin, origin + 1, Entities.originEnd - 1);
  }
  entity.type = Entity.Open;
  Entities.depth++;
  return true;
}

export function leaveEntity(entity: Term): void {
  entity.type = Entity.Internal;
  Entities.depth--;
}
