import { parse } from "ridley";
import { expect } from "vitest";
import { expectIsomorphic } from "../support/datasets.js";
import { BAD, badMessage, failure, misuse, ONE, success, test } from "./fixtures.js";

const DATA = `PREFIX my: <http://my.example/>
my:s a my:C ; my:p "a"@EN, "b"@en ; <other:\u202ep> 1 . my:g { my:t my:p my:s }`;

test("a pipe gets a plain table, in which no name can hide text", async ({ folder }) => {
  expect(await folder.run("stats --top 2", DATA)).toEqual(
    success(`  5  statements
  2  distinct subjects
  5  distinct objects

Predicates (3)
  3  my:p
  1  rdf:type
     and 1 more

Classes (1)
  1  my:C

Languages (1)
  2  en

Datatypes (2)
  2  rdf:langString
  1  xsd:integer

Graphs (2)
  4  (default graph)
  1  my:g
`),
  );
  expect((await folder.run("stats", DATA)).stdout).toContain("  1  <other:\\u202Ep>\n");
});

test("several documents are counted together, each with blank nodes of its own", async ({ folder }) => {
  folder.write({ "data/a.nt": "_:x <a:p> <a:o> .\n", "data/b.ttl": "_:x <a:p> <a:o> .\n" });
  const counted = async (line: string) => JSON.parse((await folder.run(line)).stdout);
  const together = { statements: 2, distinctSubjects: 2, distinctObjects: 1, predicates: { "a:p": 2 } };
  expect(await counted("stats --json data")).toMatchObject(together);
  expect(await counted("stats --json -I labels data")).toMatchObject({ distinctSubjects: 1 });
  await folder.run("stats data -o out.json");
  expect(JSON.parse(folder.read("out.json"))).toMatchObject(together);
});

test("-O, or the name of the output, asks for VoID", async ({ folder }) => {
  const expected = parse(`PREFIX void: <http://rdfs.org/ns/void#> PREFIX ext: <http://ldf.fi/void-ext#>
    PREFIX sd: <http://www.w3.org/ns/sparql-service-description#> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    [] a void:Dataset ; void:triples 2 ; void:distinctSubjects 1 ; void:distinctObjects 2 ;
      void:properties 2 ; void:classes 1 ; void:classPartition [ void:class <a:C> ; void:entities 1 ] ;
      void:propertyPartition [ void:property <a:p> ; void:triples 1 ], [ void:property rdf:type ; void:triples 1 ] ;
      ext:languagePartition [ ext:language "en" ; void:triples 1 ] ;
      ext:datatypePartition [ ext:datatype rdf:langString ; void:triples 1 ] ;
      sd:defaultGraph [ void:triples 1 ] ; sd:namedGraph [ sd:name <a:g> ; sd:graph [ void:triples 1 ] ] .`);
  folder.write({ in: '<a:s> a <a:C> . <a:g> { <a:s> <a:p> "x"@en }' });
  expectIsomorphic(parse((await folder.run("stats in -O turtle")).stdout), expected);
  expectIsomorphic(parse((await folder.shell("ridley stats in -o v.rdf && ridley convert v.rdf")).stdout), expected);
});

test("every form marks an estimate and a list that was cut", async ({ folder }) => {
  const many = Array.from({ length: 260_000 }, (_, index) => index).join(",");
  folder.write({ in: `<a:s> <a:p> ${many} ; <a:${"x".repeat(70_000)}> 1 .` });
  const { stdout: table } = await folder.run("stats in");
  expect(table).toMatch(/~2\d\d,\d{3} {2}distinct objects \(estimate\)\n\nPredicates \(over 1; the list was cut\)/);
  const { stdout: description } = await folder.run("stats in -O turtle");
  expect(description).toMatch(/list of predicates was cut.*void:distinctObjects is an estimate/s);
  expect(description).not.toContain("void:properties");
});

test("a fault gives no statistics, unless with --lax", async ({ folder }) => {
  folder.write({ in: ONE + BAD });
  expect(await folder.run("stats in")).toEqual(failure(badMessage("in", 2)));
  expect((await folder.run("stats --lax in")).stdout).toContain("1  statement\n");
});

test("a description never replaces its input", async ({ folder }) => {
  expect(await folder.write({ "in.nt": ONE }).run("stats in.nt -o in.nt")).toEqual(
    misuse("-o would replace the input in.nt with output that holds none of its statements"),
  );
});

test("void:entities counts each subject of a class once, or is left out", async ({ folder }) => {
  const text = "<a:s> a <a:C>, <a:D> . <a:t> a <a:C> . <a:s> a <a:C> . <a:g> { <a:s> a <a:C>, <a:D> }";
  const { stdout } = await folder.run("stats -O turtle", text);
  expect(stdout).toMatch(/class <a:C> ;\s+void:entities 2\s.*class <a:D> ;\s+void:entities 1\s/s);
  expect(JSON.parse((await folder.run("stats --json", text)).stdout).classes).toEqual({ "a:C": 4, "a:D": 2 });
  const many = (await folder.run("stats -O turtle", "[] a <a:C> .".repeat(250_001))).stdout;
  expect(many).toMatch(/\[\s+void:class <a:C>\s+\].*void:entities is left out/s);
});
