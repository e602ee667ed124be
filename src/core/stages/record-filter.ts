// Drives the core's filter, which matches records and makes no objects.

import type * as RDF from "@rdfjs/types";
import { Kind, Mark, Place, RecordField } from "../../../assembly/layout.js";
import type { Instance } from "../runtime/instance.js";
import { XSD, XSD_STRING } from "../terms/terms.js";
import { canonicalForm } from "./datatypes.js";
import { type Pattern, testsOf } from "./pattern.js";

/** That a place holds a term, or else the same term as `other`. */
interface RecordTest {
  readonly place: number;
  readonly other?: number;
  readonly type: number;
  readonly text: string;
  /** The name of the prefix whose IRI comes before the text. */
  readonly prefix?: string;
}

/** A filter as plain data, which a worker can be sent. */
export interface FilterSettings {
  readonly depth: number;
  readonly tests: readonly RecordTest[];
  readonly invert: boolean;
  /**
   * The prefixes that the tests use, each with its IRI if one is known. Filtering sets those that an input binds,
   * so a binding carries over to the conversions of later inputs.
   */
  readonly prefixes: Map<string, string | undefined>;
}

/** The nodes of a pattern that stand for prefixed names, which mean what the input binds their prefixes to. */
export type PrefixedNames = ReadonlyMap<RDF.Term, readonly [prefix: string, local: string]>;

function recordTests(place: number, term: RDF.Term, names: PrefixedNames): RecordTest[] {
  if (term.termType === "NamedNode") {
    const name = names.get(term);
    return [{ place, type: Kind.Iri, ...(name ? { prefix: name[0], text: name[1] } : { text: term.value }) }];
  }
  if (term.termType !== "Literal") {
    return [{ place, type: term.termType === "BlankNode" ? Kind.Blank : Kind.None, text: term.value }];
  }
  const value = { place, type: Kind.Literal, text: term.value };
  if (!term.language) return [value, ...recordTests(Place.Suffix, term.datatype, names)];
  const direction = term.direction ? (term.direction === "ltr" ? Mark.LeftToRight : Mark.RightToLeft) : 0;
  return [value, { place: Place.Suffix, type: Kind.Language | direction, text: term.language }];
}

export function filterSettings(pattern: Pattern, invert: boolean, names: PrefixedNames): FilterSettings {
  const { depth, constants, repeats } = testsOf(pattern);
  const tests: RecordTest[] = [
    ...constants.flatMap(([place, term]) => recordTests(place, term, names)),
    ...repeats.map(([place, other]) => ({ place, other, type: Kind.None, text: "" })),
  ];
  const used = tests.flatMap(({ prefix }) => prefix ?? []);
  return { depth, tests, invert, prefixes: new Map(used.map((name) => [name, undefined])) };
}

/** Gives the core the tests, under the prefixes as they now stand. With `canonical`, a literal takes that form. */
export function sendTests(instance: Instance, { tests, prefixes }: FilterSettings, canonical: boolean): void {
  const expand = ({ prefix, text }: RecordTest): string | undefined =>
    prefix === undefined ? text : prefixes.get(prefix)?.concat(text);
  const suffix = tests.find(({ place }) => place === Place.Suffix);
  const datatype = (suffix && expand(suffix)) ?? "";
  for (const [index, test] of tests.entries()) {
    const { place, other = place } = test;
    let { type } = test;
    let text = expand(test);
    // No term is of this kind, so a name matches nothing until its prefix is bound.
    if (text === undefined) [type, text] = [Kind.Mask, ""];
    else if (test === suffix && text === XSD_STRING.value) [type, text] = [Kind.None, ""];
    else if (canonical && type === Kind.Literal && datatype.startsWith(XSD)) {
      text = canonicalForm(datatype.slice(XSD.length), text) ?? text;
    }
    instance.core.setFilterTest(index, place, other, type, ...instance.send(text));
  }
}

/** Drops the statements of the block that the filter does not pass. */
export function filterBlock(instance: Instance, settings: FilterSettings, canonical: boolean): void {
  const { core } = instance;
  const { prefixes } = settings;
  const end = core.recordsEnd();
  for (let at = core.filterRecords(core.recordsStart()); at < end; at = core.filterRecords(at + RecordField.Size)) {
    if (prefixes.size === 0) continue;
    const name = instance.termText(at + RecordField.Subject);
    if (!prefixes.has(name)) continue;
    prefixes.set(name, instance.termText(at + RecordField.Object));
    sendTests(instance, settings, canonical);
  }
}
