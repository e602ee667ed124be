// One document, in each syntax and packing and from each kind of place, through every front end.

import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { createReadStream, readFileSync } from "node:fs";
import { parse } from "ridley";
import { checkFile, convertFile, countFile, parseFile, StreamParser } from "ridley/node";
import { afterAll, beforeAll, describe, expect } from "vitest";
import { Folder, hasProgram, test } from "../cli/fixtures.js";
import { Server } from "../support/servers.js";
import { hasTool } from "../support/tools.js";

const LINES = '<a:s> <a:p> _:x .\n_:x <a:p> "café"@en-GB .\n';
const DIGEST = createHash("sha256").update(LINES.replaceAll("_:x", "_:c14n0")).digest("hex");
const TURTLE = 'PREFIX a: <a:>\na:s a:p _:x .\n_:x a:p "café"@en-GB .\n';
const XML = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:a="a:">
<rdf:Description rdf:about="a:s"><a:p rdf:nodeID="x"/></rdf:Description>
<rdf:Description rdf:nodeID="x"><a:p xml:lang="en-GB">café</a:p></rdf:Description>
</rdf:RDF>`;

const JSON_LD = `{"@context": {"p": "a:p"}, "@graph": [
{"@id": "a:s", "p": {"@id": "_:x"}},
{"@id": "_:x", "p": {"@value": "café", "@language": "en-GB"}}]}`;

/** `places` are those of the two objects. A name that belies its content gives a warning. */
const SYNTAXES = [
  { name: "a.nt", text: LINES, places: ["1:13", "2:11"] },
  { name: "a.nq", text: LINES, places: ["1:13", "2:11"] },
  { name: "a.ttl", text: TURTLE, places: ["2:9", "3:9"] },
  { name: "a.trig", text: `{\n${LINES}}`, places: ["2:13", "3:11"] },
  { name: "a.rdf", text: XML, places: ["2:34", "3:33"] },
  { name: "a.jsonld", text: JSON_LD, places: ["2:21", "3:21"] },
  { name: "xml.ttl", text: XML, places: ["2:34", "3:33"], isMislabelled: true },
];

const PACKINGS = [
  { extension: "", command: "cat" },
  { extension: ".gz", command: "gzip -c" },
  { extension: ".bz2", command: "bzip2 -c", isMissing: !hasProgram("bzip2") },
  { extension: ".xz", command: "xz -c", isMissing: !hasProgram("xz") },
  { extension: ".zst", command: "zstd -c", isMissing: !hasProgram("zstd") },
  { extension: ".zip", command: "zip -q -", isArchive: true, isMissing: !hasTool("zip") },
  { extension: ".tar.gz", command: "tar cz", isArchive: true, isMissing: !hasTool("zip") },
].filter(({ isMissing }) => !isMissing);

const ORIGINS = ["file", "pipe", "URL"];

/** Only a conversion promises to keep labels and the case of tags. */
const plain = (text) => text.replace(/_:\S+/g, "_:x").toLowerCase().split("\n").filter(Boolean).sort();
const same = ({ stdout }) => expect(stdout).toBe(LINES);
const alike = ({ stdout }) => expect(plain(stdout)).toEqual(plain(LINES));
const two = ({ stdout }) => expect(stdout).toBe("2\n");
/** The predicate is not defined, so each statement is a finding. */
const placed = ({ stdout, stderr }, { places }, name) => {
  for (const place of places) expect(stdout + stderr).toContain(`${name}:${place}: `);
};
const listed = (result, syntax, name) => {
  // The shell shortens IRIs by the prefixes of the document.
  const expanded = result.stdout.replace(/(?<!<)\ba:\w/g, "<$&>");
  alike({ stdout: expanded.match(/^(?:<a:s>|_:).*\n/gm).join("") });
  placed(result, syntax, name);
};

/** `IN` stands for the location. The shell's standard input is its script, so it reads no document there. */
const COMMANDS = [
  { args: ["convert", "IN"], verify: same },
  { args: ["filter", "?s ?p ?o", "IN"], verify: same },
  { args: ["sort", "-O", "nquads", "IN"], verify: alike },
  {
    args: ["diff", "/dev/null", "IN"],
    verify: ({ stdout }) => alike({ stdout: stdout.replace(/^\+ /gm, "") }),
    status: 1,
  },
  { args: ["hash", "IN"], verify: ({ stdout }, _, name) => expect(stdout).toBe(`${DIGEST}  ${name}\n`) },
  { args: ["count", "IN"], verify: two },
  {
    args: ["stats", "--json", "IN"],
    verify: ({ stdout }) => expect(JSON.parse(stdout).predicates).toEqual({ "a:p": 2 }),
  },
  { args: ["check", "IN"], verify: ({ stdout }) => expect(stdout).toBe("") },
  { args: ["validate", "IN"], verify: placed, status: 1 },
  { title: "rdf get-ntriples", args: ["rdf", "get-ntriples", "IN"], verify: same },
  { title: "rdf count", args: ["rdf", "count", "IN"], verify: two },
  {
    args: ["shell"],
    script: "load IN g\ntriples g\nvalidate g\n",
    verify: listed,
    status: 1,
    origins: ["file", "URL"],
  },
];

const folder = new Folder();
const server = new Server();

beforeAll(async () => {
  await server.start();
  for (const { name, text } of SYNTAXES) {
    folder.write({ [name]: text });
    for (const { extension, command } of PACKINGS) {
      const body = execSync(`${command} ${name}`, { cwd: folder.root });
      folder.write({ [name + extension]: body });
      server.serve({ [`/${name}${extension}`]: { body } });
    }
  }
});

afterAll(() => {
  server.close();
  folder.remove();
});

/** Where a document is, what messages call it, and whether it has a name to be warned of. */
function locate(syntax, { extension, isArchive }, origin) {
  const path = folder.path(syntax.name + extension);
  const location = { file: path, pipe: "-", URL: `${server.url}/${syntax.name}${extension}` }[origin];
  const name = (origin === "pipe" ? "<stdin>" : location) + (isArchive ? `/${syntax.name}` : "");
  return { path, location, name, warns: Boolean(syntax.isMislabelled && (origin !== "pipe" || isArchive)) };
}

describe("ridley/node", () => {
  const cases = SYNTAXES.flatMap((syntax) =>
    PACKINGS.map((packing) => [syntax.name + packing.extension, syntax, packing]),
  );
  test.for(cases)("reads %s alike from every place", async ([file, syntax, packing]) => {
    for (const origin of ORIGINS) {
      const { path, location, warns } = locate(syntax, packing, origin);
      const warnings = [];
      const options = { blankPrefix: "", positions: true, onWarning: ({ code }) => warnings.push(code) };
      const quads = [];
      const source =
        origin === "pipe"
          ? new StreamParser(options).import(createReadStream(path, { highWaterMark: 7 }))
          : parseFile(location, options);
      for await (const quad of source) quads.push(quad);
      expect(parse(LINES, { blankPrefix: "" }).map((quad, index) => quad.equals(quads[index]))).toEqual([true, true]);
      expect(quads.map(({ caret }) => `${caret.line}:${caret.column}`)).toEqual(syntax.places);
      expect(warnings).toEqual(warns ? ["mislabelled"] : []);
      if (origin === "pipe") continue;
      await convertFile(location, folder.path(`${file}.out`));
      expect([folder.read(`${file}.out`), await countFile(location), await checkFile(location)]).toEqual([
        LINES,
        2,
        [],
      ]);
    }
  });
});

// Every combination would take minutes. Each command meets each syntax, each packing and each kind of place.
describe.for(COMMANDS.map((command, turn) => [command.title ?? command.args[0], command, turn]))(
  "%s",
  ([, command, turn]) => {
    const { args, script, verify, status = 0, origins = ORIGINS } = command;
    const cases = Array.from({ length: Math.max(SYNTAXES.length, PACKINGS.length) }, (_, index) => {
      const [syntax, packing] = [SYNTAXES[index % SYNTAXES.length], PACKINGS[(index + turn) % PACKINGS.length]];
      return [syntax.name + packing.extension, origins[(index + (turn >> 1)) % origins.length], syntax, packing];
    });
    test.for(cases)("reads %s from a %s", async ([, origin, syntax, packing]) => {
      const { path, location, name, warns } = locate(syntax, packing, origin);
      const input = origin === "pipe" ? readFileSync(path) : script?.replace("IN", location);
      const line = args.map((word) => (word === "IN" ? location : word));
      const result = await folder.run(line, input, { HOME: folder.root });
      expect(result.status, result.stderr).toBe(status);
      verify(result, syntax, name);
      expect(result.stderr.includes(`${name}:1:1: warning: its name says`), result.stderr).toBe(warns);
    });
  },
);

// It takes only Turtle and TriG.
describe("format", () => {
  const syntax = SYNTAXES.find(({ name }) => name === "a.ttl");
  const cases = PACKINGS.map((packing, index) => [packing.extension, ORIGINS[index % ORIGINS.length], packing]);
  test.for(cases)("reads a.ttl%s from a %s", async ([, origin, packing]) => {
    const { path, location } = locate(syntax, packing, origin);
    const result = await folder.run(["format", location], origin === "pipe" ? readFileSync(path) : undefined);
    expect(result).toEqual({ status: 0, stdout: TURTLE, stderr: "" });
  });
});
