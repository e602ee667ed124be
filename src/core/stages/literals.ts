// The stage that gives the literals of each block their canonical forms. A companion deals with the common ones, and
// only the rest become strings.

import binary from "assemblyscript:literals";
import { Outcome } from "../../../assembly/faults.js";
import { Flag, RecordField, TermField } from "../../../assembly/layout.js";
import { Rule } from "../../../assembly/literals/rules.js";
import type { BlockStage } from "../read/block-reader.js";
import { companionIn } from "../runtime/companion.js";
import type { Instance } from "../runtime/instance.js";
import { XSD } from "../terms/terms.js";
import { canonicalForm, FORMS, keptForm } from "./datatypes.js";

/** What `assembly/binaries/literals.ts` lists and documents. */
interface Respelling {
  openDatatypes(): number;
  addDatatype(
    datatypes: number,
    index: number,
    iri: number,
    length: number,
    rule: Rule,
    least: number,
    most: number,
  ): void;
  respellRecords(datatypes: number, start: number, end: number): number;
  respellLiteral(record: number, text: number, length: number): void;
  blameLiteral(record: number, outcome: Outcome, text: number, length: number): number;
}

type Treatment = [rule: Rule, least?: number, most?: number];

/** By the local name of the datatype. */
function treatments(): Record<string, Treatment> {
  const signed = (bits: number): Treatment => [Rule.Integer, -(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
  const unsigned = (bits: number): Treatment => [Rule.Integer, 0, 2 ** bits - 1];
  const date = Rule.Year | Rule.Month | Rule.Day;
  return {
    boolean: [Rule.Boolean],
    decimal: [Rule.Decimal],
    double: [Rule.Double],
    float: [Rule.Float],
    integer: [Rule.Integer],
    nonPositiveInteger: [Rule.Integer, -Infinity, 0],
    negativeInteger: [Rule.Integer, -Infinity, -1],
    nonNegativeInteger: [Rule.Integer, 0],
    positiveInteger: [Rule.Integer, 1],
    long: signed(64),
    int: signed(32),
    short: signed(16),
    byte: signed(8),
    unsignedLong: unsigned(64),
    unsignedInt: unsigned(32),
    unsignedShort: unsigned(16),
    unsignedByte: unsigned(8),
    dateTime: [date | Rule.Time],
    dateTimeStamp: [date | Rule.Time | Rule.Zone],
    date: [date],
    time: [Rule.Time],
    gYear: [Rule.Year],
    gYearMonth: [Rule.Year | Rule.Month],
  };
}

function respellingIn(instance: Instance): Respelling {
  return companionIn(instance, "literals", binary);
}

/** Puts a text in the inbox, and returns its address and length. */
function sent(instance: Instance, text: string): [start: number, length: number] {
  const [length] = instance.send(text);
  return [instance.core.reserveInbox(length), length];
}

function loadDatatypes(instance: Instance, names: readonly string[]): number {
  const respelling = respellingIn(instance);
  const datatypes = respelling.openDatatypes();
  const known = treatments();
  for (const [index, name] of names.entries()) {
    const [rule, least = -Infinity, most = Infinity] = known[name] ?? [Rule.None];
    respelling.addDatatype(datatypes, index, ...sent(instance, XSD + name), rule, least, most);
  }
  return datatypes;
}

/**
 * Respells the literal at which `respellRecords` has stopped, or adds a fault if it is invalid, which ends the block
 * unless `isLax`. Returns the statement's address, which the fault may have changed.
 */
function canonicalizeStatement(
  instance: Instance,
  statement: number,
  names: readonly string[],
  isLax: boolean,
): number {
  const respelling = respellingIn(instance);
  const found = instance.core.reserveInbox(0);
  const name = names[instance.wordAt(found + TermField.Size)] as string;
  const text = instance.termText(found);
  const form = canonicalForm(name, text);
  let at = statement;
  // An annotation only repeats the literal of the statement before it.
  if (form === undefined && (instance.wordAt(at + RecordField.Flags) & Flag.Annotation) === 0) {
    at = respelling.blameLiteral(at, isLax ? Outcome.Kept : Outcome.Stopped, ...sent(instance, `${name} ${text}`));
  }
  const spelling = form ?? keptForm(name, text);
  if (spelling !== text) respelling.respellLiteral(at, ...sent(instance, spelling));
  return at;
}

export function literalsStage(): BlockStage {
  const names = [...FORMS.keys()];
  let isLax = false;
  let datatypes = 0;
  return {
    open(instance, options): typeof options {
      isLax = Boolean(options.lax);
      datatypes ||= loadDatatypes(instance, names);
      return options.positions ? options : { ...options, positions: true, placesOnlyLiterals: true };
    },
    prepare(instance): void {
      const { core } = instance;
      const { respellRecords } = respellingIn(instance);
      let at = respellRecords(datatypes, core.recordsStart(), core.recordsEnd());
      while (at !== 0) {
        const next = canonicalizeStatement(instance, at, names, isLax) + RecordField.Size;
        at = respellRecords(datatypes, next, core.recordsEnd());
      }
    },
  };
}
