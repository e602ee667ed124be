// The shell takes the patterns that `ridley filter` takes, and follows triple terms as `rdf desc` does.

import { parse } from "ridley";
import { expect, test } from "vitest";
import { PREFIX, RDF_NS, statements, XSD } from "../support/notation.js";
import { DATA, PATTERNS } from "../support/patterns.js";
import { TestShell } from "./fixtures.js";

const TRIPLES = statements(DATA.replace(":g {", "{"));

function withData() {
  const shell = new TestShell();
  const onPrefix = (name, iri) => shell.model.prefixes.set(name, iri);
  shell.model.addAll(parse(DATA, { blankPrefix: "", onPrefix }));
  return shell;
}

test.for(PATTERNS)("find matches %s", async ([pattern, indices]) => {
  // Each line ends in a comment that names its graph, unless the pattern does.
  const lines = await withData().ask(`find ${pattern}`);
  const found = statements(`${PREFIX}PREFIX rdf: <${RDF_NS}> PREFIX xsd: <${XSD}> ${lines}`);
  expect(found.sort()).toEqual(indices.map((index) => TRIPLES[index]).sort());
});

test("remove takes a whole pattern, within its graph", async () => {
  const shell = withData();
  await expect(shell.execute("remove default ? ? ? :g")).rejects.toThrow("a second graph");
  await expect(shell.execute("find nowhere ? ? ?")).rejects.toThrow("there is no graph 'nowhere'");
  await shell.ask("remove :g PREFIX x: <http://example.org/> ? x:q ?g ?g .");
  expect(await shell.ask("find :g ? ? ?")).toBe('_:n :q <<( _:n :p <<( :a :p "x" )>> )>> .\n');
  expect(shell.model.size).toBe(TRIPLES.length - 1);
});

test("describe follows the blank nodes in triple terms", async () => {
  const shell = new TestShell();
  await shell.ask("create g", "add g <a:s> <a:p> <<( _:x <a:p> <<( <a:s> <a:p> _:y )>> )>>");
  await shell.ask("add g _:x <a:q> 1", "add g _:y <a:q> 2", "add g _:z <a:q> 3");
  const objects = parse(await shell.ask("describe <a:s>")).map(({ object }) => object.value);
  expect(objects.sort()).toEqual(["", "1", "2"]);
});

test.for(['find ? "p" ?', 'remove :g ? "p" ?'])("%s warns that the pattern cannot match", async (line) => {
  const shell = withData();
  await shell.execute(line);
  expect(shell.errors.text).toContain("the pattern cannot match, as a predicate is never a literal");
});
