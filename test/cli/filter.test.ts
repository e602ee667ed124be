// `ridley filter`: its patterns, its flags, and the documents that it writes.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "ridley";
import { afterAll, describe, expect, it, vi } from "vitest";
import { ridley } from "../support/command.js";
import { expectIsomorphic } from "../support/datasets.js";
import { PREFIX, statements } from "../support/notation.js";
import { DATA, PATTERNS } from "../support/patterns.js";

vi.setConfig({ maxConcurrency: 2, testTimeout: 60_000 });

const cwd = mkdtempSync(join(tmpdir(), "ridley-filter-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const ALL = statements(DATA);

describe.concurrent("ridley filter", () => {
  it.each(PATTERNS)("matches %s", async (pattern, indices) => {
    const { stdout, stderr, status } = await ridley(["filter", pattern], { input: DATA });
    expect(status, stderr).toBe(0);
    expect(statements(stdout)).toEqual(indices.map((index) => ALL[index]));
  });

  it("keeps what matches any pattern of -e or of a file, once", async () => {
    const decoys = Array.from({ length: 100 }, (_, index) => `?s :p${index} ?o .\n`).join("");
    writeFileSync(join(cwd, "many"), `${decoys}?x ? ?x . PREFIX my: <urn:x:>\nmy:* ? """é  é""" . # last\n? a ?`);
    const { stdout, stderr } = await ridley(["filter", "-e", ":a a ?", "-e", "? :q ?", "-f", "many"], {
      cwd,
      input: DATA,
    });
    expect([statements(stdout), stderr]).toEqual([[0, 1, 7, 8, 10].map((index) => ALL[index]), ""]);
  });

  it("follows a prefix that many patterns share as it is bound again", async () => {
    const patterns = ["p", "q", "r", "s*"].flatMap((name) => ["-e", `? x:${name} ?`]);
    const input = "PREFIX x: <a:> x:s x:q 1 ; <b:q> 2 . PREFIX x: <b:> x:s <a:q> 3 ; x:q 4 ; x:st 5 ; x:t 6 .";
    const { stdout } = await ridley(["filter", ...patterns], { input });
    expect(parse(stdout).map(({ object }) => object.value)).toEqual(["1", "4", "5"]);
  });

  it.each([
    ['? "p" ?', 0, "cannot match, as a predicate is never a literal"],
    ["? _:p ?", 0, "cannot match, as a predicate is never a blank node"],
    ["? ? <<( *@en ? ? )>>", 0, "cannot match, as a subject is never a literal, so it has no language"],
    ["? ? ? *^^xsd:date", 0, "cannot match, as a graph is never a literal, so it has no datatype"],
    ["http://example.org/* ? ?", 0, "put the '*' after the brackets"],
    ["wdt:*", 2, "wdt:* is one term"],
    ["?s wdt:*", 2, "expected an object, found the end of the input (wdt:* is one term"],
    ["? ? *@en--rtl", 2, "expected a language tag"],
    ["? ? *^^xsd:*", 2, "expected the IRI of one datatype"],
  ])("says what is wrong with %s", async (pattern, status, message) => {
    const result = await ridley(["filter", pattern], { input: DATA });
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
  });

  it.each([
    ['? a ? .\n\n"s" ? ? .\n', "warning: the pattern on line 3 of standard input cannot match"],
    ["? a ? .\n? a ? ?g\n? a ?", "on line 3 of standard input: expected '.' between two patterns"],
    ["# empty", "standard input holds no pattern"],
  ])("names the place of a fault in the file %j", async (input, message) => {
    writeFileSync(join(cwd, "empty.nt"), "");
    expect((await ridley(["filter", "-f", "-", "empty.nt"], { cwd, input })).stderr).toContain(message);
  });

  it("with -C, compares canonical forms", async () => {
    const { stdout } = await ridley(["filter", "-C", '?s ?p "+1"^^xsd:integer'], { input: DATA });
    expect(statements(stdout)).toEqual([':a :p "1"^^xsd:integer']);
  });

  it("follows a prefix as it is bound again, and into later inputs", async () => {
    writeFileSync(join(cwd, "first.ttl"), "@prefix x: <a:> . x:s x:p 1 . @prefix x: <b:> . <a:s> x:p 2 . x:s x:p 3 .");
    writeFileSync(join(cwd, "second.nt"), '<a:s> <a:p> "4" .\n<b:s> <a:p> "5" .\n');
    const { stdout } = await ridley(["filter", "x:s ?p ?o", "first.ttl", "second.nt"], { cwd });
    expect(parse(stdout).map(({ object }) => object.value)).toEqual(["1", "3", "5"]);
  });

  it.each([
    ["rdfs", "http://www.w3.org/2000/01/rdf-schema#"],
    ["dc", "http://purl.org/dc/elements/1.1/"],
    ["dct", "http://purl.org/dc/terms/"],
    ["dbr", "http://dbpedia.org/resource/"],
    ["wd", "http://www.wikidata.org/entity/"],
    ["wdt", "http://www.wikidata.org/prop/direct/"],
    ["tag", "tag:"],
  ])("knows %s:, until the input binds it", async (name, iri) => {
    const input = `<a:s> <${iri}p> 1 ; <b:p> 2 . PREFIX ${name}: <b:> <a:s> <${iri}p> 3 ; <b:p> 4 .`;
    const { stdout } = await ridley(["filter", `? ${name}:p ?`], { input });
    expect(parse(stdout).map(({ object }) => object.value)).toEqual(["1", "4"]);
  });

  it.each([3, 60_000])("with -v, keeps the %i statements before a prefix is bound", async (count) => {
    const lines = Array.from({ length: count }, (_, index) => `<a:s> <a:q> "${"x".repeat(40)}${index}" .\n`).join("");
    const input = `${lines}PREFIX late: <a:> <a:s> late:p 1 .\n${lines}`;
    const { stdout, status } = await ridley(["filter", "-v", "? late:p ?"], { input });
    expect([status, stdout === lines + lines]).toEqual([0, true]);
    expect(await ridley(["filter", "-v", "? never:p ?"], { input })).toMatchObject({ status: 2, stdout: "" });
  });

  it("leaves its output file alone if no input defines a prefix", async () => {
    writeFileSync(join(cwd, "kept.nt"), "old");
    const { status, stderr } = await ridley(["filter", "?s nope:name ?o", "-o", "kept.nt"], { input: DATA, cwd });
    expect(stderr).toContain("no input defines the pattern's prefix 'nope:'");
    expect([status, readFileSync(join(cwd, "kept.nt"), "utf8")]).toEqual([2, "old"]);
  });

  it.each([
    [[], "give a pattern"],
    [[""], "must be one statement"],
    [["?s ?p"], "expected an object"],
    [["?s ?p ?o . ?a ?b ?c ."], "must be one statement"],
    [["?s ?p ?o ?g ?h"], "must be one statement"],
    [['?s ?p ?o "g"'], "expected a graph"],
    [['?s ?p "x"^^rdf:type"'], "expected a quote"],
    [["?s ?p <<( ?a ?b ?c"], "expected ')>>'"],
    [["? nope:p ?", "-v"], "prefix 'nope:'"],
    [["? nope:p ?", "-O", "trig"], "prefix 'nope:'"],
    [["[] ?p ?o"], "use a variable"],
    [["<s> ?p ?o"], "--base"],
    [["-f", "-"], "both the pattern and the data"],
  ])("refuses %j", async (args, message) => {
    const { status, stdout, stderr } = await ridley(["filter", ...args], { input: DATA });
    expect(stderr).toContain(message);
    expect([status, stdout]).toEqual([2, ""]);
  });

  it.each(["first", "rest", "p", "q", "reifies"])("keeps every other statement whole without %s", async (name) => {
    const input = `${PREFIX}( 1 [ :q [] ] ( 2 ) ) :p [ :q ( 3 ) ; :r _:b1 ] , [] {| :q [ :p 4 ] |} . [ :p [] ] :q _:b1 .
      [] { [] :p << [] :q 5 >> ; :q 6 }`;
    const isDropped = ({ predicate }: { predicate: { value: string } }) =>
      predicate.value.split(/[/#]/).at(-1) === name;
    const pattern = `?s <${parse(input).find(isDropped)?.predicate.value}> ?o`;
    const { stdout } = await ridley(["filter", "-v", pattern, "-O", "trig"], { input });
    expectIsomorphic(
      parse(stdout),
      parse(input).filter((quad) => !isDropped(quad)),
    );
  });

  it("gives the same Turtle on several threads, when matches are far apart", async () => {
    const line = (index: number) => `<a:s${index >> 15}> <a:p${index % 20_000}> "${"x".repeat(40)}${index}" .\n`;
    writeFileSync(join(cwd, "large.nt"), Array.from({ length: 100_000 }, (_, index) => line(index)).join(""));
    const run = (jobs: string) => ridley(["filter", "?s <a:p7> ?o", "-O", "turtle", "-j", jobs, "large.nt"], { cwd });
    const { stdout } = await run("1");
    expect(parse(stdout)).toHaveLength(5);
    expect((await run("3")).stdout).toBe(stdout);
  });
});
