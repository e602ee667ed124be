// Documents of awkward shapes, on which a careless reader or writer takes quadratic time or memory.

import type { Syntax } from "./syntax.js";

export interface Shape {
  title: string;
  /** What `count` counts. */
  unit: string;
  /** The larger of the two sizes measured. */
  count: number;
  format: Syntax | "rdfxml";
  /** The size of the chunks in which it is fed, if small. */
  chunkSize?: number;
  text(count: number): Iterable<string>;
  expect(count: number): { statements: number; warnings: number };
}

const PREFIX = "@prefix : <http://example.org/> .\n";
const ROOT = '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://example.org/"';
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
  {
    title: "RDF/XML: one element with many attributes",
    unit: "attributes",
    count: 500_000,
    format: "rdfxml",
    *text(count) {
      yield `${ROOT}><rdf:Description`;
      yield* repeat(count, (index) => ` e:p${index}="${index}"`);
      yield "/></rdf:RDF>\n";
    },
    expect: (count) => ({ statements: count, warnings: 0 }),
  },
  {
    title: "RDF/XML: many namespaces, each used",
    unit: "namespaces",
    count: 300_000,
    format: "rdfxml",
    *text(count) {
      yield ROOT;
      yield* repeat(count, (index) => ` xmlns:n${index}="http://example.org/${index}/"`);
      yield ">";
      yield* repeat(count, (index) => `<n${index}:C/>\n`);
      yield "</rdf:RDF>\n";
    },
    expect: (count) => ({ statements: count, warnings: 0 }),
  },
  {
    title: "RDF/XML: deep nesting, with a namespace and a language at each level",
    unit: "levels",
    count: 500_000,
    format: "rdfxml",
    *text(count) {
      yield `${ROOT}><rdf:Description>`;
      yield* repeat(count - 2, (index) => `<e:p xmlns:n="urn:n${index}" xml:lang="en" rdf:parseType="Resource">`);
      yield* repeat(count - 2, () => "</e:p>");
      yield "</rdf:Description></rdf:RDF>\n";
    },
    expect: (count) => ({ statements: count - 2, warnings: 0 }),
  },
  {
    title: "RDF/XML: many entities, each used",
    unit: "entities",
    count: 500_000,
    format: "rdfxml",
    *text(count) {
      yield "<!DOCTYPE rdf:RDF [";
      yield* repeat(count, (index) => `<!ENTITY e${index} "http://example.org/${index}/">\n`);
      yield `]>${ROOT}>`;
      yield* repeat(count, (index) => `<e:C rdf:about="&e${index};s"/>\n`);
      yield "</rdf:RDF>\n";
    },
    expect: (count) => ({ statements: count, warnings: 0 }),
  },
];
