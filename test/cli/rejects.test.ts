// `--rejects`: what is saved, and that it can be read again once mended.

import { readFileSync, symlinkSync } from "node:fs";
import { parse } from "ridley";
import { expect } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { BAD, ONE, success, TWO, test } from "./fixtures.js";

test("saves the bad lines as they are, however the work is shared", async ({ folder }) => {
  // Each range of the file then begins with what looks like another kind of document.
  const junk = "<html> junk\n".repeat(40);
  folder.write({ "in.nt": ONE + BAD + junk + TWO });
  const saved = async (flags: string) => {
    const { status, stdout } = await folder.run(`convert in.nt --rejects bad.nt ${flags}`);
    return [status, stdout, readFileSync(folder.path("bad.nt"), "utf8")] as const;
  };
  expect(await saved("-j 2 -b 7")).toEqual([0, ONE + TWO, BAD + junk]);
  const [first, second] = [await saved("--shard 1/2"), await saved("--shard 2/2")];
  expect([first[1] + second[1], first[2] + second[2]]).toEqual([ONE + TWO, BAD + junk]);
  expect((await folder.run("convert in.nt --lax --shard 2/2")).stdout).toBe(TWO);
});

test.for(["convert -b 5", "sort"])(
  "of %s has the directives and graphs that its statements need",
  async (line, { folder }) => {
    const long = "x".repeat(600);
    const text = `@base <a:/> . @prefix : <a:one#> .
:a :p "${long}" ; :q <r>BAD .
:b :p 1 .
:g { :c :p 2 . :d :p BAD 3 }
PREFIX : <a:two#>BAD
:e :p 4 .
`;
    const { stderr } = await folder.write({ "in.trig": text }).run(`${line} in.trig --rejects bad.trig`);
    expect(stderr).toContain("4 bad statements skipped, 0 errors repaired");
    const mended = readFileSync(folder.path("bad.trig"), "utf8").replaceAll("BAD", "");
    const integer = (value: number): string => `"${value}"^^<http://www.w3.org/2001/XMLSchema#integer>`;
    expect(await folder.run("convert", mended)).toEqual(
      success(`<a:one#a> <a:one#p> "${long}" .
<a:one#a> <a:one#q> <a:/r> .
<a:one#d> <a:one#p> ${integer(3)} <a:one#g> .
<a:two#e> <a:two#p> ${integer(4)} .
`),
    );
  },
);

test("will not replace an input", async ({ folder }) => {
  const { status } = await folder.write({ "in.nt": BAD }).run("count in.nt --rejects ./in.nt");
  expect([status, readFileSync(folder.path("in.nt"), "utf8")]).toEqual([2, BAD]);
});

test("will not replace any other file that the command uses, by any name", async ({ folder }) => {
  folder.write({ "in.nt": BAD, "pattern.txt": "?s ?p ?o", "names.ttl": "@prefix a: <a:> ." });
  symlinkSync(".", folder.path("here"));
  symlinkSync("out.nt", folder.path("dangling.nt"));
  const lines = [
    "filter -f pattern.txt in.nt --rejects in.nt",
    "filter -f pattern.txt in.nt --rejects pattern.txt",
    "convert in.nt --prefixes names.ttl --rejects names.ttl",
    "convert in.nt -o out.nt --rejects here/out.nt",
    "convert in.nt -o out.nt --rejects dangling.nt",
    "convert in.nt --out-dir out --rejects out/in.nq",
  ];
  for (const line of lines) expect((await folder.run(line)).stderr, line).toMatch(/^ridley: --rejects .ould replace/);
});

test("keeps the prefixes and the labels of several inputs apart", async ({ folder }) => {
  folder.write({
    "a.ttl": '@prefix : <a:> .\n_:x :p "_:x" BAD .\n',
    "b.ttl": "_:x :p given:o .\n",
  });
  await folder.run("convert a.ttl b.ttl --prefix given=c: --rejects bad.ttl");
  const saved = readFileSync(folder.path("bad.ttl"), "utf8").replace("BAD", "");
  expect((await folder.run("convert --lax", saved)).stdout).toBe('_:f1_x <a:p> "_:x" .\n');
  expect(await folder.run("convert", saved.replace("?", "<b:>"))).toEqual(
    success('_:f1_x <a:p> "_:x" .\n_:f2_x <b:p> <c:o> .\n'),
  );
});

test.for(["convert", "convert -b 3"])(
  "of RDF/XML is a document that %s reads once mended",
  async (line, { folder }) => {
    const text = `<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY e "http://e/"> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="&e;" xml:base="http://b/" xml:lang="en">
  <rdf:Description rdf:about="s" xml:base="in/">
    <e:p>kept</e:p> <rdf:li>kept</rdf:li>
    <rdf:li BAD="">second</rdf:li>
    <e:p rdf:parseType="Resource" xml:lang="fr"><e:q BAD="">é</e:q></e:p>
    <e:q><rdf:Description rdf:about="o" BAD=""/></e:q>
  </rdf:Description>
  <rdf:Description rdf:about="&e;t" BAD=""><e:p rdf:resource="o"/></rdf:Description>
</rdf:RDF>`;
    const mend = (document: string): string => document.replaceAll(' BAD=""', "");
    const lines = ({ stdout }: { stdout: string }): string[] => stdout.trimEnd().split("\n");
    const clean = await folder.write({ "in.rdf": text }).run(`${line} in.rdf --rejects bad.rdf`);
    expect(clean.stderr).toContain("4 bad statements skipped");
    const mended = await folder.run("convert", mend(readFileSync(folder.path("bad.rdf"), "utf8")));
    expect([...lines(clean), ...lines(mended)].sort()).toEqual(lines(await folder.run("convert", mend(text))).sort());
  },
);

const ADDRESSES = ':ann :address [ :city "Oslo" ] .\n:bob :address _:b1 .\n_:b1 :city Paris .\n';

test("has the label that the output has given to a renamed node", async ({ folder }) => {
  const { stdout } = await folder.write({ "in.ttl": ADDRESSES }).run("convert in.ttl --prefix =a: --rejects bad.ttl");
  expect(stdout).toContain("<a:bob> <a:address> _:B1 .");
  expect(folder.read("bad.ttl")).toBe("@prefix : <a:> .\n_:B1 :city Paris .\n");
});

test("keeps a label that is first met in skipped text apart from later nodes, and keeps the text", async ({
  folder,
}) => {
  const skipped = `<a:s> <a:p> bad _:b1 "\0${"x".repeat(70_000)}" .\n`.repeat(2);
  await folder.write({ "in.ttl": `${skipped}[] <a:p> 1 .` }).run("convert in.ttl --rejects bad.ttl");
  expect(folder.read("bad.ttl")).toBe(skipped.replaceAll("_:b1", "_:B1"));
});

test.for([
  ["sort", "sorted TriG may drop or change their labels, so the rejects cannot be merged"],
  ["sort -c rdfc", "-c rdfc gives them new labels"],
  ["sort --stable-labels -O nquads", "--stable-labels gives them new labels"],
  ["convert --ascii", "--ascii may respell their labels"],
  ["convert two.nt --out-dir out -O nquads", "each output has labels of its own"],
])("%s warns that labels do not match, if the rejects have any", async ([line, warning], { folder }) => {
  const errors = async (text) =>
    (await folder.write({ "in.nt": text, "two.nt": text }).run(`${line} in.nt --rejects bad.nt`)).stderr;
  expect(await errors("_:é <a:p> bad .\n")).toContain(warning);
  expect(await errors(BAD)).not.toContain("blank nodes");
});

test.for([
  ["ttl", '[] <a:p> 1 .\n<a:s> <a:p> "Ann ; <a:q> _:b1 ; <a:r> "x" .\n'],
  ["jsonld", '[\n{"a:p": 1},\n{"a:p": "Ann, "a:q": {"@id": "_:b1"}, "a:r": "x"}\n]'],
])("finds a label after a lost quote in .%s", async ([extension, text], { folder }) => {
  await folder.write({ [`in.${extension}`]: text }).run(`convert in.${extension} --rejects bad`);
  expect(folder.read("bad").match(/_:\w+/g)).toEqual(["_:B1"]);
});

test("merged with the output, duplicates only the nodes with no label that precede an error", async ({ folder }) => {
  const text = "_:b2 <a:p> [ <a:q> _:b1 ; <a:r> BAD _:b2 ] .";
  await folder.write({ "in.ttl": text }).run("convert in.ttl --rejects bad.ttl -o out.nt");
  const mended = folder.read("bad.ttl").replace("BAD", "");
  const { stdout } = await folder.write({ "bad.ttl": mended }).run("convert -I labels out.nt bad.ttl");
  expectIsomorphic(parse(stdout), parse(`${text.replace("BAD", "")} _:b2 <a:p> [ <a:q> _:b1 ] .`));
});
