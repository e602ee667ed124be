// The SQLite store: what it keeps, what it refuses, and what survives a kill or a second shell.

import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, lstatSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import sqlite from "node-sqlite3-wasm";
import { factory, parse } from "ridley";
import { expect } from "vitest";
import { type Folder, MANY, MANY_COUNT, test, until } from "../cli/fixtures.js";
import { hideUserFiles, TestShell, withPeople } from "./fixtures.js";

hideUserFiles();

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Written by the first release, and never to be made again. It holds `EVERY_KIND` and the empty graph `empty`. */
const VERSION_1 = pathOf("version-1.db");
const EVERY_KIND = readFileSync(pathOf("version-1.trig"), "utf8");

function expectEveryKind(shell: TestShell): void {
  expect(
    [...shell.model].map(({ subject, predicate, object, graph }) => factory.quad(subject, predicate, object, graph)),
  ).toEqual(parse(EVERY_KIND, { blankPrefix: "f1_" }));
  expect(shell.graphs.map((graph) => graph.value)).toEqual([
    "urn:ridley:graph:empty",
    "",
    "urn:ridley:graph:g",
    "f1_g",
  ]);
  expect([...shell.model.prefixes].slice(3)).toEqual([
    ["xsd", "http://www.w3.org/2001/XMLSchema#"],
    ["", "http://example.org/"],
    ["é", "http://example.org/é#"],
  ]);
}

async function opened(path: string): Promise<TestShell> {
  const shell = new TestShell();
  await shell.open(path);
  return shell;
}

function alter(path: string, sql: string): void {
  const database = new sqlite.Database(path);
  database.exec(sql);
  database.close();
}

/** Starts a shell that saves a large graph to s.db, and signals it once part of that is on disk. */
async function caughtSaving(folder: Folder, signal: NodeJS.Signals) {
  await (await opened(folder.write({ "many.nt": MANY }).path("s.db"))).ask(
    "create old",
    "add old <a:s> <a:p> 1",
    "save",
  );
  const command = folder.start("shell s.db");
  command.child.stdin.end("drop old\nload many.nt\nsave\n");
  const draftSize = (name: string): number =>
    statSync(folder.path(`${name}/s.db`), { throwIfNoEntry: false })?.size ?? 0;
  await until(() => folder.list().some((name) => name.startsWith(".s.db.saving-") && draftSize(name) > 0));
  command.child.kill(signal);
  return command;
}

test("every kind of term, empty graphs and prefixes are kept", async ({ folder }) => {
  const path = folder.path("s.db");
  await new TestShell().ask("create empty", `load ${pathOf("version-1.trig")} default`, `save ${path}`);
  expectEveryKind(await opened(path));
  expect(folder.list()).toEqual(["s.db"]);
});

test("a file of version 1 opens", async () => {
  expectEveryKind(await opened(VERSION_1));
});

test("the schema is the documented one", async ({ folder }) => {
  await new TestShell().ask(`save ${folder.path("s.db")}`);
  const database = new sqlite.Database(folder.path("s.db"));
  const tables = database.all("SELECT sql FROM sqlite_schema WHERE type = 'table'").map(({ sql }) => `${sql};\n`);
  database.close();
  expect(readFileSync(pathOf("../../docs/reference/shell.md"), "utf8")).toContain(
    `\`\`\`sql\n${tables.join("")}\`\`\``,
  );
});

test("blank nodes of a later process stay apart from those stored", async ({ folder }) => {
  const first = await withPeople(folder);
  first.model.loadSync("_:b1 <http://example.org/zip> 42 .", { blankPrefix: "d1_" });
  await first.ask(`save ${folder.path("s.db")}`);
  const second = await opened(folder.path("s.db"));
  second.model.loadSync("_:b1 <http://example.org/zip> 42 .", { blankPrefix: "d1_" });
  expect((await second.ask(`load ${folder.path("people.ttl")} g`, "find ? ex:zip ?")).trim().split("\n")).toHaveLength(
    4,
  );
});

test.for([
  ["PRAGMA user_version = 2", "its schema is version 2"],
  ["PRAGMA application_id = 0", "the SQLite file of another program"],
  ["", "it is not a store"],
])("after '%s', a file is neither opened nor replaced", async ([sql, message], { folder }) => {
  const path = folder.write({ "s.db": sql ? readFileSync(VERSION_1) : "some notes" }).path("s.db");
  if (sql) alter(path, sql);
  const before = readFileSync(path);
  await expect(opened(path)).rejects.toThrow(message);
  await expect(new TestShell().execute(`save ${path} --force`)).rejects.toThrow(message);
  expect(readFileSync(path)).toEqual(before);
});

test("a damaged store, or one that another program is writing, leaves the shell as it was", async ({ folder }) => {
  const shell = await withPeople(folder);
  const whole = readFileSync(VERSION_1);
  folder.write({ "cut.db": whole.subarray(0, 5000), "holed.db": whole, "busy.db": whole, "busy.db-journal": "\xd9" });
  alter(folder.path("holed.db"), "PRAGMA foreign_keys = OFF; DELETE FROM terms WHERE id = 5");
  await expect(shell.open(folder.path("cut.db"))).rejects.toThrow("malformed");
  await expect(shell.open(folder.path("holed.db"))).rejects.toThrow("the term 5 is missing");
  await expect(shell.open(folder.path("busy.db"))).rejects.toThrow("unfinished changes");
  expect(await shell.ask("list")).toBe("g  7 triples\n");
});

test("a save that fails leaves the earlier state", async ({ folder }) => {
  const shell = await withPeople(folder);
  await shell.ask(`save ${folder.path("s.db")}`);
  const node = factory.namedNode("a:x");
  shell.model.add(factory.quad(node, node, factory.quad(node, node, node, node)));
  await expect(shell.execute("save")).rejects.toThrow("a triple term has a graph");
  expect(await (await opened(folder.path("s.db"))).ask("list")).toBe("g  7 triples\n");
  expect(folder.list()).toEqual(["people.ttl", "s.db"]);
});

test("neither unsaved changes nor another shell's are lost without --force", async ({ folder }) => {
  const path = folder.path("s.db");
  await new TestShell().ask(`save ${path}`);
  const [first, second] = [await opened(path), await opened(path)];
  await first.ask("create one", "save", "save");
  await expect(second.ask("create two", "save")).rejects.toThrow("another program has changed it");
  await expect(second.ask(`open ${path}`)).rejects.toThrow("unsaved changes");
  await expect(new TestShell().ask(`save ${path}`)).rejects.toThrow("a store that is not open");
  expect(await (await opened(path)).ask("list")).toBe("one  0 triples\n");
  await second.ask("save --force");
  expect(await first.ask("create three", `open ${path} --force`, "list")).toBe("two  0 triples\n");
});

test("a link is followed, and permissions are kept", async ({ folder }) => {
  symlinkSync("real.db", folder.path("link.db"));
  const shell = await opened(folder.path("link.db"));
  await shell.ask("save");
  chmodSync(folder.path("real.db"), 0o640);
  await shell.ask("create g", "save");
  expect(lstatSync(folder.path("link.db")).isSymbolicLink()).toBe(true);
  expect(statSync(folder.path("real.db")).mode & 0o777).toBe(0o640);
});

test("after a kill in the middle of a save, the earlier state opens and can be saved", async ({ folder }) => {
  expect(await (await caughtSaving(folder, "SIGKILL")).ended).toBe("SIGKILL");
  const shell = await opened(folder.path("s.db"));
  expect(await shell.ask("list")).toBe("old  1 triple\n");
  await shell.ask("create new", "save");
  expect(folder.list()).toEqual(["many.nt", "s.db"]);
});

test("of two shells that save at once, one wins and the other is told", async ({ folder }) => {
  const slow = await caughtSaving(folder, "SIGSTOP");
  await (await opened(folder.path("s.db"))).ask("create quick", "save").finally(() => slow.child.kill("SIGCONT"));
  expect(await slow.ended).toBe(1);
  expect(slow.seen.stderr).toContain(`loaded ${MANY_COUNT} triples`);
  expect(slow.seen.stderr).toContain("another program has changed it");
  expect(await (await opened(folder.path("s.db"))).ask("list")).toBe("old    1 triple\nquick  0 triples\n");
});

test("without the driver, only a store fails", async ({ folder }) => {
  cpSync(pathOf("../../dist"), folder.path("dist"), { recursive: true, filter: (path) => !/dist.types/.test(path) });
  mkdirSync(folder.path("node_modules"));
  symlinkSync(pathOf("../../node_modules/@zazuko"), folder.path("node_modules/@zazuko"));
  const options = { cwd: folder.root, input: "create g\nlist\nsave s.db\n", encoding: "utf8" } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["dist/cli.cjs", "shell"], options);
  expect([status, stdout]).toEqual([1, "g  0 triples\n"]);
  expect(stderr).toMatch(/^ridley: line 3: .*npm install node-sqlite3-wasm\n$/);
});
