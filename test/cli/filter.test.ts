// `ridley filter`: its patterns, its flags, and the documents that it writes.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "ridley";
import { afterAll, describe, expect, it, vi } from "vitest";
import { ridley } from "../support/command.js";
import { expectIsomorphic } from "../support/datasets.js";
import { EX, PREFIX, statements, XSD } from "../support/notation.js";

vi.setConfig({ maxConcurrency: 2, testTimeout: 60_000 });

const cwd = mkdtempSync(join(tmpdir(), "ridley-filter-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const DATA = `${PREFIX}@prefix xsd: <${XSD}> .
:a a :C ; :p :a , "x"@en-GB , "x"@en-GB--rtl , "x"^^xsd:string , 01 , "a\\tb" .
:g { _:n :q :g , <<( _:n :p <<( :a :p "x" )>> )>> }`;
const ALL = statements(DATA);

describe.concurrent("ridley filter", () => {
  it.each<[string, number[]]>([
    ["?s a ?class .", [0]],
    [`<${EX}a> $p <${EX}C>`, [0]],
    ["?x ?p $x.", [1]],
    ['?s ?p "x"@EN-gb', [2]],
    ['?s ?p "x"@en-gb--rtl', [3]],
    ['?s ?p "x"', [4]],
    ['?s ?p "x"^^xsd:string', [4]],
    ["?s ?p 01", [5]],
    ["?s ?p 1", []],
    ['?s ?p "a\\u0009b"', [6]],
    ["?s :q ?o :g .", [7, 8]],
    ["?s a ?o ?g", [0]],
    ["?s ?p ?x ?x", [7]],
    ["_:n ?p ?o # a comment", [7, 8]],
    ["?x ?p <<( ?x :p ?o )>>", [8]],
    ['?s ?p <<( ?s ?q <<( :a ?q "x" )>> )>> :g', [8]],
    ['?s ?p <<( ?s ?q "x" )>>', []],
    [`PREFIX my: <${EX}> ?s ?p my:C`, [0]],
  ])("matches %s", async (pattern, indices) => {
    const { stdout, stderr, status } = await ridley(["filter", pattern], { input: DATA });
    expect(status, stderr).toBe(0);
    expect(statements(stdout)).toEqual(indices.map((index) => ALL[index]));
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

  it("leaves its output file alone if no input defines a prefix", async () => {
    writeFileSync(join(cwd, "kept.nt"), "old");
    const { status, stderr } = await ridley(["filter", "?s foaf:name ?o", "-o", "kept.nt"], { input: DATA, cwd });
    expect(stderr).toContain("no input defines the pattern's prefix 'foaf:'");
    expect([status, readFileSync(join(cwd, "kept.nt"), "utf8")]).toEqual([2, "old"]);
  });

  it.each([
    [[], "give a pattern"],
    [[""], "must be one statement"],
    [["?s ?p"], "expected an object"],
    [["?s ?p ?o . ?a ?b ?c ."], "must be one statement"],
    [["?s ?p ?o ?g ?h"], "must be one statement"],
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
