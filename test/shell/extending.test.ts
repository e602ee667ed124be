// Commands and kinds that a program registers, and completion.

import { expect } from "vitest";
import { test } from "../cli/fixtures.js";
import { hideUserFiles, TestShell, withPeople } from "./fixtures.js";

hideUserFiles();

test("a command gets its arguments by name, and shows in help", async ({ folder }) => {
  const shell = await withPeople(folder);
  shell.register(
    "tally <graph> object <term> [as <label>] [--loud]",
    async ({ graph, term, label = shell.show(term), loud }, { model }) => {
      shell.print(`${label}: ${model.count(null, null, term, graph)}${loud ? "!" : ""}`);
    },
    "count them",
  );
  expect(await shell.ask("tally g object ex:Person")).toBe("ex:Person: 2\n");
  expect(await shell.ask("tally g object 42 as 'zip codes' --loud")).toBe("zip codes: 1!\n");
  expect(await shell.ask("help tally")).toMatch(
    /^tally <graph> object <term> \[as <label>\] \[--loud\]\s+count them\n$/,
  );
  expect(await shell.offers("tally g object 42 as ")).toEqual(["zip\\ codes"]);
});

test("more keywords win, and then the later command that accepts the line", async ({ folder }) => {
  const shell = await withPeople(folder);
  shell.registerKind("class", { validate: (word) => /^[A-Z]/.test(word) });
  shell.register("triples <graph> object <class>", (values) => shell.print(values.class));
  shell.register("triples <a> <b> <c>", () => shell.print("loose"));
  expect(await shell.ask("triples g object Person")).toBe("Person\n");
  expect(await shell.ask("triples g object 42")).toBe("_:f1_b1 ex:zip 42 .\n");
  expect(await shell.ask("triples g verb 42")).toBe("loose\n");
});

test("a kind completes, validates and parses", async () => {
  const shell = new TestShell();
  shell.registerKind("size", {
    complete: async (_, { earlier }) => [1, 2].map((times) => `${times * (earlier.width ?? 10)}`),
    validate: (word) => /^\d+$/.test(word) || "use digits",
    parse: Number,
  });
  shell.register("sum <width:size> <height:size>", ({ width, height }) => shell.print(`${width + height}`));
  expect(await shell.ask("sum 2 3")).toBe("5\n");
  await expect(shell.execute("sum 2 x")).rejects.toThrow("'x' is not a valid size: use digits");
  expect(await shell.complete("sum 2")).toEqual({ word: "2", candidates: ["20"] });
  expect(await shell.offers("sum 3 ")).toEqual(["3", "6"]);
});

test.for(["", "<graph>", "[go]", "go <a", "go [a", "go <a> <a>", "go a|b"])("the syntax '%s' is refused", (syntax) => {
  expect(() => new TestShell().register(syntax, () => {})).toThrow(TypeError);
});

test.for([
  ["pre", ["prefix", "prefixes"]],
  ["help dr", ["drop"]],
  ["triples ", ["g", "h"]],
  ["triples g ", ["object", "predicate", "subject"]],
  ["triples g subject ", ["_:f1_b1", "ex:ann", "ex:bob"]],
  ["triples h subject ex:", ["ex:cat"]],
  ["describe ex:", ["ex:ann", "ex:bob", "ex:cat"]],
  ["triples g predicate ex:n", ["ex:name"]],
  ["triples g object <http://example.org/P", ["<http://example.org/Person>"]],
  ["triples g object http://example.org/P", ["http://example.org/Person"]],
  ['find g ? ? "Ann L', ['"Ann Lee"@en']],
  ["add g ex:ann ow", ["owl:"]],
  ["unprefix r", ["rdf:", "rdfs:"]],
  ["prefix foa", ["foaf:"]],
  ["load x g -", ["--imports", "--lax"]],
  ["validate --check anyUri,classC", ["anyUri,classCycle"]],
  ["nothing ", []],
])("'%s' completes", async ([line, expected], { folder }) => {
  const shell = await withPeople(folder);
  await shell.ask("create h", "add h ex:cat ex:p 1");
  expect(await shell.offers(line)).toEqual(expected);
});

test("files complete in a form that can be run", async ({ folder }) => {
  const shell = new TestShell();
  const { root } = folder.write({ "my file.ttl": "<a:s> <a:p> 1 .", "more/x": "", ".hidden": "" });
  expect(await shell.offers(`load ${root}/`)).toEqual([`${root}/more/`, `${root}/my\\ file.ttl`]);
  for (const begun of [`${root}/my\\ f`, `"${root}/my f`]) {
    const [word] = await shell.offers(`load ${begun}`);
    expect(await shell.ask(`load ${word}`, "list")).toBe("my-file  1 triple\n");
  }
});
