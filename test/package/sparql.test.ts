// The model as a source for Comunica, which is too large to be a dev dependency.

import { createRequire } from "node:module";
import { join } from "node:path";
import { Model } from "ridley/model";
import { expect, it } from "vitest";
import { brief, ex, HEADER } from "../model/terms.js";
import { installLocked } from "./project.js";

const { QueryEngine } = createRequire(join(installLocked("dependents"), "package.json"))("@comunica/query-sparql-file");
const engine = new QueryEngine();
const people = () =>
  new Model().loadSync(`${HEADER}
    :ann :knows :bob ; :age 31 ; :name "Ann"@en . :bob :knows :cy ; :age 17 . :cy :age 45 ; :pet [ :name "Rex" ] .
    :ann :says <<( :bob :age 18 )>> . :work { :ann :knows :dee }`);

async function select(query: string, model = people()): Promise<string[]> {
  const rows = await (await engine.queryBindings(HEADER + query, { sources: [model] })).toArray();
  const names = [...(/SELECT(.*?)\{/.exec(query)?.[1] ?? "").matchAll(/\?(\w+)(?=\)? )(?!\) AS)/g)].map(
    ([, name]) => name,
  );
  return rows.map((row) =>
    names.map((name) => row.get(name)?.value.replace("http://example.org/", "") ?? "-").join(" "),
  );
}

it.each([
  ["a join and a filter", "SELECT ?x ?age { ?x :knows ?y . ?y :age ?age FILTER(?age > 18) }", ["bob 45"]],
  ["an optional", "SELECT ?x ?n { ?x :age ?a OPTIONAL { ?x :name ?n } } ORDER BY ?a", ["bob -", "ann Ann", "cy -"]],
  ["a path", "SELECT ?y { :ann :knows+ ?y } ORDER BY ?y", ["bob", "cy"]],
  ["a join through a blank node", "SELECT ?n { :cy :pet ?pet . ?pet :name ?n }", ["Rex"]],
  ["named graphs", "SELECT ?g ?y { GRAPH ?g { :ann :knows ?y } }", ["work dee"]],
  ["an aggregate", "SELECT (SUM(?a) AS ?sum) { ?x :age ?a }", ["93"]],
  ["a triple term", "SELECT ?x ?a { ?x :says <<( :bob :age ?a )>> }", ["ann 18"]],
  ["no match", "SELECT ?x { ?x :unknown ?y }", []],
])("answers a query with %s", async (_, query, expected) => {
  expect(await select(query)).toEqual(expected);
});

it("streams more matches than an engine buffers, and stops at a limit", async () => {
  const model = new Model().loadSync(`${HEADER}:s :p ${Array.from({ length: 3000 }, (_, n) => n)} .`);
  expect(await select("SELECT (COUNT(*) AS ?n) { ?s :p ?o }", model)).toEqual(["3000"]);
  expect(await select("SELECT ?s { ?s :p ?o } LIMIT 2", model)).toEqual(["s", "s"]);
});

it("is changed by updates", async () => {
  const model = people();
  const update = "DELETE { ?x :age ?a } INSERT { GRAPH :old { ?x :age ?a } } WHERE { ?x :age ?a FILTER(?a > 40) }";
  await engine.queryVoid(`${HEADER}${update} ; DROP GRAPH :work`, { sources: [model] });
  expect(brief(model.range("GSPO", null, ex("age")))).toEqual(["ann age 31", "bob age 17", "cy age 45 old"]);
  expect(model.ask(null, null, null, ex("work"))).toBe(false);
});
