// Decides whether two datasets are the same but for the labels of their blank nodes.
//
// The rdf-isomorphic package will not do: it trusts hashes, so it takes a ring of six blank nodes for two rings of
// three, and it throws on some literals inside triple terms. Here a pairing counts only once it has been checked.

import type * as RDF from "@rdfjs/types";

/** A statement flattened to tokens: a blank node is its number in order of appearance, and all else is text. */
type Statement = (string | number)[];

interface Dataset {
  statements: Statement[];
  /** A colour for each blank node. Nodes of different colours are known not to correspond. */
  colours: number[];
}

function tokens(term: RDF.Term, blanks: Map<string, number>): Statement {
  switch (term.termType) {
    case "Quad":
      return ["(", ...[term.subject, term.predicate, term.object, term.graph].flatMap((t) => tokens(t, blanks)), ")"];
    case "BlankNode": {
      const number = blanks.get(term.value) ?? blanks.size;
      blanks.set(term.value, number);
      return [number];
    }
    case "Literal": {
      const tag = [term.language.toLowerCase(), term.direction].filter(Boolean).join("--");
      return [`${JSON.stringify(term.value)}${tag && `@${tag}`}^^<${term.datatype.value}>`];
    }
    case "NamedNode":
      return [`<${term.value}>`];
    case "Variable":
      return [`?${term.value}`];
    case "DefaultGraph":
      return [];
  }
}

function spell(statement: Statement, label: (blank: number) => string | number): string {
  return statement.map((token) => (typeof token === "number" ? `_:${label(token)}` : token)).join(" ");
}

function load(quads: Iterable<RDF.BaseQuad>): Dataset {
  const blanks = new Map<string, number>();
  const distinct = new Map<string, Statement>();
  for (const quad of quads) {
    const statement = tokens(quad, blanks).slice(1, -1);
    distinct.set(spell(statement, String), statement);
  }
  return { statements: [...distinct.values()], colours: new Array(blanks.size).fill(0) };
}

/** The sorted statements, with each blank node named for its colour and its rank among the nodes of that colour. */
function lines({ statements, colours }: Dataset): string[] {
  const counts = new Map<number, number>();
  const labels = colours.map((colour) => {
    const rank = counts.get(colour) ?? 0;
    counts.set(colour, rank + 1);
    return `c${colour}n${rank}`;
  });
  return statements.map((statement) => spell(statement, (blank) => labels[blank] as string)).sort();
}

/** Splits each colour by the statements that its nodes are in. Datasets that share a palette stay comparable. */
function recolour({ statements, colours }: Dataset, palette: Map<string, number>): Dataset {
  const contexts = colours.map((colour) => [String(colour)]);
  for (const statement of statements) {
    for (const token of statement) {
      if (typeof token !== "number") continue;
      contexts[token]?.push(spell(statement, (blank) => (blank === token ? "self" : (colours[blank] as number))));
    }
  }
  return {
    statements,
    colours: contexts.map((context) => {
      const key = context.sort().join("\n");
      const colour = palette.get(key) ?? palette.size;
      palette.set(key, colour);
      return colour;
    }),
  };
}

function sameItems<T>(a: T[], b: T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** Refines the colours until they pair the blank nodes, and guesses only where refinement is stuck. */
function correspond(a: Dataset, b: Dataset): boolean {
  let before: number;
  let after = new Set(a.colours).size;
  do {
    if (sameItems(lines(a), lines(b))) return true;
    const palette = new Map<string, number>();
    a = recolour(a, palette);
    b = recolour(b, palette);
    if (!sameItems([...a.colours].sort(), [...b.colours].sort())) return false;
    before = after;
    after = palette.size;
  } while (after > before);

  const ambiguous = a.colours.findIndex((colour, blank) => a.colours.includes(colour, blank + 1));
  if (ambiguous < 0) return sameItems(lines(a), lines(b));
  const singleOut = ({ statements, colours }: Dataset, chosen: number): Dataset => ({
    statements,
    colours: colours.map((colour, blank) => (blank === chosen ? after : colour)),
  });
  return b.colours.some(
    (colour, blank) => colour === a.colours[ambiguous] && correspond(singleOut(a, ambiguous), singleOut(b, blank)),
  );
}

/** The sorted, distinct statements as text, with blank nodes numbered in order of appearance. For showing a diff. */
export function listStatements(quads: Iterable<RDF.BaseQuad>): string[] {
  return load(quads)
    .statements.map((statement) => spell(statement, String))
    .sort();
}

/** Whether two datasets are isomorphic. Order, duplicates and the case of language tags do not count. */
export function isomorphic(first: Iterable<RDF.BaseQuad>, second: Iterable<RDF.BaseQuad>): boolean {
  const [a, b] = [load(first), load(second)];
  // Most datasets that agree do so in the same order.
  const isSame = (statement: Statement, index: number) => sameItems(statement, b.statements[index] as Statement);
  if (a.statements.length === b.statements.length && a.statements.every(isSame)) return true;
  // Blank nodes aside, the statements must agree. Checking that first spares a search that cannot succeed.
  const shapes = ({ statements }: Dataset) => statements.map((statement) => spell(statement, () => "")).sort();
  return sameItems(shapes(a), shapes(b)) && correspond(a, b);
}
