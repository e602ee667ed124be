// `-C`: canonical literals in a conversion, and the place of an invalid one.

import { describe, expect, it, vi } from "vitest";
import { ridley } from "../support/command.js";
import { numberedLines, PREFIX, statements, XSD } from "../support/notation.js";

vi.setConfig({ maxConcurrency: 2, testTimeout: 60_000 });

const HEAD = `${PREFIX}@prefix xsd: <${XSD}> .\n`;

describe.concurrent("--canonical", () => {
  it("keeps nesting and annotations, and reaches into triple terms", async () => {
    const input = `${HEAD}:s :p [ :q ( +01 "a"@EN-GB--ltr ) ] , 1.50 ~ :r , "b"@FR ~ :t , <<( :a :b <<( :c :d 10e0 )>> )>> .`;
    const { stdout } = await ridley(["convert", "--canonical", "-O", "turtle", "--terse"], { input });
    expect(stdout).toContain(
      ':s :p [ :q ( 1 "a"@en-gb--ltr ) ] , 1.5 ~ :r , "b"@fr ~ :t , <<( :a :b <<( :c :d 1.0E1 )>> )>> .',
    );
  });

  it.each([[[]], [["--verbatim"]]])("quotes a bare number that overflows, with %j", async (flags) => {
    const { stdout } = await ridley(["convert", "-C", "-O", "turtle", ...flags], { input: `${HEAD}:s :p 1e999, 01 .` });
    expect(statements(stdout)).toEqual([':s :p "INF"^^xsd:double', ':s :p "1"^^xsd:integer']);
  });

  it("respells every line of a long document", async () => {
    const typed = (zeros: string) => numberedLines(5000).replace(/"(\d+)"/g, `"${zeros}$1"^^<${XSD}int>`);
    const { stdout } = await ridley(["convert", "-C", "-I", "ntriples"], { input: typed("00") });
    expect(stdout).toBe(typed(""));
  });

  it("stops at an invalid literal, shows its place, and leaves valid output", async () => {
    const input = `${HEAD}:s :p [ :q 1 ,\n  "é"@EN , "300"^^xsd:byte , 2 ] .`;
    const { status, stdout, stderr } = await ridley(["convert", "-C", "-O", "turtle"], { input });
    expect(stderr).toContain('<stdin>:4:12: expected a valid xsd:byte, found \'300\'\n  4 |   "é"@EN , "300"');
    expect(status).toBe(1);
    expect(statements(stdout)).toEqual([":s :p _:b1", '_:b1 :q "1"^^xsd:integer', '_:b1 :q "é"@en']);
  });

  it("under --lax, warns once and keeps the literal", async () => {
    const input = `${HEAD}:s :p "x"^^xsd:date ~ :r , 02 .`;
    const { status, stdout, stderr } = await ridley(["convert", "-C", "--lax"], { input });
    expect(stderr.match(/.*warning:.*/g)).toEqual(["<stdin>:3:7: warning: expected a valid xsd:date, found 'x'; kept"]);
    expect(status).toBe(0);
    expect(statements(stdout)).toEqual(statements(input.replace(", 02", ", 2")));
  });

  it("makes check report every invalid literal", async () => {
    const input = `${HEAD}:s :p "x"^^xsd:date , "y"^^xsd:int .`;
    const { status, stdout } = await ridley(["check", "-C", "--json"], { input });
    expect(stdout.match(/"column":\d+/g)).toEqual(['"column":7', '"column":23']);
    expect(status).toBe(1);
  });
});
