// `ridley convert` and `ridley count`: syntaxes, option words, bases and several inputs.

import { describe, expect } from "vitest";
import { BAD, badMessage, failure, ONE, QUAD, success, TWO, test } from "./fixtures.js";

const PREFIX = "@prefix ex: <http://e/> .\n";
const TURTLE = `${PREFIX}ex:s a <http://e/T> ; ex:p "é"@en-GB , [ ex:q 1.50 ] .\n`;
const TERSE = `${PREFIX}ex:s a ex:T ; ex:p "é"@en-GB , [ ex:q 1.50 ] .\n`;
const LINES = `<http://e/s> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://e/T> .
<http://e/s> <http://e/p> "é"@en-GB .
<http://e/s> <http://e/p> _:b1 .
_:b1 <http://e/q> "1.50"^^<http://www.w3.org/2001/XMLSchema#decimal> .
`;
const RELATIVE = "<s> <a:p> <../o> .\n";

describe("syntaxes", () => {
  test("writes N-Quads by default, with tags and numbers as they were spelt", async ({ folder }) => {
    expect(await folder.write({ "in.ttl": TURTLE }).run("convert in.ttl")).toEqual(success(LINES));
  });

  test("writes abbreviated Turtle", async ({ folder }) => {
    expect(await folder.run("convert -O turtle", TURTLE)).toEqual(
      success(`${PREFIX}\nex:s\n\ta ex:T ;\n\tex:p "é"@en-GB ,\n\t[\n\t\tex:q 1.50\n\t] .\n`),
    );
  });

  test.for([
    ["N-Quads", QUAD],
    ["TriG", '<a:g> { <a:s> <a:p> "one" }'],
  ])("knows %s by its content", async ([, text], { folder }) => {
    expect(await folder.write({ data: text as string }).run("convert data")).toEqual(success(QUAD));
  });

  test("puts the extension, in any case, before the content, and a flag before both", async ({ folder }) => {
    folder.write({ "in.NT": TURTLE });
    const { status, stderr } = await folder.run("convert in.NT");
    expect([status, stderr.split("\n")[0]]).toEqual([1, "in.NT:1:1: expected a subject, found '@prefix'"]);
    expect(await folder.run("convert --from TURTLE in.NT")).toEqual(success(LINES));
  });

  test.for(["text/turtle", "ttl", "nquads -O Turtle"])("takes -O %s for Turtle", async (name, { folder }) => {
    expect(await folder.run(`convert --terse --to ${name}`, TURTLE)).toEqual(success(TERSE));
  });

  test("takes the output's syntax from its extension, unless a flag gives one", async ({ folder }) => {
    expect(await folder.run("convert --terse -o out.TTL", TURTLE)).toEqual(success());
    expect(await folder.run("convert --terse -O turtle --output out.n3", TURTLE)).toEqual(success());
    expect([folder.read("out.TTL"), folder.read("out.n3")]).toEqual([TERSE, TERSE]);
  });

  test("refuses a named graph in a syntax without graphs, until told to drop it", async ({ folder }) => {
    expect(await folder.run("convert -O n-triples", TWO + QUAD)).toEqual(
      failure(
        "<stdin>: Cannot write the named graph 'a:g' in a syntax without graphs: write TriG or N-Quads, or use --drop-graphs\n",
        TWO,
      ),
    );
    expect(await folder.run("convert -O ntriples --drop-graphs", TWO + QUAD)).toEqual(success(TWO + ONE));
  });
});

describe("option words", () => {
  const expanded = '<http://e/s> a <http://e/T> ; <http://e/p> "é"@en-GB , [ <http://e/q> 1.50 ] .\n';

  test.for([
    ["-O ascii", TERSE.replace("é", "\\u00E9")],
    ["--ascii", TERSE.replace("é", "\\u00E9")],
    ["-O expanded", expanded],
    ["--expanded", expanded],
    ["-O verbatim", TURTLE],
    ["--verbatim", TURTLE],
    ["-O contextual", TERSE.replace(PREFIX, "")],
    ["-O lax", TERSE],
    ["-O empty", ""],
    ["-b 1", TERSE],
  ])("writes Turtle with %s", async ([flags, expected], { folder }) => {
    folder.write({ "in.ttl": TURTLE });
    expect(await folder.run(`convert -O turtle -O terse ${flags} in.ttl`)).toEqual(success(expected));
  });

  test("accepts variables only when asked", async ({ folder }) => {
    expect(await folder.run("convert -I variables", "?s <a:p> $o .")).toEqual(success("?s <a:p> ?o .\n"));
    expect((await folder.run("convert", "?s <a:p> $o .")).status).toBe(1);
  });

  test("leaves references unresolved with -I relative", async ({ folder }) => {
    expect(await folder.write({ "in.ttl": RELATIVE }).run("convert -I relative in.ttl")).toEqual(success(RELATIVE));
  });
});

describe("bases", () => {
  test("gives each file its own URL", async ({ folder }) => {
    folder.write({ "a/x.ttl": "<> <a:p> <#o> .", "b/y.ttl": RELATIVE });
    const { url } = folder;
    expect(await folder.run("convert a/x.ttl b/y.ttl")).toEqual(
      success(`<${url}a/x.ttl> <a:p> <${url}a/x.ttl#o> .\n<${url}b/s> <a:p> <${url}o> .\n`),
    );
  });

  test("takes an IRI for the base", async ({ folder }) => {
    folder.write({ "in.ttl": RELATIVE });
    expect(await folder.run("convert --base http://e/a/b in.ttl")).toEqual(
      success("<http://e/a/s> <a:p> <http://e/o> .\n"),
    );
  });

  test.for([
    ["d", "d/"],
    ["d/file", "d/"],
    ["d/file/below", "d/file/"],
  ])("takes the path %s for the base", async ([path, resolved], { folder }) => {
    expect(await folder.write({ "d/file": "" }).run(`convert -B ${path}`, "<s> <a:p> <a:o> .")).toEqual(
      success(`<${folder.url}${resolved}s> <a:p> <a:o> .\n`),
    );
  });

  test.for(["-", "/dev/stdin", "/dev/fd/3"])("has no base for %s", async (name, { folder }) => {
    const { status, stderr } = await folder.write({ in: RELATIVE }).shell(`cat in | ridley convert ${name} 3<&0`);
    expect(status).toBe(1);
    expect(stderr).toContain(":1:1: expected an absolute IRI, as there is no base, found the relative IRI '<s>'\n");
    expect(stderr).toContain("hint: give a base with @base, or with --base\n");
  });

  test.for([
    ["", "<http://e/a/s> <a:p> <http://e/o> .\n"],
    ["--relative-to http://e/a/b", RELATIVE],
    ["--relative-to http://e/a/b --root http://e/a/", "<s> <a:p> <http://e/o> .\n"],
  ])("writes references with '%s'", async ([flags, expected], { folder }) => {
    expect(await folder.run(`convert -B http://e/a/b -O turtle --terse ${flags}`, RELATIVE)).toEqual(success(expected));
  });

  test("writes references relative to the output with -B rebase", async ({ folder }) => {
    expect(await folder.write({ "d/in.ttl": RELATIVE }).run("convert -B rebase --terse d/in.ttl -o out.ttl")).toEqual(
      success(),
    );
    expect(folder.read("out.ttl")).toBe("<d/s> <a:p> <o> .\n");
  });
});

describe("several inputs", () => {
  const LABELS = "_:x <a:p> [] .\n";

  test("keeps the labels of one input", async ({ folder }) => {
    expect(await folder.run("convert", LABELS)).toEqual(success("_:x <a:p> _:b1 .\n"));
  });

  test("gives each input a label scope", async ({ folder }) => {
    expect(await folder.write({ "a.ttl": LABELS }).run("convert a.ttl -", LABELS)).toEqual(
      success("_:f1_x <a:p> _:f1_b1 .\n_:f2_x <a:p> _:f2_b1 .\n"),
    );
  });

  test("shares labels, but not anonymous nodes, with -I labels", async ({ folder }) => {
    expect(await folder.write({ "a.ttl": LABELS }).run("convert -I labels a.ttl a.ttl")).toEqual(
      success("_:x <a:p> _:b1 .\n_:x <a:p> _:b2 .\n"),
    );
  });

  test("does not lend one input the prefixes of another", async ({ folder }) => {
    const { status, stderr } = await folder
      .write({ "a.ttl": PREFIX, "b.ttl": "ex:s ex:p 1 ." })
      .run("convert a.ttl b.ttl");
    expect([status, stderr.split("\n")[0]]).toEqual([
      1,
      "b.ttl:1:1: expected a declared prefix, found the undefined prefix 'ex:'",
    ]);
  });

  test.for(["", "--verbatim"])(
    "merges clashing prefixes and bases to the same data with '%s'",
    async (flag, { folder }) => {
      folder.write({
        "a/in.ttl": "@prefix p: <a:> . p:s p:p <o> .",
        "b/in.trig": "@prefix p: <b:> . p:g { p:s <a:p> <o> }",
      });
      expect(await folder.shell(`ridley convert -O trig ${flag} a/in.ttl b/in.trig | ridley convert`)).toEqual(
        success(`<a:s> <a:p> <${folder.url}a/o> .\n<b:s> <a:p> <${folder.url}b/o> <b:g> .\n`),
      );
    },
  );

  test("stops at the first bad input", async ({ folder }) => {
    folder.write({ "a.nt": ONE, "b.nt": TWO + BAD });
    expect(await folder.run("convert a.nt b.nt a.nt")).toEqual(failure(badMessage("b.nt", 2), ONE + TWO));
  });

  test("finds a missing input before reading any", async ({ folder }) => {
    expect(await folder.write({ "a.nt": ONE }).run("convert a.nt b.nt")).toEqual(
      failure("ridley: Cannot read b.nt: no such file or directory\n"),
    );
  });
});

describe("count", () => {
  test("prints the total of all inputs, duplicates included", async ({ folder }) => {
    expect(await folder.write({ "a.ttl": TURTLE, "b.nq": QUAD + QUAD }).run("count a.ttl b.nq -", ONE)).toEqual(
      success("7\n"),
    );
  });

  test("prints no number after an error", async ({ folder }) => {
    expect(await folder.run("count", ONE + BAD)).toEqual(failure(badMessage("<stdin>", 2)));
  });

  test("writes to a file of any name", async ({ folder }) => {
    expect(await folder.run("count -o count.json", QUAD)).toEqual(success());
    expect(folder.read("count.json")).toBe("1\n");
  });
});
