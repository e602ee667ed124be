// The commands on graphs, terms and prefixes.

import { factory, parse } from "ridley";
import { expect } from "vitest";
import { test } from "../cli/fixtures.js";
import { hideUserFiles, TestShell, withPeople } from "./fixtures.js";

hideUserFiles();

test("graphs are created, listed and dropped", async ({ folder }) => {
  const shell = await withPeople(folder);
  expect(await shell.ask("create empty", "create ex:named", "add default ex:s ex:p 1", "list")).toBe(
    "g         7 triples\nempty     0 triples\nex:named  0 triples\ndefault   1 triple\n",
  );
  expect(await shell.ask("drop g", "drop default", "drop <http://example.org/named>", "list")).toBe(
    "empty  0 triples\n",
  );
  expect(shell.model.size).toBe(0);
});

test.for([
  ["triples g subject ex:bob", "ex:bob rdf:type ex:Person .\n"],
  ["triples g predicate ex:zip", "_:f1_b1 ex:zip 42 .\n"],
  ["triples g subject _:f1_b1", "_:f1_b1 ex:zip 42 .\n"],
  ["triples g object http://example.org/bob", "ex:ann ex:knows ex:bob .\n"],
  ['triples g object "Ann Lee"@en # a comment', 'ex:ann ex:name "Ann Lee"@en .\n'],
  ["triples g object ex:nobody", ""],
  ["find g ?s a ex:Person", "ex:ann rdf:type ex:Person .\nex:bob rdf:type ex:Person .\n"],
  ["find g ?x ?p ?x", "ex:ann ex:knows ex:ann .\n"],
  ["find * ? 42", "_:f1_b1 ex:zip 42 . # g\n"],
  ["describe g ex:bob", "ex:bob\n\ta ex:Person .\n"],
])("%s", async ([line, expected], { folder }) => {
  expect(await (await withPeople(folder)).ask(line)).toBe(expected);
});

test("describe follows blank nodes, even in a cycle", async ({ folder }) => {
  const shell = await withPeople(folder);
  const text = await shell.ask("add g _:f1_b1 ex:next _:f1_b1", "describe ex:ann");
  expect(parse(`PREFIX ex: <http://example.org/> ${text}`)).toHaveLength(7);
});

test("remove takes a pattern, and leaves other graphs alone", async ({ folder }) => {
  const shell = await withPeople(folder);
  await shell.ask("create h", "add h ex:ann ex:knows ex:bob", "remove g ex:ann ex:knows ?");
  expect(shell.errors.text).toBe("removed 2 triples\n");
  expect(await shell.ask("find ? ex:knows ?")).toBe("ex:ann ex:knows ex:bob . # h\n");
});

test.for([
  '"two  spaces # and \\"quotes\\"\\n\\u0000"',
  '"x"@ar--rtl',
  '"01"^^xsd:int',
  '"one"^^xsd:integer',
  '"<a:b>"',
  "-1.50",
  "true",
  "_:x",
  "<urn:x:a#b>",
  '<<( <a:s> rdf:value <<( _:x rdf:value "a )>> b" )>> )>>',
])("%s is shown as it is typed", async (term) => {
  const shell = new TestShell();
  expect(await shell.ask(`add default <a:s> <a:p> ${term}`, `triples default object ${term}`)).toBe(
    `<a:s> <a:p> ${term} .\n`,
  );
});

test.for([
  ["frob", "unknown command 'frob'"],
  ["triples g verb ex:a", "usage: triples <graph>\n   or: triples <graph> subject <subject>"],
  ["load x --import", "usage: load"],
  ["triples h", "there is no graph 'h'"],
  ["create g", "exists already"],
  ["create a/b", "cannot name a graph"],
  ['add g "s" ex:p 1', '"s" cannot be the subject'],
  ["add g ex:s _:p 1", "_:p cannot be the predicate"],
  ["add g ex:s ex:p ?o", "'?o' is not a term"],
  ["add g ex:s ex:p word", "'word' is not a term"],
  ["add g ex:s ex:p 1,2", "'1,2' is not a term"],
  ["add g ex:s ex:p 1.#", "'1.#' is not a term"],
  ["add g ex:s ex:p []", "give a blank node a label"],
  ["add g ex:s ex:p <relative>", "must be absolute"],
  ["add g ex:s ex:p unbound:o", "the prefix 'unbound:' is not bound"],
  ['add g ex:s ex:p "open', 'the closing "'],
  ["prefix 1: <a:>", "not a valid prefix name"],
  ["unprefix zz", "not bound"],
  ["save", "no store is open"],
  ["save g g.db", "must end in .ttl"],
])("%s is refused", async ([line, message], { folder }) => {
  const shell = await withPeople(folder);
  await expect(shell.execute(line)).rejects.toThrow(message);
  expect(shell.model.size).toBe(7);
});

test("prefixes are bound, listed and unbound", async ({ folder }) => {
  const shell = await withPeople(folder);
  expect(await shell.ask("unprefix ex:", "prefix e http://example.org/", "triples g subject e:bob")).toBe(
    "e:bob rdf:type e:Person .\n",
  );
  expect(await shell.ask("prefixes")).toMatch(/^@prefix e: <http:\/\/example.org\/> \.\n@prefix owl: /);
  expect(await shell.ask("prefix skos")).toBe("@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n");
  expect(await shell.ask("add g e:bob foaf:age 7", "find g ? ? 7")).toBe("e:bob foaf:age 7 .\n");
});

test("validate uses the schemas of other graphs, and names the place", async ({ folder }) => {
  const shell = await withPeople(folder);
  await shell.ask("create schema", "add schema ex:zip rdfs:range xsd:boolean");
  await expect(shell.ask("validate g --exclude predicateType")).rejects.toThrow(/\d+ findings?/);
  expect(shell.output.text).toMatch(/people\.ttl:2:89: .* \[propertyRange\]/);
  expect(await shell.ask("validate g --check classCycle,anyUri")).toBe("");
  expect(shell.errors.text).toBe("valid\n");
});

test.for(["g.ttl", "g.nt", "g.trig", "g.nq.gz", "g.rdf", "g.xml", "g.owl.gz"])(
  "a graph is saved as %s",
  async (name, { folder }) => {
    const shell = await withPeople(folder);
    await shell.ask("create h", "add h ex:s ex:p 1", `save g ${folder.path(name)}`);
    const other = new TestShell();
    expect(await other.ask(`load ${folder.path(name)}`, "list")).toBe("g  7 triples\n");
    expect(await other.ask("prefix ex: <http://example.org/>", "describe ex:ann")).toBe(
      await shell.ask("describe ex:ann"),
    );
  },
);

test("all graphs are saved only in a syntax that keeps them apart", async ({ folder }) => {
  const shell = await withPeople(folder);
  await shell.ask("create h", "add h ex:s ex:p 1", `save ${folder.path("all.trig")}`);
  expect(await new TestShell().ask(`load ${folder.path("all.trig")} default`, "list")).toBe(
    "default  0 triples\ng        7 triples\nh        1 triple\n",
  );
  await expect(shell.execute(`save ${folder.path("all.ttl")}`)).rejects.toThrow("holds one graph");
  expect(folder.list()).toEqual(["all.trig", "people.ttl"]);
});

test("a graph that a program adds to the model is listed", async () => {
  const shell = new TestShell();
  const node = factory.namedNode("a:x");
  shell.model.add(factory.quad(node, node, node, node));
  expect(await shell.ask("list")).toBe("<a:x>  1 triple\n");
});

test("save empties a document only with --force, and gives no store the name of another format", async ({ folder }) => {
  const shell = new TestShell();
  const path = folder.write({ "data.nt": "<a:s> <a:p> <a:o> .\n" }).path("data.nt");
  await expect(shell.ask(`save ${path}`)).rejects.toThrow("no triples to write");
  await expect(shell.ask("create g", `save g ${path}`)).rejects.toThrow("no triples to write");
  await expect(shell.ask(`save ${folder.path("data.trix")}`)).rejects.toThrow("cannot write that kind of file");
  expect([folder.list(), folder.read("data.nt")]).toEqual([["data.nt"], "<a:s> <a:p> <a:o> .\n"]);
  await shell.ask(`save g ${path} --force`);
  expect(folder.read("data.nt")).toBe("");
});

test("a program's namespace cannot break out of its IRI", async () => {
  const shell = new TestShell({ knownPrefixes: new Map([["x", "a:> PREFIX y: <b:"]]) });
  await expect(shell.ask("create g", "add g x:s a 1")).rejects.toThrow("no IRI can hold");
});
