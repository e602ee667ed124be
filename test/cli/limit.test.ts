// `--limit`, in the commands that have it.

import { expect } from "vitest";
import { Server } from "../support/servers.js";
import { BAD, MANY, misuse, ONE, success, TWO, test } from "./fixtures.js";

test("it takes the first statements of all the inputs, and opens no later one", async ({ folder }) => {
  folder.write({ "a.nt": TWO, "b.nt": ONE + BAD, "c.nt.gz": "damaged" });
  const run = (command) => folder.run(`${command} --limit 2 a.nt b.nt c.nt.gz`);
  expect(await run("convert --jobs 2")).toEqual(success(TWO + ONE));
  expect(await run("convert --block-size 3 --lax --strict")).toEqual(success(TWO + ONE));
  expect(await run("count")).toEqual(success("2\n"));
  expect(await run("sort -O ntriples")).toEqual(success(ONE + TWO));
  expect(JSON.parse((await run("stats --json")).stdout).statements).toBe(2);
  expect(await run("convert --out-dir out")).toEqual(success());
  expect(folder.list("out")).toEqual(["a.nq", "b.nq"]);
  expect(await folder.run("convert --limit 0 b.nt c.nt.gz")).toEqual(success());
  expect(await folder.run("convert --limit 1 --shard 1/1 b.nt")).toEqual(success(ONE));
});

test("it counts what a filter and a choice of subjects let through", async ({ folder }) => {
  const input = MANY + ONE + TWO;
  expect(await folder.run(["filter", "--limit", "1", "<a:s> ?p ?o"], input + BAD)).toEqual(success(ONE));
  expect(await folder.run(["convert", "--limit", "1", "--where", '?s ?p "two"'], input)).toEqual(success(ONE));
});

test("it ends the reading of a pipe and of a download that do not end", async ({ folder }) => {
  expect(await folder.shell(`{ yes '${ONE.trim()}' || true; } | ridley count --limit 1000`)).toEqual(success("1000\n"));
  const server = await new Server().start();
  server.serve({ "/a.nt": (_, response) => void response.write(ONE + TWO) });
  expect(await folder.run(`convert --limit 2 ${server.url}/a.nt ${server.url}/b.nt`)).toEqual(success(ONE + TWO));
  expect(server.log).toEqual(["GET /a.nt"]);
  server.close();
});

test("it never cuts short a file in place", async ({ folder }) => {
  folder.write({ "a.nt": TWO + ONE });
  for (const flag of ["--write", "--check"]) {
    expect(await folder.run(`sort --limit 1 ${flag} a.nt`)).toEqual(
      misuse("--limit cannot go with --check or --write, which are for whole files"),
    );
  }
  expect(await folder.run("convert --limit 1 a.nt -o ./a.nt")).toEqual(
    misuse("--limit would cut short ./a.nt, which is an input: give -o another file"),
  );
  expect(folder.read("a.nt")).toBe(TWO + ONE);
  for (const value of ["-1", "1.5", "ten"]) expect((await folder.run(`count --limit=${value} a.nt`)).status).toBe(2);
});
