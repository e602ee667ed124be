// Drives the core's filter, which matches records and makes no objects.

import type * as RDF from "@rdfjs/types";
import { Kind, Mark, Place, RecordField } from "../../../assembly/layout.js";
import type { Instance } from "../runtime/instance.js";
import { XSD_STRING } from "../terms/terms.js";
import { type Pattern, testsOf } from "./pattern.js";

/** With more patterns than this, looking up a statement's terms is faster than trying each pattern. */
const MOST_UNINDEXED = 8;
/** The places by which to index a pattern, from the one that tells statements apart best. */
const KEY_PLACES = [Place.Subject, Place.Object, Place.Predicate, Place.Graph];

/** That a place holds a term, or else the same term as `other`. */
interface RecordTest {
  readonly place: number;
  readonly other?: number;
  readonly type: number;
  readonly text: string;
  /** The name of the prefix whose IRI comes before the text. */
  readonly prefix?: string;
}

interface RecordPattern {
  readonly depth: number;
  readonly tests: readonly RecordTest[];
  /** Whether it is to be found by the text of its first test. */
  readonly isIndexed: boolean;
}

/** A filter as plain data, which a worker can be sent. */
export interface FilterSettings {
  /** A statement matches if it matches any of these. */
  readonly patterns: readonly RecordPattern[];
  readonly invert: boolean;
  /**
   * The prefixes that the tests use, each with its IRI if one is known. Filtering sets those that an input binds,
   * so a binding carries over to the conversions of later inputs.
   */
  readonly prefixes: Map<string, string | undefined>;
}

/** The nodes of a pattern that stand for prefixed names, which mean what the input binds their prefixes to. */
export type PrefixedNames = ReadonlyMap<RDF.Term, readonly [prefix: string, local: string]>;

/** Gives the text that the records have for a literal of a pattern. */
export type Respell = (text: string, datatype: string) => string;

/** No term is of the kind `Mask`, so it stands for any that a record cannot hold. */
function recordTests(place: number, term: RDF.Term, names?: PrefixedNames): RecordTest[] {
  const { termType, value: text } = term;
  if (termType === "NamedNode") {
    const name = names?.get(term);
    return [{ place, type: Kind.Iri, ...(name ? { prefix: name[0], text: name[1] } : { text }) }];
  }
  if (termType !== "Literal") {
    return [
      {
        place,
        type: termType === "BlankNode" ? Kind.Blank : termType === "DefaultGraph" ? Kind.None : Kind.Mask,
        text,
      },
    ];
  }
  const value = { place, type: Kind.Literal, text };
  if (!term.language) return [value, ...recordTests(Place.Suffix, term.datatype, names)];
  const direction = term.direction ? (term.direction === "ltr" ? Mark.LeftToRight : Mark.RightToLeft) : 0;
  return [value, { place: Place.Suffix, type: Kind.Language | direction, text: term.language.toLowerCase() }];
}

function recordPattern(pattern: Pattern, mayIndex: boolean, names?: PrefixedNames): RecordPattern {
  const { depth, constants, repeats } = testsOf(pattern);
  const tests: RecordTest[] = constants.flatMap(([place, term]) => recordTests(place, term, names));
  const [key] = mayIndex && depth === 0 ? KEY_PLACES.flatMap((at) => tests.filter(({ place }) => place === at)) : [];
  if (key) tests.unshift(...tests.splice(tests.indexOf(key), 1));
  for (const [place, other] of repeats) tests.push({ place, other, type: Kind.None, text: "" });
  return { depth, tests, isIndexed: key !== undefined };
}

/** The filter of a command. */
export function filterSettings(pattern: Pattern, invert: boolean, names: PrefixedNames): FilterSettings {
  const only = recordPattern(pattern, false, names);
  const used = only.tests.flatMap(({ prefix }) => prefix ?? []);
  return { patterns: [only], invert, prefixes: new Map(used.map((name) => [name, undefined])) };
}

/** The filter that the option `match` asks for, if any. */
export function matchSettings(match: Pattern | readonly Pattern[] | undefined): FilterSettings | undefined {
  if (match === undefined || match === null) return undefined;
  const given = [match].flat();
  const patterns = given.map((pattern) => {
    // A term or a set has none of a pattern's fields, and would match everything.
    if (
      typeof pattern !== "object" ||
      !pattern ||
      Symbol.iterator in pattern ||
      ((pattern as RDF.Term).termType ?? "Quad") !== "Quad"
    ) {
      throw new TypeError("match must be a pattern, such as { predicate }, or an array of patterns");
    }
    return recordPattern(pattern, given.length > MOST_UNINDEXED);
  });
  return { patterns, invert: false, prefixes: new Map() };
}

/** A filter in the session that `instance` holds. */
export class RecordFilter {
  /** Where the filter is in the session's heap. */
  readonly address: number;
  readonly #settings: FilterSettings;
  readonly #respell: Respell | undefined;
  /** The address of each pattern. */
  readonly #patterns: Map<RecordPattern, number>;

  constructor(instance: Instance, settings: FilterSettings, respell?: Respell) {
    const { core } = instance;
    this.#settings = settings;
    this.#respell = respell;
    this.address = core.openFilter(settings.invert);
    this.#patterns = new Map(settings.patterns.map((each) => [each, core.openPattern(each.tests.length, each.depth)]));
    this.sendTests(instance);
    for (const [{ isIndexed }, address] of this.#patterns) core.addPattern(this.address, address, isIndexed);
  }

  /** Gives the core the tests, under the prefixes as they now stand. */
  sendTests(instance: Instance): void {
    const expand = ({ prefix, text }: RecordTest): string | undefined =>
      prefix === undefined ? text : this.#settings.prefixes.get(prefix)?.concat(text);
    for (const [{ tests }, address] of this.#patterns) {
      const suffix = tests.find(({ place }) => place === Place.Suffix);
      for (const [index, test] of tests.entries()) {
        const { place, other = place } = test;
        let { type } = test;
        let text = expand(test);
        // A name matches nothing until its prefix is bound, and a lone surrogate must not match U+FFFD.
        if (text === undefined || !text.isWellFormed()) [type, text] = [Kind.Mask, ""];
        else if (test === suffix && text === XSD_STRING.value) [type, text] = [Kind.None, ""];
        else if (type === Kind.Literal) text = this.#respell?.(text, (suffix && expand(suffix)) ?? "") ?? text;
        instance.core.setPatternTest(address, index, place, other, type, ...instance.send(text));
      }
    }
  }

  /** Takes out of the block the statements that do not pass, with their carets. */
  run(instance: Instance): void {
    const { core } = instance;
    const { prefixes } = this.#settings;
    const filterFrom = (start: number): number => core.filterRecords(this.address, start);
    for (let next = filterFrom(core.recordsStart()); next !== 0; next = filterFrom(next)) {
      const at = next - RecordField.Size;
      const name = instance.termText(at + RecordField.Subject);
      if (!prefixes.has(name)) continue;
      prefixes.set(name, instance.termText(at + RecordField.Object));
      this.sendTests(instance);
    }
  }
}
