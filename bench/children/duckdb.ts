// Runs statements of SQL in DuckDB, on one thread, and gives the rows of the last.

const SETTINGS = { threads: "1", autoinstall_known_extensions: "false", autoload_known_extensions: "false" };

export async function main({ sql }: { sql: string }): Promise<{ rows: unknown[][] }> {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const connection = await (await DuckDBInstance.create(":memory:", SETTINGS)).connect();
  return { rows: (await connection.runAndReadAll(sql)).getRowsJson() };
}
