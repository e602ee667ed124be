import { readFileSync, statSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { BAD, badMessage, failure, misuse, success, test, until } from "./fixtures.js";

const UGLY = "# Note\n<s> <p> 1;<q> 2.\n";
const NEAT = "# Note\n<s> <p> 1 ;\n    <q> 2 .\n";

test("prints files and standard input, and goes on after an error", async ({ folder }) => {
  folder.write({ "bad.ttl": BAD, "a.ttl": UGLY, "a.nt": "<a:s> <a:p> <a:o> .\n" });
  expect(await folder.run("format bad.ttl a.ttl a.nt -", "<g>{<s> <p> 1}")).toEqual(
    failure(
      `${badMessage("bad.ttl", 1)}a.nt: not formatted, as it is N-Triples: to make Turtle of it, use ridley sort\n`,
      `${NEAT}<g> {\n    <s> <p> 1\n}\n`,
    ),
  );
});

test("prints each statement of a pipe as it arrives, once it has seen the habits", async ({ folder }) => {
  const { child, seen, ended } = folder.start("format");
  const start = NEAT.repeat(3000);
  child.stdin.write(`${start}<s> <p> 1;\n<q> 4.\n`);
  await until(() => seen.stdout.includes("4 ."));
  child.stdin.end("<t> <p> 3.");
  expect([await ended, seen.stdout === `${start}<s> <p> 1 ;\n    <q> 4 .\n<t> <p> 3 .\n`]).toEqual([0, true]);
});

test.for(["convert", "sort"])("accepts what %s writes", async (command, { folder }) => {
  const long = `"${"x".repeat(120)}"`;
  const turtle = `<a:s> a <a:C>, <a:D>; <a:p> [<a:q> 1, ${long}], [<a:q> (1 [<a:r> 2] (3))], 4, [<a:q> 5]; <a:q> 6, [<a:q> 7].`;
  folder.write({ "in.trig": `${turtle} <a:g> { ${turtle} }`, "in.ttl": turtle });
  for (const extension of ["ttl", "trig"]) {
    expect(await folder.run(`${command} in.${extension} -o out.${extension}`)).toEqual(success());
    expect(await folder.run(`format --check out.${extension}`)).toEqual(success());
  }
});

test("keeps a file's own indentation, unless .editorconfig asks for spaces", async ({ folder }) => {
  const [tabs, two] = ["<s>\n\t<p> 1 .\n", "<s>\n  <p> 1 .\n"];
  folder.write({ "a.ttl": tabs, "d/a.ttl": tabs, "d/b.ttl": two, "d/.editorconfig": "[*]\nindent_style = space\n" });
  expect(await folder.run("format a.ttl d")).toEqual(success(`${tabs}<s>\n    <p> 1 .\n${two}`));
});

test("--check shows the first difference of each file", async ({ folder }) => {
  const many = NEAT.repeat(20_000);
  folder.write({ "a.ttl": UGLY, "b.ttl": NEAT, "c.ttl": NEAT.trim(), "d.ttl": `${many}\t<s> <p> 1 . \n${many}` });
  expect(await folder.run("format --check .")).toEqual(
    failure(
      "a.ttl:2: not formatted\n  - <s> <p> 1;<q> 2.\n  + <s> <p> 1 ;\n" +
        "c.ttl:3: not formatted\n  -     <q> 2 .(end of file)\n  +     <q> 2 .\n" +
        "d.ttl:60001: not formatted\n  - →<s> <p> 1 .·\n  + <s> <p> 1 .\n",
    ),
  );
  expect(folder.read("a.ttl")).toBe(UGLY);
});

test("--write replaces the Turtle and TriG of a folder, and nothing else", async ({ folder }) => {
  const others = { "d/bad.ttl": UGLY + BAD, "d/a.nt": UGLY, "d/a.n3": UGLY, "d/node_modules/a.ttl": UGLY };
  folder.write({ ...others, "d/e/a.trig": UGLY, "d/mark.ttl": `\ufeff${UGLY}`, "d/neat.ttl": NEAT });
  folder.write({ "d/z.ttl.gz": gzipSync(UGLY) });
  const { ino } = statSync(folder.path("d/neat.ttl"));
  expect(await folder.run("format --write d")).toEqual(failure(badMessage("d/bad.ttl", 3)));
  expect([folder.read("d/e/a.trig"), folder.read("d/mark.ttl")]).toEqual([NEAT, `\ufeff${NEAT}`]);
  expect(gunzipSync(readFileSync(folder.path("d/z.ttl.gz"))).toString()).toBe(NEAT);
  for (const [name, text] of Object.entries(others)) expect(folder.read(name)).toBe(text);
  expect(statSync(folder.path("d/neat.ttl")).ino).toBe(ino);
  expect(folder.list("d").filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("--write streams a large file", async ({ folder }) => {
  folder.write({ "a.ttl": `PREFIX unused: <u>\n${UGLY.repeat(30_000)}` });
  expect(await folder.run("format --write --tidy-prefixes a.ttl")).toEqual(success());
  expect(folder.read("a.ttl") === NEAT.repeat(30_000)).toBe(true);
});

test("--write refuses standard input", async ({ folder }) => {
  expect(await folder.run("format --write", UGLY)).toEqual(
    misuse("--write needs the names of files, and cannot rewrite standard input"),
  );
});

test("another encoding is changed only by -o", async ({ folder }) => {
  folder.write({ "a.ttl": Buffer.from(`\ufeff${UGLY}`, "utf16le") });
  expect(await folder.run("format --write a.ttl")).toEqual(
    failure("a.ttl: not formatted, as it is in utf-16le: to rewrite it in UTF-8, name it with -o too\n"),
  );
  expect(await folder.run("format a.ttl -o a.ttl")).toEqual(success());
  expect(folder.read("a.ttl")).toBe(NEAT);
});

test("takes its defaults from .editorconfig", async ({ folder }) => {
  const text = "<s>\n<p> <aaaa>, <bbbb> .\n";
  folder.write({
    ".editorconfig": "root = true\n[*.ttl]\nindent_style = tab\nend_of_line = crlf\n[*.trig]\nindent_size = 2\n",
    "d/.editorconfig": "[*]\nmax_line_length = 20\n",
    "a.ttl": text,
    "d/b.trig": text,
  });
  expect(await folder.run("format a.ttl d/b.trig")).toEqual(
    success("<s>\r\n\t<p> <aaaa>, <bbbb> .\r\n<s>\n  <p>\n    <aaaa>,\n    <bbbb> .\n"),
  );
  expect(await folder.run("format --indent 1 --width 80 d/b.trig -", text)).toEqual(
    success("<s>\n <p> <aaaa>, <bbbb> .\n<s>\r\n <p> <aaaa>, <bbbb> .\r\n"),
  );
});

test("--tidy-prefixes reads a file or a pipe twice", async ({ folder }) => {
  const text = "PREFIX c: <c>\nPREFIX b: <b>\nPREFIX a: <a>\na: a c: .\n";
  const tidy = "PREFIX a: <a>\nPREFIX c: <c>\na: a c: .\n";
  expect(await folder.write({ "a.ttl": text }).run("format --tidy-prefixes a.ttl -", text)).toEqual(
    success(tidy + tidy),
  );
});

test("names an .editorconfig that cannot be read", async ({ folder }) => {
  folder.write({ ".editorconfig": Buffer.from("# café\n", "latin1"), "a.ttl": UGLY });
  const { status, stderr } = await folder.run("format --write a.ttl");
  expect([status, folder.read("a.ttl")]).toEqual([1, UGLY]);
  expect(stderr).toContain("Cannot read the .editorconfig of a.ttl: ");
});
