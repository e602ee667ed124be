// A filter on records whose patterns may have prefixed names, which mean what the input binds their prefixes to.

import { Capacity, RecordField } from "../../../assembly/layout.js";
import type { Instance } from "../runtime/instance.js";
import { loadFilter } from "./filter-steps.js";
import { type Pattern, type Tests, testsOf, testsOfMatch, type Wanted } from "./pattern.js";

/** A `Wanted` as plain data. With a `prefix`, its value or its datatype's is only the local part of a name. */
interface OpenWanted extends Wanted {
  readonly prefix?: string | undefined;
}

interface OpenTests extends Tests {
  readonly constants: [place: number, wanted: OpenWanted][];
}

/** A filter as plain data, which a worker can be sent. */
export interface FilterSettings {
  /** A statement matches if it matches any of these. */
  readonly patterns: readonly OpenTests[];
  readonly invert: boolean;
  /**
   * The prefixes that the patterns use, each with its IRI if one is known. Filtering sets those that an input binds,
   * so a binding carries over to the conversions of later inputs.
   */
  readonly prefixes: Map<string, string | undefined>;
}

/** The nodes of a pattern that stand for prefixed names. */
export type PrefixedNames = ReadonlyMap<object | undefined, readonly [prefix: string, local: string]>;

/** Gives the text that the records have for a literal of a pattern. */
export type Respell = (text: string, datatype: string) => string;

function opened(wanted: Wanted, names: PrefixedNames | undefined): OpenWanted {
  const { termType, value, language, direction, datatype, node } = wanted;
  const [prefix, local] = names?.get(datatype ?? node ?? wanted) ?? [];
  if (!datatype) return { termType, value: local ?? value ?? "", prefix };
  return { termType, value, language, direction, datatype: { value: local ?? datatype.value }, prefix };
}

function settingsOf(tests: readonly Tests[], invert: boolean, names?: PrefixedNames): FilterSettings {
  const prefixes = new Map<string, undefined>();
  const patterns = tests.map(
    (each): OpenTests => ({
      ...each,
      constants: each.constants.map(([place, wanted]) => [place, opened(wanted, names)]),
    }),
  );
  for (const { constants } of patterns) {
    for (const [, { prefix }] of constants) if (prefix !== undefined) prefixes.set(prefix, undefined);
  }
  return { patterns, invert, prefixes };
}

/** The filter of a command. None of its prefixes has a meaning yet. */
export function filterSettings(patterns: readonly Pattern[], invert: boolean, names: PrefixedNames): FilterSettings {
  return settingsOf(patterns.map(testsOf), invert, names);
}

/** The filter that the option `match` asks for, if any. */
export function matchSettings(match: Pattern | readonly Pattern[] | undefined): FilterSettings | undefined {
  const tests = testsOfMatch(match);
  return tests && settingsOf([...tests], false);
}

/** A filter in the session that `instance` holds. */
export class RecordFilter {
  readonly #settings: FilterSettings;
  readonly #respell: Respell | undefined;
  /** Where the filter and its marks are in the session's heap. */
  #address = 0;
  #marks = 0;
  /** What the prefixes meant when the filter was compiled. */
  #meanings: string | undefined;

  constructor(instance: Instance, settings: FilterSettings, respell?: Respell) {
    this.#settings = settings;
    this.#respell = respell;
    this.update(instance);
  }

  /** Compiles the patterns again if a prefix has changed. One with a prefix that is not bound matches nothing. */
  update(instance: Instance): void {
    const { patterns, invert, prefixes } = this.#settings;
    const meanings = JSON.stringify([...prefixes.values()]);
    if (meanings === this.#meanings) return;
    this.#meanings = meanings;
    const isBound = ([, { prefix }]: [number, OpenWanted]): boolean =>
      prefix === undefined || prefixes.get(prefix) !== undefined;
    const tests = patterns
      .filter(({ constants }) => constants.every(isBound))
      .map(
        (each): Tests => ({
          ...each,
          constants: each.constants.map(([place, wanted]) => [place, this.#expanded(wanted)]),
        }),
      );
    this.#address = loadFilter(instance, tests, invert, this.#address);
  }

  /** Takes out of the block the statements that do not pass, with their carets. */
  run(instance: Instance): void {
    this.#filter(instance, 0);
  }

  /**
   * Tests the block and leaves it as it is. Returns the address of a byte for each record, in their order: 1 for a
   * statement that passes, and 0 for any other record. The next call overwrites these.
   */
  mark(instance: Instance): number {
    this.#marks ||= instance.core.allocate(BigInt(Capacity.Records)) >>> 0;
    this.#filter(instance, this.#marks);
    return this.#marks;
  }

  #expanded(wanted: OpenWanted): Wanted {
    const { prefix, value, datatype, language } = wanted;
    const namespace = prefix === undefined ? "" : (this.#settings.prefixes.get(prefix) as string);
    if (!datatype) return { ...wanted, value: namespace + value };
    const iri = namespace + datatype.value;
    return { ...wanted, value: this.#respell?.(value, language ? "" : iri) ?? value, datatype: { value: iri } };
  }

  #filter(instance: Instance, marks: number): void {
    const { core } = instance;
    const { prefixes } = this.#settings;
    const filterFrom = (start: number): number => core.filterRecords(this.#address, start, marks);
    for (let next = filterFrom(core.recordsStart()); next !== 0; next = filterFrom(next)) {
      const at = next - RecordField.Size;
      const name = instance.termText(at + RecordField.Subject);
      if (!prefixes.has(name)) continue;
      prefixes.set(name, instance.termText(at + RecordField.Object));
      this.update(instance);
    }
  }
}
