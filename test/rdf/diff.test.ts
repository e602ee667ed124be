// `rdf diff`.

import { expect } from "vitest";
import { ONE, success, TWO } from "../cli/fixtures.js";
import { ONE_XML, test } from "./fixtures.js";

test("finds no difference in syntax, order, repeats or labels", async ({ rdf, folder }) => {
  folder.write({ "a.rdf": ONE_XML, "a.nt": ONE + ONE, "b.ttl": "[] <a:p> (1 [])." });
  expect(await rdf("diff a.rdf a.nt")).toEqual(success());
  expect(await rdf("diff b.ttl -", {}, (await rdf("get-ntriples b.ttl")).stdout.replaceAll("_:b", "_:x"))).toEqual(
    success(),
  );
});

test("shows a small change among blank nodes as a small one", async ({ rdf, folder }) => {
  folder.write({
    "a.ttl": `${ONE} <a:s> <a:q> _:x . _:x <a:name> "old"; <a:list> (1 1 1) .`,
    "b.ttl": `${TWO} <a:s> <a:q> [ <a:list> (1 1 1); <a:name> "new" ] .`,
  });
  const stdout = `- ${ONE}- _:x <a:name> "old" .\n+ ${TWO}+ _:x <a:name> "new" .\n`;
  expect(await rdf("diff a.ttl b.ttl")).toEqual({ status: 1, stdout, stderr: "" });
  expect(await rdf(["diff", "a.ttl", "b.ttl", "comm -3"], { LC_ALL: "C" })).toMatchObject({
    status: 1,
    stdout: `${ONE}\t${TWO}\t_:x <a:name> "new" .\n_:x <a:name> "old" .\n`,
  });
});

test("resolves both documents against one base if asked", async ({ rdf, folder }) => {
  folder.write({ "a.ttl": "<#s> <a:p> 1 .", "b.ttl": "<#s> <a:p> 1 ." });
  expect([(await rdf("diff a.ttl b.ttl")).status, (await rdf("diff a.ttl b.ttl -B a.ttl")).status]).toEqual([1, 0]);
});
