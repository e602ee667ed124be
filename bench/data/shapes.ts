// Documents of awkward shapes, on which a careless reader or writer takes quadratic time or memory.

import type { Syntax } from "./syntax.js";

export interface Shape {
  title: string;
  /** What `count` counts. */
  unit: string;
  /** The larger of the two sizes measured. */
  count: number;
  format: Syntax;
  /** The size of the chunks in which it is fed, if small. */
  chunkSize?: number;
  text(count: number): Iterable<string>;
  expect(count: number): { statements: number; warnings: number };
}

const PREFIX = "@prefix : <http://example.org/> .\n";
const PARTS_IN_BLOCK = 10_000;

function* repeat(count: number, part: (index: number) => string): Generator<string> {
  for (let first = 0; first < count; first += PARTS_IN_BLOCK) {
    yield Array.from({ length: Math.min(PARTS_IN_BLOCK, count - first) }, (_, index) => part(first + index)).join("");
  }
}

export const SHAPES: Shape[] = [
  {
    title: "One huge literal, in chunks of 256 bytes",
    unit: "lines",
    count: 2_000_000,
    format: "turtle",
    chunkSize: 256,
    *text(count) {
      yield `${PREFIX}:s :p """`;
      yield* repeat(count, () => 'A line with "quotes", an\\tescape and a café in it\n');
      yield '""" .\n';
    },
    expect: () => ({ statements: 1, warnings: 0 }),
  },
  {
    title: "One long list",
    unit: "items",
    count: 3_000_000,
    format: "turtle",
    *text(count) {
      yield `${PREFIX}:s :p (`;
      yield* repeat(count, (index) => ` :o${index}`);
      yield " ) .\n";
    },
    expect: (count) => ({ statements: 2 * count + 1, warnings: 0 }),
  },
  {
    title: "One long chain of semicolons",
    unit: "predicates",
    count: 3_000_000,
    format: "turtle",
    *text(count) {
      yield `${PREFIX}:s`;
      yield* repeat(count, (index) => ` :p${index} :o${index} ;`);
      yield " .\n";
    },
    expect: (count) => ({ statements: count, warnings: 0 }),
  },
  {
    title: "Many prefixes, each used",
    unit: "prefixes",
    count: 1_000_000,
    format: "turtle",
    *text(count) {
      yield* repeat(count, (index) => `@prefix p${index}: <http://example.org/${index}/> .\n`);
      yield* repeat(count, (index) => `p${index}:s p${index}:p p${count - 1 - index}:o .\n`);
    },
    expect: (count) => ({ statements: count, warnings: 0 }),
  },
  {
    title: "Deep nesting",
    unit: "levels",
    count: 1_000_000,
    format: "turtle",
    *text(count) {
      yield `${PREFIX}:s :p`;
      yield* repeat(count, () => " [ :p");
      yield " :o";
      yield* repeat(count, () => " ]");
      yield " .\n";
    },
    expect: (count) => ({ statements: count + 1, warnings: 0 }),
  },
  {
    title: "Every line bad",
    unit: "lines",
    count: 300_000,
    format: "ntriples",
    text: (count) => repeat(count, (index) => `<http://example.org/s${index}> <http://example.org/p> unquoted .\n`),
    expect: (count) => ({ statements: 0, warnings: count }),
  },
];
