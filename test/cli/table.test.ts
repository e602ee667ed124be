// `ridley table`, with a row for each statement.

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect } from "vitest";
import { HEADER, readWithDuckDb } from "../support/tables.js";
import { hasTool } from "../support/tools.js";
import { BAD, MANY, MANY_COUNT, misuse, ONE, success, test } from "./fixtures.js";

const XSD = "http://www.w3.org/2001/XMLSchema#";
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const csv = (...rows) => [HEADER, ...rows].map((row) => `${row}\r\n`).join("");
const literal = (cell) => `a:s,a:p,${cell},literal,${XSD}string,,,`;
const literals = (values) => values.map((value) => `<a:s> <a:p> ${JSON.stringify(value)} .\n`).join("");

test("each kind of term has its cells", async ({ folder }) => {
  const input = `PREFIX e: <a:> e:s e:p _:x, 1, "hi"@en-GB, "x"@ar--rtl, <<( _:x e:p <<( e:s e:p "\\n"@en--ltr )>> )>> .
    _:g { e:s e:p e:o }`;
  expect(await folder.run("table", input)).toEqual(
    success(
      csv(
        "a:s,a:p,_:x,blank,,,,",
        `a:s,a:p,1,literal,${XSD}integer,,,`,
        `a:s,a:p,hi,literal,${RDF}langString,en-GB,,`,
        `a:s,a:p,x,literal,${RDF}dirLangString,ar,rtl,`,
        'a:s,a:p,"<<( _:x <a:p> <<( <a:s> <a:p> ""\\n""@en--ltr )>> )>>",triple,,,,',
        "a:s,a:p,a:o,iri,,,,_:g",
      ),
    ),
  );
});

test("a cell is quoted just when it is empty, or has a delimiter, a quote or a line end at any place", async ({
  folder,
}) => {
  const values = ["", "é\0"];
  for (const special of ',\t"\r\n') {
    for (const place of [1, 14, 15, 16, 47, 63, 64, 65, 128]) {
      values.push("x".repeat(place) + special, `${"x".repeat(place)}${special}${special}y`, "x".repeat(place));
    }
  }
  for (const [format, delimiter] of Object.entries({ csv: ",", tsv: "\t" })) {
    const needsQuotes = new RegExp(`^$|["\r\n${delimiter}]`);
    const cells = values.map((value) => (needsQuotes.test(value) ? `"${value.replaceAll('"', '""')}"` : value));
    const rows = cells.map((cell) => literal("CELL").replaceAll(",", delimiter).replace("CELL", cell));
    const expected = csv(...rows).replace(HEADER, HEADER.replaceAll(",", delimiter));
    expect(await folder.run(`table -O ${format}`, literals(values))).toEqual(success(expected));
  }
});

test("formulas are guarded and counted, and numbers are not", async ({ folder }) => {
  const formulas = ["=1", "+a", "-", "@x", "\tx", "-1+1", "-.", "+1e", "-INF", "-1 ", "--1"];
  const others = ["-1", "+1.5", "-.5", "-1.", "-1.5E+10", "a=b", "'=1", "\0"];
  const input = literals([...formulas, ...others, "\rx", '=A("b")']);
  const rest = (mark) => [...others, `"${mark}\rx"`, `"${mark}=A(""b"")"`];
  const guarded = await folder.run("table", input);
  expect(guarded.stdout).toBe(csv(...[...formulas.map((cell) => `'${cell}`), ...rest("'")].map(literal)));
  expect(guarded.stderr).toMatch(/^ridley: warning: 13 cells got a ' in front.*-O exact\n$/);
  expect(await folder.run("table -O exact", input)).toEqual(success(csv(...[...formulas, ...rest("")].map(literal))));
  expect(await folder.run("table --strict -o t.csv", input)).toMatchObject({ status: 1 });
  expect(folder.list()).toEqual([]);
  expect(await folder.run("table -o t.parquet", literals(formulas))).toEqual(success());
  expect((await readWithDuckDb(folder.path("t.parquet"))).map((row) => row[2])).toEqual(formulas);
});

test("only the user's prefixes shorten IRIs, and never within a literal or a triple term", async ({ folder }) => {
  folder.write({
    "a.trig":
      'PREFIX doc: <http://e/> doc:g { doc:s a "http://e/s", doc:a\\/b, "1"^^doc:t, <<( doc:s doc:p doc:o )>> }',
    "p.ttl": "PREFIX e: <http://e/>",
  });
  const shortened = csv(
    "e:s,rdf:type,http://e/s,literal,xsd:string,,,e:g",
    "e:s,rdf:type,http://e/a/b,iri,,,,e:g",
    "e:s,rdf:type,1,literal,e:t,,,e:g",
    "e:s,rdf:type,<<( <http://e/s> <http://e/p> <http://e/o> )>>,triple,,,,e:g",
  );
  const whole = shortened.replaceAll(/\be:/g, "http://e/").replaceAll("rdf:", RDF).replace("xsd:", XSD);
  expect(await folder.run("table a.trig")).toEqual(success(whole));
  expect(await folder.run("table a.trig --prefix e=http://e/ --known-prefixes")).toEqual(success(shortened));
  expect(await folder.run("table a.trig --prefixes p.ttl --known-prefixes")).toEqual(success(shortened));
});

test("the name of the output gives the format and the compression, unless -O does", async ({ folder }) => {
  expect(await folder.run("table -o t.TSV.gz", MANY)).toEqual(success());
  const lines = gunzipSync(readFileSync(folder.path("t.TSV.gz")))
    .toString()
    .split("\r\n");
  expect(lines).toHaveLength(MANY_COUNT + 2);
  expect(lines.at(-2)).toBe(`a:s49999\ta:p\tvalue 49999\tliteral\t${XSD}string\t\t\t`);
  expect(await folder.run("table -o t.tsv -O csv", ONE)).toEqual(success());
  expect((await folder.run("table -o t.txt", ONE)).stderr).toContain("t.txt gets CSV");
  expect([folder.read("t.tsv"), folder.read("t.txt")]).toEqual(Array(2).fill(csv(literal("one"))));
  expect(await folder.run("table", "")).toEqual(success(csv()));
});

test("several inputs have one header and their own blank nodes, and the selection flags apply", async ({ folder }) => {
  folder.write({ "a.nt": `_:x <a:p> "a"@en .\n_:x <a:p> "b"@fr .\n${ONE}`, "b.nt": '_:x <a:q> "c" .\n' });
  const column = async (flags, place) =>
    (await folder.run(["table", "a.nt", "b.nt", ...flags])).stdout.match(/.+/g).map((row) => row.split(",")[place]);
  expect(new Set(await column([], 0)).size).toBe(4);
  expect(await column(["--lang", "fr", "--limit", "2"], 2)).toEqual(["object", "b", "one"]);
  expect(await column(["--where", "?s ?p *@fr"], 2)).toEqual(["object", "a", "b"]);
});

test("bad data replaces no file, and standard output has the rows before it", async ({ folder }) => {
  folder.write({ "t.parquet": "old" });
  expect(await folder.run("table -o t.parquet", ONE + BAD)).toMatchObject({ status: 1 });
  expect([folder.list(), folder.read("t.parquet")]).toEqual([["t.parquet"], "old"]);
  expect(await folder.run("table", ONE + BAD)).toMatchObject({ status: 1, stdout: csv(literal("one")) });
  expect(await folder.run("table --lax", BAD + ONE)).toMatchObject({ status: 0, stdout: csv(literal("one")) });
});

test.for([
  ["table a.nt -O turtle", "use csv, tsv, parquet or exact"],
  ["table a.nt -o t.parquet.gz", "end the name in .parquet"],
  ["table a.nt -o t.xlsx", "-o writes CSV, TSV or Parquet"],
  ["table a.nt -o a.nt", "would replace the input"],
  ["table a.nt -I variables", "-I variables"],
  ["convert a.nt -o t.parquet", "use ridley table"],
  ["convert a.nt -o t.tsv.gz", "use ridley table"],
])("%s is bad usage", async ([line, reason], { folder }) => {
  const outcome = await folder.write({ "a.nt": ONE }).run(line);
  expect(outcome).toMatchObject({ status: misuse("").status, stderr: expect.stringContaining(reason) });
  expect([folder.list(), folder.read("a.nt")]).toEqual([["a.nt"], ONE]);
});

test.skipIf(!hasTool("script"))("Parquet is refused on a terminal, and goes down a pipe", async ({ folder }) => {
  folder.write({ "a.nt": ONE });
  const SCRIPT = "ridley table a.nt -O parquet | cat > t.parquet; ridley table a.nt -O parquet";
  expect(await folder.shell('SHELL=$BASH script -qec "$SCRIPT" /dev/null', { SCRIPT })).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("not written to a terminal"),
  });
  expect(await readWithDuckDb(folder.path("t.parquet"))).toHaveLength(1);
});
