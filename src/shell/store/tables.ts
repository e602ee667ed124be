// Version 1 of the stored format, to and from a model. docs/reference/shell.md describes it, and it may never change.
//
// Text crosses as bytes in both directions, as the driver cuts a string at NUL and drops a leading U+FEFF.

import type * as RDF from "@rdfjs/types";
import type { Database, Statement } from "node-sqlite3-wasm";
import { factory } from "ridley";
import { Model } from "ridley/model";

/** "RDLY". */
export const APPLICATION_ID = 0x52444c59;
export const SCHEMA_VERSION = 1;

const SCHEMA = `
PRAGMA application_id = ${APPLICATION_ID};
PRAGMA user_version = ${SCHEMA_VERSION};
CREATE TABLE terms (
  id        INTEGER PRIMARY KEY,
  kind      TEXT NOT NULL,
  value     TEXT NOT NULL,
  datatype  INTEGER REFERENCES terms,
  language  TEXT,
  direction TEXT,
  subject   INTEGER REFERENCES terms,
  predicate INTEGER REFERENCES terms,
  object    INTEGER REFERENCES terms
);
CREATE TABLE graphs (
  name      INTEGER PRIMARY KEY REFERENCES terms
);
CREATE TABLE quads (
  graph     INTEGER NOT NULL REFERENCES graphs,
  subject   INTEGER NOT NULL REFERENCES terms,
  predicate INTEGER NOT NULL REFERENCES terms,
  object    INTEGER NOT NULL REFERENCES terms
);
CREATE TABLE prefixes (
  name      TEXT PRIMARY KEY NOT NULL,
  iri       TEXT NOT NULL
);`;

const KINDS = {
  NamedNode: "iri",
  BlankNode: "blank",
  Literal: "literal",
  Quad: "triple",
  DefaultGraph: "default",
  Variable: "variable",
} as const;

/** What a store holds. `graphs` names every graph, empty or not. */
export interface Contents {
  readonly model: Model;
  readonly graphs: readonly RDF.Quad_Graph[];
}

interface TermRow {
  id: number;
  kind: string;
  value: Uint8Array;
  datatype: number | null;
  language: Uint8Array | null;
  direction: "ltr" | "rtl" | null;
  subject: number | null;
  predicate: number | null;
  object: number | null;
}

type Cell = number | string | Uint8Array | null;

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

function encode(text: string): Uint8Array {
  if (!text.isWellFormed()) throw new Error(`${JSON.stringify(text)} holds half a surrogate pair`);
  return Buffer.from(text);
}

function withStatement(database: Database, sql: string, work: (statement: Statement) => void): void {
  const statement = database.prepare(sql);
  try {
    work(statement);
  } catch (error) {
    try {
      statement.finalize();
    } catch {
      // SQLite reports the failure of the last step again.
    }
    throw error;
  }
  statement.finalize();
}

/** Gives each term a row when it is first met, after the rows of its parts. */
function termNumberer(insert: Statement): (term: RDF.Term) => number {
  const tables = new Map<string, Map<string, number>>();
  let count = 0;
  const numberOf = (term: RDF.Term): number => {
    const { termType, value } = term;
    const suffix = termType === "Literal" && [numberOf(term.datatype), term.language, term.direction || null];
    const parts = termType === "Quad" && [term.subject, term.predicate, term.object].map(numberOf);
    const group = suffix ? suffix.join(" ") : termType;
    const table = tables.get(group) ?? new Map<string, number>();
    const key = parts ? parts.join(" ") : value;
    const known = table.get(key);
    if (known) return known;

    if (termType === "Quad" && term.graph.termType !== "DefaultGraph") throw new Error("a triple term has a graph");
    tables.set(group, table.set(key, ++count));
    const [datatype = null, language, direction = null] = suffix || [];
    const tag = language ? encode(`${language}`) : null;
    const row: Cell[] = [count, KINDS[termType], encode(value), datatype, tag, direction];
    insert.run([...row, ...(parts || [null, null, null])]);
    return count;
  };
  return numberOf;
}

/** Fills an empty database, in one transaction. */
export function writeTables(database: Database, { model, graphs }: Contents): void {
  database.exec(`BEGIN; ${SCHEMA}`);
  withStatement(
    database,
    "INSERT INTO terms VALUES (?, ?, CAST(? AS TEXT), ?, CAST(? AS TEXT), ?, ?, ?, ?)",
    (terms) => {
      const numberOf = termNumberer(terms);
      for (const graph of graphs) database.run("INSERT INTO graphs VALUES (?)", numberOf(graph));
      withStatement(database, "INSERT INTO quads VALUES (?, ?, ?, ?)", (quads) => {
        for (const { graph, subject, predicate, object } of model)
          quads.run([graph, subject, predicate, object].map(numberOf));
      });
    },
  );
  for (const binding of model.prefixes) {
    database.run("INSERT INTO prefixes VALUES (CAST(? AS TEXT), CAST(? AS TEXT))", binding.map(encode));
  }
  database.exec("COMMIT");
}

/** Reads a database. Each blank node gets the label that `relabel` gives for the stored one. */
export function readTables(database: Database, relabel: (label: string) => string): Contents {
  const each = <Row>(sql: string, take: (row: Row) => void): void =>
    withStatement(database, sql, (statement) => {
      for (const row of statement.iterate()) take(row as Row);
    });
  const terms: RDF.Term[] = [];
  const term = <Kind extends RDF.Term>(id: number | null): Kind => {
    const found = terms[id ?? -1];
    if (!found) throw new Error(`it is damaged: the term ${id} is missing`);
    return found as Kind;
  };
  const make = (row: TermRow): RDF.Term => {
    const value = decoder.decode(row.value);
    switch (row.kind) {
      case KINDS.NamedNode:
        return factory.namedNode(value);
      case KINDS.BlankNode:
        return factory.blankNode(relabel(value));
      case KINDS.Literal:
        if (!row.language) return factory.literal(value, term<RDF.NamedNode>(row.datatype));
        return factory.literal(value, { language: decoder.decode(row.language), direction: row.direction });
      case KINDS.Quad:
        return factory.quad(term(row.subject), term(row.predicate), term(row.object));
      case KINDS.DefaultGraph:
        return factory.defaultGraph();
      case KINDS.Variable:
        return factory.variable(value);
      default:
        throw new Error(`it is damaged: the term ${row.id} is of an unknown kind`);
    }
  };

  const model = new Model({ carets: true });
  const graphs: RDF.Quad_Graph[] = [];
  each<TermRow>(
    `SELECT id, kind, CAST(value AS BLOB) AS value, datatype, CAST(language AS BLOB) AS language, direction,
      subject, predicate, object FROM terms ORDER BY id`,
    (row) => {
      terms[row.id] = make(row);
    },
  );
  each<{ name: number }>("SELECT name FROM graphs ORDER BY name", ({ name }) => graphs.push(term(name)));
  each<Record<"graph" | "subject" | "predicate" | "object", number>>(
    "SELECT graph, subject, predicate, object FROM quads ORDER BY rowid",
    (row) => model.add(factory.quad(term(row.subject), term(row.predicate), term(row.object), term(row.graph))),
  );
  each<Record<"name" | "iri", Uint8Array>>(
    "SELECT CAST(name AS BLOB) AS name, CAST(iri AS BLOB) AS iri FROM prefixes ORDER BY rowid",
    ({ name, iri }) => model.prefixes.set(decoder.decode(name), decoder.decode(iri)),
  );
  return { model, graphs };
}
