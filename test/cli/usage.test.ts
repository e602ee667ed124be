// The version, help that cannot be shown as usual, and command lines that are refused.

import { expect } from "vitest";
import { version } from "../../package.json";
import { failure, misuse, ONE, success, test } from "./fixtures.js";

test("prints the version", async ({ folder }) => {
  expect(await folder.run("--version")).toEqual(success(`${version}\n`));
});

test("with no command, shows the short help on standard error", async ({ folder }) => {
  const { stdout: help } = await folder.run("-h");
  expect(await folder.run("")).toEqual({ status: 2, stdout: "", stderr: help });
});

test("help that cannot be written ends without a stack trace", async ({ folder }) => {
  expect(await folder.shell("exec 3> >(:); wait $!; ridley --help >&3")).toEqual(success());
  expect(await folder.shell("ridley --help 1</dev/null")).toEqual(
    failure("ridley: Cannot write standard output: bad file descriptor\n"),
  );
});

const HELP = "\n(add --help for usage)";

test.for([
  ["conver", `unknown command 'conver'\n(Did you mean convert?)${HELP}`],
  ["skolemize in.ttl", `unknown command 'skolemize'\n(Did you mean ridley rdf skolemize?)${HELP}`],
  ["list --lax", `unknown command 'list'\n(Did you mean ridley rdf list or ridley lv2 list?)${HELP}`],
  ["skolemize --help", "unknown command 'skolemize': did you mean ridley rdf skolemize?"],
  ["help turtleize", "unknown command 'turtleize': did you mean ridley rdf turtleize?"],
  ["convert -Z", `unknown option '-Z'${HELP}`],
  ["convert -i turtle", `unknown option '-i'\n(Did you mean -I, --from <syntax>?)${HELP}`],
  ["convert -z", `unknown option '-z'${HELP}`],
  ["help conver", "unknown command 'conver': -h lists the commands"],
  ["convert -o", `option '-o, --output <file>' argument missing${HELP}`],
  [
    "convert -b 0",
    `option '-b, --block-size <bytes>' argument '0' is invalid. Expected a positive whole number, such as 4096 or 64M.${HELP}`,
  ],
  [
    "convert -I ascii",
    "unknown value 'ascii' for -I: use turtle, trig, ntriples, nquads, rdfxml, jsonld, lax, variables, relative, labels",
  ],
  [
    "convert -O trix",
    "unknown value 'trix' for -O: use turtle, trig, ntriples, nquads, rdfxml, jsonld, ascii, terse, expanded, verbatim, contextual, lax, empty, rdf12",
  ],
  ["count --encoding x", "unknown encoding 'x': try utf-8, utf-16le, utf-16be, latin1 or windows-1252"],
  ["convert -B rebase", "-B rebase needs an output file, given with -o"],
  ["convert -B http://e/{x}", "the IRI for --base cannot hold '{': percent-encode it"],
  ["convert -o out.ndjson.gz", "cannot write out.ndjson.gz, as .ndjson names lines of JSON: for JSON, use .jsonld"],
] as const)("refuses %s with status 2", async ([line, message], { folder }) => {
  expect(await folder.run(line, ONE)).toEqual(misuse(message));
  expect(folder.list()).toEqual([]);
});
