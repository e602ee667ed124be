// `ridley diff`.

import { expect } from "vitest";
import { BAD, badMessage, failure, MANY, misuse, ONE, QUAD, success, TWO, test } from "./fixtures.js";

test("prints what differs, or how much, and exits as diff(1) does", async ({ folder }) => {
  folder.write({ "a.ttl": '[] <a:o> [<a:v> "0"], [<a:v> "0"], [<a:v> "0"] .', "bad.ttl": BAD });
  const edited = folder.read("a.ttl").replace('"0"', '"2"');
  expect(await folder.run("diff a.ttl a.ttl")).toEqual(success());
  expect(await folder.run("diff a.ttl -", edited)).toEqual(
    failure("", expect.stringMatching(/^- (_:b\d) <a:v> "0" \.\n\+ \1 <a:v> "2" \.\n$/)),
  );
  expect(await folder.run("diff --stat a.ttl -", edited)).toEqual(failure("", "1 removed, 1 added, 5 unchanged\n"));
  expect(await folder.run("diff a.ttl bad.ttl")).toEqual({ status: 2, stdout: "", stderr: badMessage("bad.ttl", 1) });
  expect(await folder.run("diff - -")).toEqual(misuse("only one of the documents can be standard input"));
  for (const line of ["diff a.ttl", "diff a.ttl missing.ttl", "diff --prefixes bad.ttl a.ttl a.ttl"]) {
    expect((await folder.run(line)).status, line).toBe(2);
  }
});

test("gives the shared flags to both inputs, and takes a folder as one", async ({ folder }) => {
  folder.write({ "a.nq": `${QUAD}${TWO}${BAD}`, "b/1.nt": ONE, "b/2.nq": TWO.replace(" .", " <a:h> .") });
  expect(await folder.run("diff --lax --drop-graphs a.nq b")).toMatchObject({ status: 0, stdout: "" });
});

test("names the memory limit, and keeps its status when the pipe closes", async ({ folder }) => {
  folder.write({ "a.nt": ONE, "b.nt": MANY });
  expect(await folder.run("diff --max-memory 1M a.nt b.nt")).toEqual(
    misuse("out of memory: the model needs more than its limit of 1 MiB: raise --max-memory, or split the data"),
  );
  expect(await folder.shell("{ ridley diff a.nt b.nt; echo $? >&2; } | head -1")).toEqual(success(`- ${ONE}`, "1\n"));
});

test.for([
  ["a node among siblings", ':s :p [ :k :x; :v "0" ], [ :k :y; :v "@" ] .', ":s / :p [ :k :y ]"],
  ["a nested node", ':s :p [ :k :x; :q [ :v "@" ] ], [ :k :y ] .', ":s / :p [ :k :x ] / :q"],
  ["an item of a list", ':s :p (1 2 [ :v "@" ]) .', ":s / :p / rdf:rest{2} / rdf:first"],
  ["a node in a triple term", ':s :p <<( _:x :q 1 )>> . _:x :v "@" .', ":s / :p"],
  ["a node that no name leads to", '[ :k "a\\n+ b"; :q [ :v "@" ] ] .', '[ :k "a\\n+ b" ] / :q'],
  ["a node in a cycle", '_:x :k :x; :p _:y . _:y :p _:x; :v "@" .', "[ :k :x ] / :p"],
  ["a deep node", `:s ${":p [ ".repeat(20)}:v "@"${" ]".repeat(20)} .`, `:s / …${" / :p".repeat(12)}`],
])("--paths introduces %s", async ([, text, path], { folder }) => {
  const version = (value) => `PREFIX : <a:> ${text.replace("@", value)}`;
  folder.write({ "a.ttl": version("1"), "b.ttl": version("2") });
  const { stdout } = await folder.run("diff a.ttl b.ttl");
  expect(stdout).toMatch(/^- .*\n\+ .*\n$/);
  expect(await folder.run("diff --paths a.ttl b.ttl")).toEqual(
    failure("", `# ${stdout.split(" ")[1]} is ${path}\n${stdout}`),
  );
});

test("--paths groups the lines of each node, and finds a new node in the second input", async ({ folder }) => {
  folder.write({
    "a.ttl": '<a:s> <a:p> _:x; <a:v> "1" . _:x <a:v> "1" . <a:u> <a:p> _:z .',
    "b.ttl": '<a:s> <a:p> _:x; <a:v> "2" . _:x <a:v> "2"; <a:q> _:z . <a:u> <a:p> _:z . <a:t> <a:r> _:y .',
  });
  expect((await folder.run("diff --paths a.ttl b.ttl")).stdout.split("\n")).toEqual([
    '- <a:s> <a:v> "1" .',
    '+ <a:s> <a:v> "2" .',
    "# _:x is <a:s> / <a:p>",
    '- _:x <a:v> "1" .',
    "# _:z is <a:u> / <a:p>",
    "+ _:x <a:q> _:z .",
    '+ _:x <a:v> "2" .',
    "# _:y is <a:t> / <a:r>",
    "+ <a:t> <a:r> _:y .",
    "",
  ]);
});
