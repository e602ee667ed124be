// Compiles patterns into the steps of the core's filter, which `assembly/stages/filter-layout.ts` describes.
//
// Many patterns are sorted into a tree by single bytes of their texts, so a statement is tried against only a few.
// Unlike a hash table, the tree serves for namespaces and language tags as it does for whole terms.

import { Place, TermField } from "../../../assembly/layout.js";
import { Branch, Comparison, Step, Types } from "../../../assembly/stages/filter-layout.js";
import { type Instance, utf8Encoder } from "../runtime/instance.js";
import { DIR_LANG_STRING, LANG_STRING, XSD_STRING } from "../terms/terms.js";
import { isLanguageRange, type Tests, type Wanted } from "./pattern.js";

/** About this many patterns are looked at to choose the byte that tells them apart best. */
const SAMPLE_SIZE = 64;
/** So few patterns are tried one after another. */
const MOST_UNSORTED = 2;

type Test = readonly [place: number, types: Types, comparison: number, bytes: Uint8Array];
/** A byte of the term at a place. */
type Spot = readonly [place: number, offset: number];

/** Of one spot: how many patterns take each way, how many take any, and how many pairs of them it separates. */
interface Tally {
  readonly ways: number[];
  patterns: number;
  pairs: number;
}

function test(place: number, types: Types, comparison: number, text = ""): Test {
  // A lone surrogate must not match U+FFFD.
  return [place, text.isWellFormed() ? types : Types.Nothing, comparison, utf8Encoder.encode(text)];
}

function languageTest(range: string, types = Types.Tag | Types.Directed): Test {
  const tag = range.replace(/-\*$/, "");
  return test(Place.Suffix, types, tag === range ? Comparison.Equal : Comparison.Subtags, tag.toLowerCase());
}

function datatypeTest(iri: string | undefined): Test {
  if (iri === LANG_STRING.value) return test(Place.Suffix, Types.Tag, Comparison.Start);
  if (iri === DIR_LANG_STRING.value) return test(Place.Suffix, Types.Directed, Comparison.Start);
  if (iri === XSD_STRING.value) return test(Place.Suffix, Types.None | Types.Iri, Comparison.EqualOrEmpty, iri);
  return test(Place.Suffix, Types.Iri, Comparison.Equal, iri);
}

/** No two tests of a pattern have the same place and a text, so a branch has one way for each pattern. */
function testsFor([place, { termType, value, language, direction, datatype }]: [number, Wanted]): Test[] {
  if (termType === "startsWith") return [test(place, Types.Iri, Comparison.Start, value)];
  const types = { NamedNode: Types.Iri, BlankNode: Types.Blank, DefaultGraph: Types.None, Literal: Types.Literal };
  const whole = test(place, types[termType as keyof typeof types] ?? Types.Nothing, Comparison.Equal, value);
  // Only an object can be a literal, and have a suffix.
  if (place !== Place.Object) return [whole];
  if (termType === "language") return [languageTest(value)];
  if (termType === "datatype") return [datatypeTest(value), test(place, Types.Literal, Comparison.Start)];
  if (termType !== "Literal") return [whole];
  if (!language) return [whole, datatypeTest(datatype?.value === LANG_STRING.value ? "" : datatype?.value)];
  const tagType = direction ? (direction === "ltr" ? Types.LeftToRight : Types.RightToLeft) : Types.Tag;
  return [whole, languageTest(language, tagType)];
}

/** The way that a branch at `spot` takes for the statements that pass these tests, if they all take the same. */
function wayOf(tests: Test[], [place, offset]: Spot): number | undefined {
  const found = tests.find((each) => each[0] === place && each[2] > Comparison.EqualOrEmpty && offset < each[3].length);
  return found && (found[3][offset] as number) % Branch.Ways;
}

/** The byte that separates the most pairs of patterns, if any separates a pair. */
function bestSpot(patterns: Test[][]): Spot | undefined {
  const tallies: Tally[][] = [];
  const stride = Math.ceil(patterns.length / SAMPLE_SIZE);
  let best: Spot | undefined;
  let most = 0;
  for (let start = 0; start < patterns.length; start += stride) {
    // The sample is uneven, as a list may repeat at regular intervals.
    for (const [place, , comparison, bytes] of patterns[start + ((start % 61) % stride)] ?? []) {
      if (comparison === Comparison.EqualOrEmpty) continue;
      tallies[place] ??= [];
      const offsets = tallies[place];
      bytes.forEach((byte, offset) => {
        offsets[offset] ??= { ways: [], patterns: 0, pairs: 0 };
        const tally = offsets[offset];
        const alike = tally.ways[byte % Branch.Ways] ?? 0;
        tally.ways[byte % Branch.Ways] = alike + 1;
        tally.pairs += tally.patterns++ - alike;
        if (tally.pairs > most) [most, best] = [tally.pairs, [place, offset]];
      });
    }
  }
  return best;
}

/** Puts into the core a filter of patterns, which are listed by the depth of their triple terms. */
function load(instance: Instance, depths: Test[][][], inverts: boolean, old: number): number {
  const words = [0, Number(inverts)];
  const add = (...step: number[]): number => 4 * (words.push(...step) - step.length);

  /** Adds the steps that try some patterns and then go to `otherwise`, and returns the first. */
  function addPatterns(patterns: Test[][], otherwise: number): number {
    const spot = patterns.length > MOST_UNSORTED && bestSpot(patterns);
    if (!spot) return patterns.reduceRight(addPattern, otherwise);
    const ways: Test[][][] = Array.from({ length: Branch.Ways }, () => []);
    const others: Test[][] = [];
    for (const tests of patterns) (ways[wayOf(tests, spot) ?? Branch.Ways] ?? others).push(tests);
    const rest = addPatterns(others, otherwise);
    return add(Step.Branch, rest, ...spot, ...ways.map((way) => addPatterns(way, rest)));
  }

  function addPattern(otherwise: number, tests: Test[]): number {
    const step = add(Step.Pattern, otherwise, tests.length);
    for (const [place, types, comparison, bytes] of tests) {
      add(place, types, comparison, bytes.length);
      bytes.forEach((byte, index) => {
        words.push((index % 4 ? (words.pop() as number) : 0) | (byte << (8 * index)));
      });
    }
    return step;
  }

  // The plain patterns come first, as unpacking changes the places for all the steps that follow.
  words[0] = depths.reduceRight((otherwise, patterns, depth) => {
    const first = addPatterns(patterns, otherwise);
    if (depth === 0) return first;
    const step = add(Step.Unpack, otherwise, depth, first);
    words.length += ((Place.Nested + 2 * depth) * TermField.Size) / 4;
    return step;
  }, 0);
  const bytes = new Uint8Array(new Uint32Array(words).buffer);
  const inbox = instance.core.reserveInbox(bytes.length);
  instance.view(inbox, bytes.length).set(bytes);
  return instance.core.loadFilter(old, bytes.length);
}

/** Makes a filter in the session that `instance` holds, or replaces the one at `old`. Returns its address. */
export function loadFilter(instance: Instance, patterns: readonly Tests[], inverts = false, old = 0): number {
  const depths: Test[][][] = [];
  for (const { depth, constants, repeats } of patterns) {
    depths[depth] ??= [];
    depths[depth].push([
      ...constants.flatMap(testsFor),
      ...repeats.map(([place, other]) => test(place, Types.Nothing, other)),
    ]);
  }
  return load(instance, depths, inverts, old);
}

/** Makes the filter for the option `languages`, and returns its address; or 0 if the option is not given. */
export function loadLanguages(instance: Instance, languages: readonly string[] | undefined): number {
  if (languages === undefined || languages === null) return 0;
  if (!Array.isArray(languages) || !languages.every((range) => range && isLanguageRange(range))) {
    throw new TypeError('languages must be an array of tags, such as ["fr", "en-*"]');
  }
  const isUntagged = test(Place.Suffix, Types.None | Types.Iri, Comparison.Start);
  return load(instance, [[[isUntagged], ...languages.map((range) => [languageTest(range)])]], false, 0);
}
