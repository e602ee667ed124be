// `ridley split`.

import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { splitFile } from "ridley/node";
import { expect } from "vitest";
import { BAD, badMessage, failure, MANY, misuse, success, test, until } from "./fixtures.js";

const lines = (from: number, to: number): string =>
  Array.from({ length: to - from }, (_, index) => `<a:s${from + index}> <a:p> "v" .\n`).join("");

test("makes folders, compresses, and prints each path", async ({ folder }) => {
  expect(await folder.run("split --statements 2 -o p/{}/d.nt.gz", lines(0, 3))).toEqual(
    success("p/000001/d.nt.gz\np/000002/d.nt.gz\n"),
  );
  expect(gunzipSync(readFileSync(folder.path("p/000002/d.nt.gz"))).toString()).toBe(lines(2, 3));
  expect(await folder.run("split --statements 9 -o p/{}/d.nt.gz --force", lines(0, 3))).toMatchObject({ status: 0 });
  expect(folder.list("p")).toEqual(["000001"]);
});

test("--size takes a suffix, and ends a part with the line that fills it", async ({ folder }) => {
  await folder.run("split -I nt --size 700K -o {}.nt", MANY);
  const parts = folder.list().map((name) => folder.read(name));
  expect(parts.join("")).toBe(MANY);
  expect(parts[0].length).toBe(MANY.indexOf("\n", 700 * 1024 - 1) + 1);
});

test("refuses a command line that cannot work", async ({ folder }) => {
  for (const [line, words] of [
    ["--size 1K", "-o must give"],
    ["--size 1K -o a.nt", "with {} for its number"],
    ["-o {}.nt", "say where to cut"],
    ["-o {}.nt --size 1K --by-graph", "cannot be used with"],
    ["-o {}.nt --statements 0", "positive whole number"],
  ]) {
    expect(await folder.run(`split ${line}`, "")).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  }
});

test("old parts are refused, or all replaced with --force", async ({ folder }) => {
  folder.write({ "000001.nt": "old", "000007.nt": "old", "7.nt": "other", "in.nt": lines(0, 1), "bad.nt": BAD });
  expect(await folder.run("split in.nt --statements 1 -o {}.nt")).toEqual(
    misuse("000001.nt and 1 more exist and fit the template: remove them, or replace them with --force"),
  );
  expect(await folder.run("split bad.nt --statements 1 -o {}.nt --force")).toEqual(
    failure(`${badMessage("bad.nt", 1)}ridley: no part was written, and the old parts are unchanged\n`),
  );
  expect(await folder.run("split in.nt --statements 1 -o {}.nt --force")).toEqual(success("000001.nt\n"));
  expect(folder.list()).toEqual(["000001.nt", "7.nt", "bad.nt", "in.nt"]);
  expect(await folder.run("split --statements 1 -o {}.nt --force", "")).toEqual(
    success("", "ridley: there is no statement to write, so no part was written\n"),
  );
  expect(folder.list()).toEqual(["7.nt", "bad.nt", "in.nt"]);
});

test("parts in an input folder are not read, and an input is never replaced", async ({ folder }) => {
  folder.write({ "d/a.nt": lines(0, 2), "d/z.nt": lines(2, 3) });
  expect(await folder.run("split d --statements 2 -o d/p{}.nt")).toEqual(success("d/p000001.nt\nd/p000002.nt\n"));
  for (const input of ["d", "d/p000002.nt"]) {
    expect(await folder.run(`split ${input} --statements 9 -o d/p{}.nt --force`)).toMatchObject({ status: 2 });
  }
  expect(folder.read("d/p000002.nt")).toBe(lines(2, 3));
});

test("a failure leaves only whole parts, and says so", async ({ folder }) => {
  expect(await folder.write({ a: lines(0, 5) + BAD }).run("split a --statements 2 -o p/{}.nt")).toEqual(
    failure(
      `${badMessage("a", 6)}ridley: only 2 whole parts remain, up to p/000002.nt: the rest of the input is in no part\n`,
      "p/000001.nt\np/000002.nt\n",
    ),
  );
  expect(folder.list("p")).toEqual(["000001.nt", "000002.nt"]);
});

test("Ctrl-C leaves only whole parts, after the rejects so far", async ({ folder }) => {
  const running = folder.start("split -I nt --statements 2 -o p/{}.nt --rejects r.nt");
  running.child.stdin.write(lines(0, 1) + BAD + lines(1, 3));
  await until(() => existsSync(folder.path("p/000001.nt")) && folder.list("p").length === 2);
  running.child.kill("SIGINT");
  await running.ended;
  expect(folder.list("p")).toEqual(["000001.nt"]);
  expect(folder.read("r.nt")).toContain(BAD);
});

test("each part declares the prefixes and the base that are in force", async ({ folder }) => {
  const input = "@prefix a: <a:> . a:s a:p 1 . @base <http://e/> . @prefix a: <b:> . <t> a:p 2 . <u> a:p 3 .";
  await folder.run("split --statements 1 --terse --prefix c=c:c -o {}.ttl", input);
  expect(folder.read("000003.ttl")).toBe("@base <http://e/> .\n@prefix c: <c:c> .\n@prefix a: <b:> .\n<u> a:p 3 .\n");
});

test("an object << >> stays with its use wherever a block ends", async ({ folder }) => {
  folder.write({
    "a.ttl": "PREFIX : <a:> :s :p [ :q 1 ] . :t :p << :a :b 1 >> . [ :p << :a :b 2 >> ] :q 3 . :u :p 4 .",
  });
  for (const [name, flags] of Object.entries({ whole: "", small: "-b 3" })) {
    expect((await folder.run(`split a.ttl --statements 2 --terse -o ${name}/{}.ttl ${flags}`)).stderr).toBe("");
    const parts = folder.list(name).map((part) => folder.read(`${name}/${part}`));
    expect(parts.map((text) => text.match(/\b[1-4]\b/g).join(""))).toEqual(["1", "1", "23", "4"]);
  }
});

test("takes the flags of selection, and a shard", async ({ folder }) => {
  folder.write({ "a.nt": lines(0, 8), list: "<a:s1>\n<a:s2>\n<a:s5>\n<a:s6>\n" });
  await folder.run("split a.nt --subjects list --limit 3 --statements 2 -o p/{}.nt");
  expect(folder.list("p").map((name) => folder.read(`p/${name}`))).toEqual([lines(1, 3), lines(5, 6)]);
  await folder.run("split a.nt --shard 2/2 --statements 9 -o {shard}-{}.nt");
  expect(folder.read("2-000001.nt")).toBe((await folder.run("convert a.nt --shard 2/2")).stdout);
});

test("--by-graph names each graph safely, and needs --drop-graphs for a syntax without them", async ({ folder }) => {
  const input = "<a:s> <a:p> <a:o> <a:\u202e\u009b> .\n<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:o> _:g .\n";
  expect(await folder.run("split --by-graph -o {}.nt", input)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--drop-graphs"),
  });
  expect(await folder.run("split --by-graph --drop-graphs -o {}.nt", input)).toEqual(
    success("000001.nt\ta:\\u202E\\u009B\n000002.nt\tDEFAULT\n000003.nt\t_:g\n"),
  );
});

test("--by-graph takes more interleaved graphs than it may open files, and more data than it holds", async ({
  folder,
}) => {
  const line = (index: number): string => `<a:s${index}> <a:p> "${"v".repeat(5000)}" <a:g${index % 200}> .\n`;
  folder.write({ "a.nq": Array.from({ length: 4000 }, (_, index) => line(index)).join("") });
  expect(await folder.shell("ulimit -n 64; ridley split a.nq --by-graph -o 'p/{}.nq' | head -1")).toEqual(
    success("p/000001.nq\ta:g0\n"),
  );
  expect(folder.read("p/000200.nq")).toBe(Array.from({ length: 20 }, (_, index) => line(200 * index + 199)).join(""));
});

test("warns once of a label in two parts, wherever it stands", async ({ folder }) => {
  const others = Array.from({ length: 2000 }, (_, index) => `_:n${index} <a:p> "v" .\n`).join("");
  const warning = expect.stringMatching(
    /^ridley: warning: the blank node _:x is in more than one part.*--skolemize IRI\n$/,
  );
  const split = async (input, flags = "") =>
    (await folder.run(`split --statements 900 -o {}.nq --force ${flags}`, `_:x <a:p> "v" .\n${others}${input}`)).stderr;
  expect(await split("")).toBe("");
  for (const rest of ["_:x", "<a:o> _:x", "<<( <a:s> <a:p> _:x )>>"]) {
    expect(await split(`<a:s> <a:p> ${rest} .\n`)).toEqual(warning);
  }
  expect(await split("<a:s> <a:p> _:x .\n", "--skolemize urn:x:")).toBe("");
});

test("splitFile returns the paths, warns, and says what a failure leaves", async ({ folder }) => {
  folder.write({
    "a.jsonld":
      '{"@context":{"e":"http://e/"},"@graph":[{"@id":"e:a","e:p":{"@id":"_:x"}},{"@id":"e:b","e:p":{"@id":"_:x"}}]}',
    "b.nt": lines(0, 2) + BAD,
  });
  const codes: string[] = [];
  const [template, input] = [folder.path("{}.ttl"), { onWarning: ({ code }) => codes.push(code) }];
  expect(await splitFile(folder.path("a.jsonld"), template, { statements: 1, input, output: { terse: true } })).toEqual(
    [folder.path("000001.ttl"), folder.path("000002.ttl")],
  );
  expect([codes, folder.read("000002.ttl")]).toEqual([["shared-label"], "@prefix e: <http://e/> .\ne:b e:p _:x .\n"]);
  await expect(splitFile(folder.path("b.nt"), template, { size: 1 })).rejects.toMatchObject({ code: "EEXIST" });
  await expect(splitFile(folder.path("b.nt"), template, { size: 1, force: true })).rejects.toThrow("only 1 whole part");
  await expect(splitFile(folder.path("b.nt"), template, {})).rejects.toThrow("exactly one of");
});
