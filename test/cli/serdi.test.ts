// `ridley serdi`: serdi's flags, defaults and exit statuses.

import { expect } from "vitest";
import { version } from "../../package.json";
import { BAD, badMessage, CAFE, failure, ONE, QUAD, success, TWO, test } from "./fixtures.js";

const ESCAPED = CAFE.replace("é", "\\u00E9");
const PREFIX = "@prefix e: <http://e/> .\n";
const FILES = {
  "cafe.nt": CAFE,
  "cafe.ttl": CAFE,
  "cafe.nq": CAFE,
  "graph.nq": QUAD,
  graph: '<a:g> { <a:s> <a:p> "one" }',
  "labels.nt": "_:docx <a:p> _:y .\n",
  "names.ttl": `${PREFIX}e:s <http://e/p> <http://b/o> .`,
  "relative.ttl": "<s> <a:p> <../o> .",
  "bad.nt": ONE + BAD + TWO,
};

test.for([
  ["cafe.nt", ESCAPED],
  ["cafe.ttl", ESCAPED],
  ["cafe.nq", CAFE],
  ["-ab cafe.nq", ESCAPED],
  ["graph", QUAD],
  ["-o NTriples graph.nq", ONE],
  ["-i NQUADS -- cafe.nt", CAFE],
  ["-p doc labels.nt", "_:docdocx <a:p> _:docy .\n"],
  ["-cdoc labels.nt", "_:x <a:p> _:y .\n"],
  ["-o turtle names.ttl http://b/", `${PREFIX}\ne:s\n\te:p <o> .\n`],
  ["-f -o turtle names.ttl http://b/", `${PREFIX}\ne:s\n\t<http://e/p> <http://b/o> .\n`],
  ["relative.ttl http://b/d/", "<http://b/d/s> <a:p> <http://b/o> .\n"],
  ["-r http://b/d/ -o turtle relative.ttl http://b/d/", "<s>\n\t<a:p> <http://b/o> .\n"],
  ["-s <s><a:p><a:o>. http://b/", "<http://b/s> <a:p> <a:o> .\n"],
  ["-lq bad.nt", ONE + TWO],
  ["-v", `ridley serdi ${version}\n`],
] as const)("serdi %s", async ([line, expected], { folder }) => {
  expect(await folder.write(FILES).run(`serdi ${line}`)).toEqual(success(expected));
});

test("fails at an error, and with -q says nothing of it", async ({ folder }) => {
  expect(await folder.write(FILES).run("serdi bad.nt")).toEqual(failure(badMessage("bad.nt", 2), ONE));
  expect(await folder.run("serdi -q bad.nt")).toEqual(failure("", ONE));
});

test.for([
  ["turtle", "<a> <b> <c> .", "<a>\n\t<b> <c> .\n"],
  [
    "trig",
    '@prefix p: <x/> . p:a <../b> "x"^^<#d> ; <> <./a/../b> .',
    '@prefix p: <x/> .\n\np:a\n\t<../b> "x"^^<#d> ;\n\t<> <./a/../b> .\n',
  ],
  ["turtle", "@base <x/> . <a> <b> <c> .", "@base <x/> .\n\n<a>\n\t<b> <c> .\n"],
])("passes references with no base through to %s (%#)", async ([syntax, input, output], { folder }) => {
  expect(await folder.run(`serdi -o ${syntax} -`, input)).toEqual({ status: 0, stdout: output, stderr: "" });
});

test("warns with -l", async ({ folder }) => {
  const { status, stdout, stderr } = await folder.write(FILES).run("serdi -l bad.nt");
  expect([status, stdout]).toEqual([0, ONE + TWO]);
  expect(stderr.split("\n")[0]).toBe("bad.nt:2:13: warning: expected an object, found 'bad'; skipped");
});

test.for([
  ["-", "<s> <a:p> 1 .", " the argument after the input"],
  ["-i ntriples -", PREFIX, " -i turtle"],
  ["-", Buffer.from(CAFE, "latin1"), " ridley convert --encoding windows-1252"],
] as const)("hints only at flags that exist (%#)", async ([line, input, advice], { folder }) => {
  const { status, stderr } = await folder.run(`serdi ${line}`, input);
  expect([status, stderr.slice(-advice.length - 1)]).toEqual([1, `${advice}\n`]);
});

test.for([
  ["", "missing input"],
  ["-z in", "invalid option -- 'z'"],
  ["-o", "option requires an argument -- 'o'"],
  ["-i rdfxml in", "unknown syntax 'rdfxml'"],
  ["in -o turtle", "too many arguments"],
] as const)("refuses '%s' with status 1 and the usage", async ([line, message], { folder }) => {
  const { status, stdout, stderr } = await folder.run(`serdi ${line}`);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr.split("\n", 3)).toEqual([`ridley: ${message}`, "", "Usage: ridley serdi [OPTION]... INPUT [BASE_URI]"]);
});
