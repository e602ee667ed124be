// Handing a dump on, on one thread: as Parquet against DuckDB, and as CSV or in parts against `convert`.
// The dump is generated like Wikidata's, and never repeats. Every side writes files.

import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Digest, Digester } from "../data/digest.js";
import { digestFile, digestTexts, type Input } from "../data/document.js";
import { writeEntities } from "../data/entities.js";
import { compare, type Side } from "../harness/comparison.js";
import { type CommandLine, run } from "../harness/process.js";
import { loadRidley, ridleyCommand } from "../harness/product.js";
import type { Context, Section } from "../harness/section.js";
import { atLeast, atMost, judge, judgeLead } from "../harness/targets.js";
import { formatBytes, formatRatio, MB, rowOf } from "../report/figures.js";
import type { Case } from "../report/results.js";

const SIZE = 500 * MB;
/** Each side is checked on a dump of this size. */
const PROBE_SIZE = 3 * MB;
const PARTS = 10;

/** One way to write a dump. */
interface Task extends Pick<Side, "name" | "role" | "runs"> {
  /** That of its file, or "" for a folder. */
  readonly extension: string;
  command(dump: Input, output: string, context: Context): CommandLine;
  /** The statements that its output holds. */
  digest(output: string, context: Context): Promise<Digest>;
}

type Row = [subject: string, predicate: string, object: string, kind: string, datatype: string, language: string];

function sqlText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

async function rowsOf<Cells>(sql: string, { children }: Context): Promise<Cells[]> {
  return (await children.run("duckdb", { sql })).rows as Cells[];
}

/** Reads Ridley's table back with DuckDB. */
async function digestTable(source: string, context: Context): Promise<Digest> {
  const { factory } = await loadRidley();
  const node = (cell: string) => (cell.startsWith("_:") ? factory.blankNode(cell.slice(2)) : factory.namedNode(cell));
  const digester = new Digester();
  for (const [subject, predicate, object, kind, datatype, language] of await rowsOf<Row>(`FROM ${source}`, context)) {
    const value = kind === "literal" ? factory.literal(object, language ?? factory.namedNode(datatype)) : node(object);
    digester.add(factory.quad(node(subject), factory.namedNode(predicate), value));
  }
  return digester.finish();
}

const PARQUET: Task = {
  name: "table, to Parquet",
  role: "ridley",
  runs: 3,
  extension: ".parquet",
  command: ({ path }, output) => ridleyCommand("table", [path, "-o", output]),
  digest: (output, context) => digestTable(`read_parquet(${sqlText(output)})`, context),
};

/** The lines are read whole, with a delimiter that N-Triples never holds, and their terms are left as they are spelled. */
const DUCKDB: Task = {
  name: "DuckDB",
  role: "peer",
  runs: 2,
  extension: ".parquet",
  command({ path }, output, { children }) {
    const dialect = "auto_detect = false, header = false, delim = chr(1), quote = '', escape = ''";
    const lines = `read_csv(${sqlText(path)}, ${dialect}, columns = {line: 'VARCHAR'})`;
    // This takes half the time of finding the first two spaces and slicing there.
    const cut = `SELECT string_split(line, ' ') AS words FROM ${lines}`;
    const rows = `SELECT words[1] AS s, words[2] AS p, array_to_string(words[3:-2], ' ') AS o FROM (${cut})`;
    const sql = `COPY (${rows}) TO ${sqlText(output)} (FORMAT parquet, COMPRESSION snappy)`;
    return [process.execPath, ...children.nodeArguments("duckdb", { sql })];
  },
  async digest(output, context) {
    const rows = await rowsOf<string[]>(`FROM read_parquet(${sqlText(output)})`, context);
    return digestTexts([rows.map((terms) => `${terms.join(" ")} .\n`).join("")]);
  },
};

const CSV: Task = {
  name: "table, to CSV",
  role: "ridley",
  runs: 3,
  extension: ".csv",
  command: ({ path }, output) => ridleyCommand("table", [path, "-o", output]),
  digest: (output, context) => digestTable(`read_csv(${sqlText(output)}, header = true, all_varchar = true)`, context),
};

const CONVERT: Task = {
  name: "convert",
  role: "ridley",
  runs: 3,
  extension: ".nt",
  command: ({ path }, output) => ridleyCommand("convert", [path, "-o", output]),
  digest: (output) => digestFile(output, "ntriples"),
};

const SPLIT: Task = {
  name: "split",
  role: "ridley",
  runs: 3,
  extension: "",
  command: ({ path, statements }, output) =>
    ridleyCommand("split", [path, "--statements", String(Math.ceil(statements / PARTS)), "-o", join(output, "{}.nt")]),
  digest: (output) => digestTexts(readdirSync(output).map((name) => readFileSync(join(output, name), "utf8"))),
};

async function handOn(context: Context): Promise<Case> {
  const { workspace, scale } = context;
  const input = writeEntities(workspace, SIZE * scale);
  const probe = writeEntities(workspace, Math.min(PROBE_SIZE, SIZE * scale));
  const expected = await digestFile(probe.path, "ntriples");
  const sizes = new Map<Task, number>();
  const sideOf = (task: Task): Side => {
    const output = workspace.reserve(task.extension);
    // An output is removed at once, so that no later run pays for replacing it or for writing it out.
    const remove = (): void => rmSync(output, { recursive: true, force: true });
    return {
      ...task,
      input,
      async check() {
        await run(task.command(probe, output, context));
        return { actual: await task.digest(output, context).finally(remove), expected };
      },
      async time() {
        const sample = await run(task.command(input, output, context));
        sizes.set(task, statSync(output).size);
        remove();
        return sample;
      },
    };
  };
  const title = `${formatBytes(input.bytes)} like Wikidata`;
  const result = await compare(title, [PARQUET, DUCKDB, CONVERT, CSV, SPLIT].map(sideOf), context);
  const [own, rival] = [sizes.get(PARQUET), sizes.get(DUCKDB)];
  if (own && rival)
    result.notes.push(`Ridley's Parquet file has ${formatBytes(own)}, and DuckDB's ${formatBytes(rival)}.`);
  judgeLead(result, PARQUET.name, [DUCKDB.name], atLeast(2, 4));
  judge(result, "Size of the Parquet file over DuckDB's", own && rival && own / rival, atMost(1, formatRatio));
  judge(
    result,
    `Peak memory of ${PARQUET.name}`,
    rowOf(result, PARQUET.name)?.peakBytes,
    atMost(300 * MB, formatBytes),
  );
  judgeLead(result, CSV.name, [CONVERT.name], atLeast(0.5));
  judgeLead(result, SPLIT.name, [CONVERT.name], atLeast(0.8));
  return result;
}

export const tables: Section = {
  name: "tables",
  title: "Tables and parts",
  layout: "figures",
  async *run(context) {
    yield await handOn(context);
  },
};
