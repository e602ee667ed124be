// Reads and writes the SQLite file that graphs persist in.
//
// The driver never opens the file itself. Its lock is a folder, which it makes even to read and which outlives a
// killed process; and it takes that lock of its own for a live writer's, so it never rolls a journal back, and reads a
// half-written file as it stands. So it reads a private copy, and writes a draft that then replaces the file.

import {
  chmodSync,
  closeSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Database } from "node-sqlite3-wasm";
import { openFile } from "../../io/open/origin.js";
import { NOTHING, replaceFile, type Stamp, stampOf } from "./conflicts.js";
import { APPLICATION_ID, type Contents, readTables, SCHEMA_VERSION, writeTables } from "./tables.js";

type Driver = typeof Database;

const MAGIC = "SQLite format 3\0";
const HEADER_SIZE = 100;
const VERSION_OFFSET = 60;
const APPLICATION_OFFSET = 68;

export async function loadDriver(): Promise<Driver> {
  try {
    return (await import("node-sqlite3-wasm")).default.Database;
  } catch (cause) {
    if (!/MODULE_NOT_FOUND$/.test(`${(cause as NodeJS.ErrnoException).code}`)) throw cause;
    throw new Error("a store needs the package node-sqlite3-wasm beside ridley: npm install node-sqlite3-wasm", {
      cause,
    });
  }
}

/** The first bytes of a file, with zeros for those that it lacks. */
function headerOf(path: string): Buffer {
  const header = Buffer.alloc(HEADER_SIZE);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return header;
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, header);
    return header;
  } finally {
    closeSync(descriptor);
  }
}

function checkFormat(path: string): void {
  const header = headerOf(path);
  if (header.toString("latin1", 0, MAGIC.length) !== MAGIC) throw new Error("it is not a store, nor any SQLite file");
  const version = header.readInt32BE(VERSION_OFFSET);
  if (header.readInt32BE(APPLICATION_OFFSET) !== APPLICATION_ID || version < 1) {
    throw new Error("it is the SQLite file of another program");
  }
  if (version > SCHEMA_VERSION) {
    throw new Error(`its schema is version ${version}, and this Ridley knows up to ${SCHEMA_VERSION}: upgrade Ridley`);
  }
}

/** Another program's journal holds part of the state, and SQLite would apply it to whatever file took this name. */
function checkJournals(path: string): void {
  if (["-journal", "-wal"].some((ending) => headerOf(path + ending)[0] !== 0)) {
    throw new Error("another program has unfinished changes to it: close that, or let sqlite3 recover the file");
  }
}

function withDatabase<Result>(driver: Driver, path: string, work: (database: Database) => Result): Result {
  const database = new driver(path, { fileMustExist: true });
  try {
    // Nobody else has this file. Without the first setting, the driver cannot read one that was left in WAL mode.
    database.exec("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
    return work(database);
  } finally {
    database.close();
  }
}

/** The contents of a store, or none if the file is missing or empty. */
export async function readStore(
  path: string,
  relabel: (label: string) => string,
): Promise<{ contents?: Contents; stamp: Stamp }> {
  const driver = await loadDriver();
  const stamp = stampOf(path);
  if (stamp === NOTHING) return { stamp };
  checkFormat(path);
  checkJournals(path);
  const folder = mkdtempSync(join(tmpdir(), "ridley-store-"));
  try {
    const copy = join(folder, "copy");
    copyFileSync(path, copy);
    chmodSync(copy, 0o600);
    checkFormat(copy);
    return { contents: withDatabase(driver, copy, (database) => readTables(database, relabel)), stamp };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Replaces a store whose stamp is `known`, and gives the new stamp. A file that is not a store is never replaced. */
export async function writeStore(path: string, known: Stamp, contents: Contents): Promise<Stamp> {
  const driver = await loadDriver();
  if (stampOf(path) !== NOTHING) checkFormat(path);
  checkJournals(path);
  return replaceFile(path, known, (draft) =>
    withDatabase(driver, draft, (database) => writeTables(database, contents)),
  );
}

/** Whether there is a SQLite file at a path, whatever its name. */
export async function isStoreFile(path: string): Promise<boolean> {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  const { file, close } = await openFile(resolve(path));
  close();
  return Buffer.from(file?.head ?? []).toString("latin1", 0, MAGIC.length) === MAGIC;
}
