// `ridley hash`, `sort -c rdfc` and `sort --stable-labels`.

import { createHash } from "node:crypto";
import { expect } from "vitest";
import { BAD, badMessage, failure, misuse, ONE, QUAD, success, test } from "./fixtures.js";

const TURTLE = '<a:s> <a:p> [ <a:q> "colour"@en-GB ] .';
const CANONICAL = '<a:s> <a:p> _:c14n0 .\n_:c14n0 <a:q> "colour"@en-GB .\n';
const digest = (text, hash = "sha256") => createHash(hash).update(text).digest("hex");

test("hash prints the digest of each input, and goes on after a bad one", async ({ folder }) => {
  folder.write({ "a.ttl": TURTLE, "bad.ttl": BAD, "b.nq": CANONICAL.replaceAll("c14n0", "x") });
  const stdout = `${digest(CANONICAL)}  a.ttl\n${digest(CANONICAL)}  b.nq\n`;
  expect(await folder.run("hash a.ttl bad.ttl b.nq")).toEqual(failure(badMessage("bad.ttl", 1), stdout));
  expect(await folder.run("hash --hash sha384 --drop-graphs", ONE + QUAD)).toEqual(
    success(`${digest(ONE, "sha384")}  <stdin>\n`),
  );
});

test("the limit on work is named by its flag", async ({ folder }) => {
  const ring = "_:a <a:p> _:b . _:b <a:p> _:a .";
  const reason = "telling apart blank nodes that look alike takes more than 3 steps: to go on, raise --max-work\n";
  expect(await folder.run("hash --max-work 3", ring)).toEqual(failure(`<stdin>: ${reason}`));
  expect(await folder.run("sort --stable-labels --max-work 3", ring)).toEqual(failure(`ridley: ${reason}`));
});

test("sort -c rdfc writes, checks and rewrites the canonical form, and no other", async ({ folder }) => {
  folder.write({ "a.ttl": TURTLE, "b.nq": CANONICAL.replaceAll("c14n0", "x") });
  expect(await folder.run("sort -c rdfc a.ttl")).toEqual(success(CANONICAL));
  expect(await folder.run("sort -c rdfc --check b.nq")).toEqual(failure("b.nq:1: not sorted\n"));
  expect(await folder.run("sort -c rdfc --write b.nq")).toEqual(success());
  expect(folder.read("b.nq")).toBe(CANONICAL);
  expect(await folder.run("sort -c rdfc --write a.ttl")).toEqual(
    misuse("-c rdfc writes canonical N-Quads, not Turtle: use --stable-labels in its place"),
  );
  expect((await folder.run("sort -c rdfc -O ntriples", QUAD)).stderr).toContain("--drop-graphs");
});

test("sort --stable-labels does not depend on the input's labels, and is settled by one write", async ({ folder }) => {
  const text = (x, y) => `<#s> <a:p> _:${x}, _:${y}, [ <a:q> <<( _:${x} <a:q> "a"@en-GB )>> ] . _:${y} <a:r> _:${y} .`;
  folder.write({ "a.ttl": text("x", "y"), "b.ttl": text("c14n2", "b1") });
  expect(await folder.run("sort --stable-labels --write a.ttl b.ttl")).toEqual(success());
  expect(folder.read("a.ttl")).toBe(folder.read("b.ttl"));
  expect(folder.read("a.ttl")).toMatch(/<#s>.*_:c14n\d.*\[/s);
  expect(await folder.run("sort --stable-labels --check a.ttl")).toEqual(success());
});

test("sort --stable-labels takes no work where no label is written", async ({ folder }) => {
  expect((await folder.run("sort --stable-labels --max-work 1", "<a:s> <a:p> (0 0 0 0) .")).status).toBe(0);
});

test("sort --write and --check keep the spelling of tags in every syntax, and so the digest", async ({ folder }) => {
  const tags = ["zh-Hant", "zh-cn", "mn-cyrl", "mn-Cyrl"];
  const lines = (list) => list.map((tag) => `<a:s> <a:p> "a"@${tag} .\n`).join("");
  const values = tags.map((tag) => ({ "@value": "a", "@language": tag }));
  const elements = tags.map((tag) => `<p xmlns="a:" xml:lang="${tag}">a</p>`).join("");
  const files = {
    "a.nt": lines(tags),
    "a.ttl": lines(tags),
    "a.jsonld": JSON.stringify({ "@id": "a:s", "a:p": values }),
    "a.rdf": `<r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:about="a:s">${elements}</r:Description>`,
    "b.trig": '<a:g> { <a:s> <a:p> <<( <a:s> <a:p> "a"@mn-Cyrl )>>, ("a"@az-Arab--rtl) }',
  };
  const names = Object.keys(files).join(" ");
  const digests = await folder.write(files).run(`hash ${names}`);
  expect(await folder.run(`sort --write ${names}`)).toEqual(success());
  expect(await folder.run(`hash ${names}`)).toEqual(success(digests.stdout));
  expect(await folder.run(`sort --check ${names}`)).toEqual(success());
  expect(folder.read("a.nt")).toBe(lines(["mn-Cyrl", "mn-cyrl", "zh-cn", "zh-Hant"]));
  for (const name of Object.keys(files)) expect(folder.read(name), name).toContain("mn-Cyrl");
});

test("working memory counts against --max-memory", async ({ folder }) => {
  const values = Array.from({ length: 6000 }, (_, index) => index);
  folder.write({
    "nodes.ttl": values.map((value) => `_:n${value} <a:p> ${value}; <a:q> _:n${value} .`).join("\n"),
    // The lines of this one node take 12 MB, though the model is tiny.
    "hub.ttl": `[] <a:${"p".repeat(2000)}> ${values} .`,
  });
  expect((await folder.run("sort --max-memory 4M nodes.ttl")).status).toBe(0);
  for (const line of [
    "hash hub.ttl",
    "hash nodes.ttl",
    "sort -c rdfc nodes.ttl",
    "sort --stable-labels nodes.ttl",
    "diff nodes.ttl nodes.ttl",
  ]) {
    const { stdout, stderr } = await folder.run(`${line} --max-memory 4M`);
    expect([stdout, stderr], line).toEqual(["", expect.stringMatching(/its limit of 4 MiB.*raise --max-memory/)]);
    expect((await folder.run(`${line} --max-memory 32M`)).status, line).toBe(0);
  }
});

test("sort FILE -o FILE keeps the spelling of tags too, and sorts as --write does", async ({ folder }) => {
  const objects = ["zh-Hant", "zh-cn", "zh", "mn-cyrl", "mn-Cyrl", "az-Arab--rtl"].map((tag) => `"a"@${tag}`);
  const text = [...objects, '<<( <a:s> <a:p> "a"@en-GB )>>'].map((object) => `<a:s> <a:p> ${object} .\n`).join("");
  for (const extension of ["nt", "ttl"]) {
    folder.write({ [`a.${extension}`]: text, [`b.${extension}`]: text });
    await folder.run(`sort a.${extension} -o a.${extension}`);
    await folder.run(`sort --write b.${extension}`);
    expect(folder.read(`a.${extension}`)).toContain("@mn-Cyrl");
    expect(folder.read(`a.${extension}`)).toBe(folder.read(`b.${extension}`));
  }
});
