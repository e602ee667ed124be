// `--strict`: a warning that data was dropped or changed is an error.

import { expect } from "vitest";
import { BAD, ONE, success, test } from "./fixtures.js";

const UNMAPPED = '{"@id": "a:s", "a:p": "one", "amount": 10}';
const REFUSAL = "a.jsonld:1:30: the key 'amount' has no mapping to an IRI (an error under --strict)";

test.for([
  ["convert a.jsonld -o old.nq", 1],
  ["sort a.jsonld -o old.nq", 1],
  ["sort a.jsonld -O turtle", 1],
  ["filter ?s ?p ?o", 1],
  ["count a.jsonld", 1],
  ["stats a.jsonld", 1],
  ["hash a.jsonld", 1],
  ["validate a.jsonld", 1],
  ["diff a.jsonld a.jsonld", 2],
  ["rdf count a.jsonld", 1],
  ["shell", 1],
])("%s refuses an unmapped key", async ([line, status], { folder }) => {
  folder.write({ "a.jsonld": UNMAPPED, "old.nq": "# old\n" });
  const words = line.startsWith("filter") ? ["filter", "?s ?p ?o", "a.jsonld"] : line.split(" ");
  const result = await folder.run([...words, "--strict"], "load a.jsonld g\n", { HOME: folder.root });
  expect(result.stderr).toContain(REFUSAL);
  expect(result.status).toBe(status);
  expect(folder.read("old.nq")).toBe("# old\n");
});

test("check counts every loss as an error", async ({ folder }) => {
  folder.write({ "a.jsonld": UNMAPPED, "b.nt": BAD });
  expect((await folder.run("check --lax a.jsonld b.nt")).status).toBe(0);
  const { status, stderr } = await folder.run("check --lax --strict a.jsonld b.nt");
  expect([status, stderr.split("\n").at(-2)]).toEqual([1, "ridley: 2 errors"]);
});

test("overrules lax reading, and replaces neither the input nor the rejects", async ({ folder }) => {
  folder.write({ "a.nt": ONE + BAD });
  expect((await folder.run("convert a.nt -o a.nt --rejects r.nt --strict")).status).toBe(1);
  expect([folder.list(), folder.read("a.nt")]).toEqual([["a.nt"], ONE + BAD]);
  expect((await folder.run("serdi -l --strict a.nt")).status).toBe(1);
});

test("keeps the comments of a file that is its own output", async ({ folder }) => {
  folder.write({ "a.nt": `# mine\n${ONE}` });
  const { status, stderr } = await folder.run("convert a.nt -o a.nt --strict");
  expect([status, folder.read("a.nt")]).toEqual([1, `# mine\n${ONE}`]);
  expect(stderr).toContain("without its comments (an error under --strict)");
});

test("refuses to leave a file of a folder out unasked, but for the output", async ({ folder }) => {
  folder.write({ "d/a.nt": ONE, "d/b.json": "{}", "d/all.nq": ONE });
  const { status, stderr } = await folder.run("convert d --strict");
  expect([status, stderr.includes("b.json")]).toEqual([1, true]);
  expect((await folder.run("convert d --strict --exclude b.json -o d/all.nq")).status).toBe(0);
});

test("lets a warning pass that is not about lost data", async ({ folder }) => {
  folder.write({ "a.ttl": '{"@id": "a:s", "a:p": "one"}', "b.ttl": ONE });
  expect(await folder.run("convert a.ttl --strict")).toEqual(
    success(ONE, expect.stringContaining("warning: its name")),
  );
  expect(await folder.run("format b.ttl --strict")).toEqual(success(ONE));
});

test("without it, hash says what its digest does not cover", async ({ folder }) => {
  folder.write({ "a.jsonld": UNMAPPED, "b.nt": ONE });
  const [lossy, whole] = [await folder.run("hash a.jsonld"), await folder.run("hash b.nt")];
  expect(lossy.stderr).toContain("the digest does not cover what was dropped or changed at 1:30 (the key 'amount'");
  expect(whole).toEqual(success(lossy.stdout.replace("a.jsonld", "b.nt")));
});

test("lets the warning about a URI template pass, as the IRI is kept", async ({ folder }) => {
  const rdf = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"';
  const description =
    '<rdf:Description xmlns:a="a:" rdf:about="a:é&amp;"><a:p rdf:resource="a:{q}"/></rdf:Description>';
  folder.write({ "a.rdf": `<rdf:RDF ${rdf}>${description}</rdf:RDF>`, "a.jsonld": '{"a:p": {"@id": "a:{q}"}}' });
  const { status, stdout, stderr } = await folder.run("convert a.rdf a.jsonld --strict");
  expect([status, stdout.match(/<a:\\u007Bq\\u007D>/g)?.length]).toEqual([0, 2]);
  expect(stderr.match(/warning: .*?,/g)).toEqual(Array(2).fill("warning: the IRI 'a:{q}' holds '{',"));
});
