// Folders, archives and URLs as inputs, `--out-dir`, and the flags that add to every document.

import { describe, expect } from "vitest";
import { Server } from "../support/servers.js";
import { hasTool } from "../support/tools.js";
import { BAD, misuse, ONE, QUAD, success, TWO, test } from "./fixtures.js";

const XML = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:">
<rdf:Description><a:p>one</a:p></rdf:Description></rdf:RDF>`;

test("a folder stands for its RDF files, in order", async ({ folder }) => {
  folder.write({ "d/z.nt": ONE + TWO, "d/sub/a.xml": XML, "d/pom.xml": "<project/>", "d/notes.txt": BAD });
  const unread = expect.stringContaining("did not read 1 .json or .xml file");
  expect(await folder.run("count --each d")).toEqual(success("1\td/sub/a.xml\n2\td/z.nt\n", unread));
});

test("check reports a folder with no RDF, and goes on", async ({ folder }) => {
  const { status, stdout } = await folder.write({ "d/notes.txt": "", "a.nt": BAD }).run("check --json d a.nt");
  const codes = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).code);
  expect([status, codes]).toEqual([1, ["unreadable", "unexpected-token"]]);
});

test("anonymous nodes of two RDF/XML documents stay apart in one label scope", async ({ folder }) => {
  const result = await folder.write({ "a.rdf": XML }).run("convert -I labels a.rdf a.rdf");
  expect(result).toEqual(success('_:b1 <a:p> "one" .\n_:b2 <a:p> "one" .\n'));
});

test("hundreds of documents still share one label scope, or the prefixes of one output", async ({ folder }) => {
  const names = " a.ttl".repeat(600);
  folder.write({ "a.ttl": "[] <a:p> <a:o> ." });
  const lines = (await folder.run(`convert -I labels${names}`)).stdout.trim().split("\n");
  expect(new Set(lines).size).toBe(600);
  expect((await folder.run(`convert -O ttl --prefix a=a:${names}`)).stdout.match(/@prefix/g)).toHaveLength(1);
});

test("--prefix wins over --prefixes, and both serve reading and writing", async ({ folder }) => {
  folder.write({ "p.ttl": "PREFIX x: <a:> PREFIX y: <old:>" });
  const result = await folder.run("convert --prefixes p.ttl --prefix y=b: -O ttl --terse", "x:s x:p y:o, <b:q> .");
  expect(result.stdout).toMatch(/^@prefix x: <a:> .\n@prefix y: <b:> .\n+x:s x:p y:o ?, y:q .\n$/);
});

test("--graph names only the default graph, on worker threads too", async ({ folder }) => {
  const result = await folder.write({ "a.nq": TWO + QUAD }).run("convert --graph urn:new -j 2 --shard 1/1 a.nq");
  expect(result).toEqual(success(`<a:s> <a:p> "two" <urn:new> .\n${QUAD}`));
});

test("a URL is asked for with the request flags", async ({ folder }) => {
  const server = (await new Server().start()).serve({ "/a": { body: ONE } });
  const result = await folder.run(["convert", "-I", "nt", "-H", "X-Key: 1", `${server.url}/a`]);
  server.close();
  expect(result).toEqual(success(ONE));
  expect(server.seen[0].headers).toMatchObject({
    "x-key": "1",
    accept: expect.stringMatching(/^application\/n-triples,/),
  });
});

describe("--out-dir", () => {
  test("keeps the tree, and goes on after a bad document", async ({ folder }) => {
    folder.write({ "d/a.nt": BAD, "d/sub/b.ttl": TWO + ONE });
    expect((await folder.run("sort d -O nt --out-dir out")).status).toBe(1);
    expect([folder.list("out"), folder.read("out/sub/b.nt")]).toEqual([["sub"], ONE + TWO]);
  });

  test("refuses two documents for one file", async ({ folder }) => {
    const result = await folder.write({ "a.nt": ONE, "a.ttl": TWO }).run("convert a.nt a.ttl --out-dir out");
    expect(result).toEqual(misuse("a.nt and a.ttl would both be written to out/a.nq"));
  });

  test.for([[["filter", "? ? 1", "sub", "--out-dir", "sub"]], [["convert", "a.nq", "sub/a.nq", "--out-dir", "sub"]]])(
    "never replaces an input: %s",
    async ([args], { folder }) => {
      const result = await folder.write({ "a.nq": ONE, "sub/a.nq": TWO }).run(args);
      expect(result).toEqual(misuse("--out-dir would replace the input sub/a.nq: choose another folder"));
      expect(folder.read("sub/a.nq")).toBe(TWO);
    },
  );
});

describe.skipIf(!hasTool("zip"))("an archive", () => {
  test("becomes a folder, which its members cannot leave", async ({ folder }) => {
    folder.write({ "a.nt": ONE, "in/b.nt": TWO });
    const result = await folder.shell("cd in && tar czPf x.tgz ../a.nt && ridley convert x.tgz b.nt --out-dir .");
    expect([result, folder.read("in/x/a.nq")]).toEqual([success(), ONE]);
  });

  test.for(["zip -q -", "tar c"])("made by %s and cut short is an error under --lax", async (command, { folder }) => {
    folder.write({ "a.nt": ONE.repeat(40) });
    const result = await folder.shell(`${command} a.nt > whole; head -c -30 whole | head -c 700 | ridley count --lax`);
    expect(result).toMatchObject({ stdout: "", stderr: expect.stringContaining("cut short") });
    expect(result.status).not.toBe(0);
  });
});
