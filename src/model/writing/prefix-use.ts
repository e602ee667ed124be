// Finds the prefixes that Turtle would use for a row set, by asking the writer about each IRI that it would spell out.

import { WriteError } from "ridley";
import { quote } from "../../core/internal/errors.js";
import { Kind, WriteOption } from "../../core/internal/records.js";
import { type Instance, utf8Decoder, withInstance } from "../../core/internal/runtime.js";
import { resolveReference, XSD } from "../../core/internal/terms.js";
import { openPrinter, type WriteExtras } from "../../core/internal/writing.js";
import { allocate, Budget } from "../storage/budget.js";
import { Column } from "../storage/quad-table.js";
import { isRelative } from "../storage/references.js";
import { NONE, PADDING, TermTable } from "../storage/term-table.js";
import { Shape } from "./nesting.js";
import { forEachPart, type RowSet } from "./row-set.js";

/** The lexical forms that Turtle writes without their datatype. */
const BARE_FORMS = {
  integer: /^[+-]?\d+$/,
  decimal: /^[+-]?\d*\.\d+$/,
  double: /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]?\d+$/,
  boolean: /^(?:true|false)$/,
};
const COLON = 0x3a;

/** 1 for each term that is written, rather than implied by `a`, `( )` or a bare literal. */
function spelledTerms(rowSet: RowSet, shapes: Uint8Array | undefined): Uint8Array {
  const { terms, rdf } = rowSet;
  const spelled = allocate(Uint8Array, terms.size);
  for (let place = 0; place < rowSet.rows.length; place++) {
    const subject = rowSet.term(place, Column.Subject);
    const predicate = rowSet.term(place, Column.Predicate);
    const object = rowSet.term(place, Column.Object);
    if (subject !== rdf.nil) spelled[subject] = 1;
    if (predicate !== rdf.type && shapes?.[subject] !== Shape.List) spelled[predicate] = 1;
    if (object !== rdf.nil) spelled[object] = 1;
    spelled[rowSet.term(place, Column.Graph)] = 1;
  }
  forEachPart(terms, spelled, (part, column) => {
    if (column !== Column.Predicate || part !== rdf.type) spelled[part] = 1;
  });

  const bareForms = new Map(Object.entries(BARE_FORMS).map(([name, form]) => [terms.iri(XSD + name), form]));
  for (let id = 0; id < spelled.length; id++) {
    const suffix = terms.suffix(id);
    if (suffix === NONE || !spelled[id] || spelled[suffix]) continue;
    if (!bareForms.get(suffix)?.test(terms.text(id))) spelled[suffix] = 1;
  }
  return spelled;
}

/** The IRIs that only a prefixed name can spell, as no reference resolves to them: `:a` after `@prefix : <>`, for one. */
function namesWithoutReference({ terms }: RowSet, spelled: Uint8Array): string[] {
  const names: string[] = [];
  for (let id = 0; id < spelled.length; id++) {
    if (!spelled[id] || terms.kind(id) !== Kind.Iri) continue;
    const iri = terms.text(id);
    if (isRelative(iri) && resolveReference(iri) !== iri) names.push(iri);
  }
  return names;
}

/** The names that the open writer uses for some IRIs. It stops at `most` of them. */
function namesFor(instance: Instance, terms: TermTable, spelled: Uint8Array, most: number): Set<string> {
  const { core } = instance;
  const names = new Set<string>();
  const seen = new TermTable(new Budget(Infinity));
  let memory: DataView = new DataView(instance.bytes.buffer);
  const view = (): DataView => {
    if (memory.buffer !== instance.bytes.buffer) memory = new DataView(instance.bytes.buffer);
    return memory;
  };
  for (let id = 0; id < spelled.length && names.size < most; id++) {
    if (!spelled[id] || terms.kind(id) !== Kind.Iri) continue;
    const inbox = core.reserveInbox(terms.length(id) + PADDING) >>> 0;
    terms.copyText(id, view(), inbox);
    if (!core.qualifyIri(terms.length(id))) continue;
    const start = core.outputStart() >>> 0;
    core.takeOutput();
    let length = 0;
    while (instance.bytes[start + length] !== COLON) length++;
    const isNew = seen.intern(Kind.Literal, NONE, view(), start, length, true) > names.size;
    if (isNew) names.add(utf8Decoder.decode(instance.view(start, length)));
  }
  return names;
}

/** The prefixes in use, sorted by name. Of several names for one namespace, that is the first. */
export function prefixesInUse(
  rowSet: RowSet,
  shapes: Uint8Array | undefined,
  known: ReadonlyMap<string, string>,
  ascii: boolean | undefined,
  extras: WriteExtras,
): [string, string][] {
  const keepsRelative = ((extras.bits ?? 0) & WriteOption.KeptRelative) !== 0;
  if (known.size === 0 && !keepsRelative) return [];
  const spelled = spelledTerms(rowSet, shapes);
  const needy = keepsRelative ? namesWithoutReference(rowSet, spelled) : [];
  const prefixes = [...known].sort(([left], [right]) => (left < right ? -1 : 1));
  const names = withInstance((instance) => {
    openPrinter(instance, { format: "trig", contextual: true, prefixes, ascii }, extras, () => {});
    for (const name of needy) {
      const isQualified = instance.core.qualifyIri(...instance.send(name));
      instance.takeOutput();
      if (isQualified) continue;
      throw new WriteError(
        "relative-iri",
        `Cannot write ${quote(name)}, a name under a relative prefix, as a relative reference`,
      );
    }
    return namesFor(instance, rowSet.terms, spelled, prefixes.length);
  });
  return prefixes.filter(([name]) => names.has(name));
}
