// Compiles patterns into the steps of the core's filter, which `assembly/stages/filter-layout.ts` describes.
//
// Many patterns are sorted into a tree by single bytes of their texts, so a statement is tried against only a few.
// Unlike a hash table, the tree serves for namespaces and language tags as it does for whole terms.

import { Place, TermField } from "../../../assembly/layout.js";
import { Branch, Comparison, Step, TestField, Types } from "../../../assembly/stages/filter-layout.js";
import { type Instance, utf8Encoder } from "../runtime/instance.js";
import { DIR_LANG_STRING, LANG_STRING, XSD_STRING } from "../terms/terms.js";
import { isLanguageRange, type Tests, type Wanted } from "./pattern.js";

/** About this many patterns are looked at to choose the byte that tells them apart best. */
const SAMPLE_SIZE = 64;
/** So few patterns are tried one after another. */
const MOST_UNSORTED = 2;

/** `bytes` has a character for each byte of UTF-8. So an ASCII text is its own bytes, and needs no copy. */
type Test = readonly [place: number, types: Types, comparison: number, bytes: string];
/** A byte of the term at a place. */
type Spot = readonly [place: number, offset: number];

function test(place: number, types: Types, comparison: number, text = ""): Test {
  const bytes = text.replace(/[^\0-\x7f]/gu, (character) => String.fromCharCode(...utf8Encoder.encode(character)));
  // A lone surrogate must not match U+FFFD.
  return [place, text.isWellFormed() ? types : Types.Nothing, comparison, bytes];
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
  return found && found[3].charCodeAt(offset) % Branch.Ways;
}

/** The byte that separates the most pairs of patterns, if any separates a pair. */
function bestSpot(patterns: Test[][]): Spot | undefined {
  const samples: string[][] = [];
  const stride = Math.ceil(patterns.length / SAMPLE_SIZE);
  for (let start = 0; start < patterns.length; start += stride) {
    // The sample is uneven, as a list may repeat at regular intervals.
    for (const [place, , comparison, bytes] of patterns[start + ((start % 61) % stride)] ?? []) {
      samples[place] ??= [];
      if (comparison !== Comparison.EqualOrEmpty) samples[place].push(bytes);
    }
  }
  const takers = new Int32Array(Branch.Ways);
  let best: Spot | undefined;
  let most = 0;
  samples.forEach((texts, place) => {
    // The start that all the texts share tells none apart. Once they are sorted, the first and the last show it.
    const [first = ""] = texts.sort();
    let offset = 0;
    while (offset < first.length && first[offset] === texts.at(-1)?.[offset]) offset++;
    // `seen` counts the texts that reach the offset, and `takers` those of them that take each way.
    for (let seen = texts.length; seen > 1; offset++) {
      let pairs = 0;
      seen = 0;
      takers.fill(0);
      for (const text of texts) {
        if (offset < text.length) pairs += seen++ - (takers[text.charCodeAt(offset) % Branch.Ways] as number)++;
      }
      if (pairs > most) [most, best] = [pairs, [place, offset]];
    }
  });
  return best;
}

/** Puts into the core a filter of patterns, which are listed by the depth of their triple terms. */
function load(instance: Instance, depths: Test[][][], inverts: boolean, old: number): number {
  // The header is written last.
  let size = 2;
  let words = new Int32Array(size);

  /** Adds some fields, and then room for so many bytes. Returns the offset of the fields. */
  function add(fields: number[], room = 0): number {
    const start = size;
    size += fields.length + ((room + 3) >> 2);
    if (size > words.length) {
      const written = words;
      words = new Int32Array(2 * size);
      words.set(written);
    }
    let at = start;
    for (const field of fields) words[at++] = field;
    return 4 * start;
  }

  /** Adds the steps that try some patterns and then go to `otherwise`, and returns the first. */
  function addPatterns(patterns: Test[][], otherwise: number): number {
    const spot = patterns.length > MOST_UNSORTED && bestSpot(patterns);
    if (!spot) return patterns.reduceRight(addPattern, otherwise);
    const ways: Test[][][] = [];
    for (const tests of patterns) {
      const way = wayOf(tests, spot) ?? Branch.Ways;
      ways[way] ??= [];
      ways[way].push(tests);
    }
    const rest = addPatterns(ways[Branch.Ways] ?? [], otherwise);
    const step = [Step.Branch, rest, ...spot];
    for (let way = 0; way < Branch.Ways; way++) step.push(addPatterns(ways[way] ?? [], rest));
    return add(step);
  }

  function addPattern(otherwise: number, tests: Test[]): number {
    const step = add([Step.Pattern, otherwise, tests.length]);
    for (const [place, types, comparison, bytes] of tests) {
      const text = add([place, types, comparison, bytes.length], bytes.length) + TestField.Text;
      for (let at = 0; at < bytes.length; at++) (words[(text + at) >> 2] as number) |= bytes.charCodeAt(at) << (8 * at);
    }
    return step;
  }

  // The plain patterns come first, as unpacking changes the places for all the steps that follow.
  const entry = depths.reduceRight((otherwise, patterns, depth) => {
    const first = addPatterns(patterns, otherwise);
    return depth ? add([Step.Unpack, otherwise, depth, first], (Place.Nested + 2 * depth) * TermField.Size) : first;
  }, 0);
  words.set([entry, Number(inverts)]);
  const length = 4 * size;
  instance.view(instance.core.reserveInbox(length), length).set(new Uint8Array(words.buffer, 0, length));
  return instance.core.loadFilter(old, length);
}

/** Makes a filter in the session that `instance` holds, or replaces the one at `old`. Returns its address. */
export function loadFilter(instance: Instance, patterns: Iterable<Tests>, inverts = false, old = 0): number {
  const depths: Test[][][] = [];
  for (const { depth, constants, repeats } of patterns) {
    depths[depth] ??= [];
    const sameness = repeats.map(([place, other]) => test(place, Types.Nothing, other));
    depths[depth].push(([] as Test[]).concat(...constants.map(testsFor), sameness));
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
