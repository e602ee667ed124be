// The short help of `-h` and the complete help of `--help`, for every command.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { expect } from "vitest";
import { cliPath } from "../support/command.js";
import { ONE, success, test } from "./fixtures.js";

/** The lines of the section of a help whose title matches. */
function section(help: string, title: RegExp): string[] {
  const paragraphs = help.split("\n\n").map((paragraph) => paragraph.split("\n"));
  return paragraphs.filter(([first]) => title.test(first)).flatMap((lines) => lines.slice(1));
}

/** The terms that have an explanation beside them. */
function terms(lines: string[]): string[] {
  return lines.flatMap((line) => /^ {2}(\S+) {2,}\S/.exec(line)?.[1] ?? []);
}

function subcommandsOf(...words: string[]): string[] {
  const help = execFileSync(process.execPath, [cliPath, ...words, "--help"], { encoding: "utf8" });
  return terms(section(help, /^Commands:/)).map((name) => [...words, name].join(" "));
}

const COMMANDS = ["", ...subcommandsOf(), ...subcommandsOf("rdf"), ...subcommandsOf("lv2")];

test("the help leads to every command", () => {
  expect(COMMANDS).toEqual(expect.arrayContaining(["convert", "serdi", "completion", "rdf gsp-put", "lv2 info"]));
});

test.for(COMMANDS)("ridley %s has a help of one screen, and a complete one", async (name, { folder }) => {
  const path = `ridley ${name}`.trim();
  const [short, long] = [await folder.run(`${name} -h`), await folder.run(`${name} --help`)];
  const page = long.stdout.trimEnd().split("\n").at(-1).trim();
  expect(page).toMatch(/docs.reference.[\w-]+\.md$/);
  expect(isAbsolute(page) && existsSync(page)).toBe(true);
  for (const outcome of [short, long]) {
    expect(outcome).toEqual(success(expect.stringMatching(new RegExp(`^Usage: ${path} .*\nExamples:\n`, "s"))));
    expect(
      outcome.stdout
        .replace(page, "")
        .split("\n")
        .filter((line) => line.length > 80),
    ).toEqual([]);
  }
  const lines = short.stdout.trimEnd().split("\n");
  expect(lines.length).toBeLessThanOrEqual(30);
  expect(lines.at(-1)).toContain(`${path} --help`);
  expect(terms(section(long.stdout, /^Exit status:/))).toEqual(expect.arrayContaining(["0", "1"]));
  // An example uses only flags that the command has.
  if (long.stdout.includes("\nCommands:\n")) return;
  const flags = long.stdout.slice(0, long.stdout.indexOf("\nExamples:"));
  for (const flag of section(long.stdout, /^Examples:/)
    .join(" ")
    .match(/(?<= )--?[a-z][\w-]*/gi) ?? []) {
    expect(flags).toMatch(new RegExp(`^ +(?:-\\w, )?${flag}\\b`, "m"));
  }
});

test.for([
  ["convert", "-o, --output"],
  ["filter", "-v, --invert"],
  ["sort", "-c, --order"],
  ["validate", "-s, --schema"],
  ["serdi", "-i"],
  ["rdf split", "-d, --directory"],
])("the short help of %s starts with %s, and leaves out the rare flags", async ([name, flag], { folder }) => {
  const { stdout } = await folder.run(`${name} -h`);
  expect(section(stdout, /^Common options:/)[0]).toMatch(new RegExp(`^  ${flag} `));
  expect(stdout).not.toMatch(/--cacert|^ {2}-b/m);
});

test.for(["", "sort", "serdi", "shell", "rdf", "rdf ns", "lv2 info"])("help %s is --help", async (name, { folder }) => {
  expect(await folder.run(`help ${name}`)).toEqual(await folder.run(`${name} --help`));
});

test("-h is not taken for help where it is a value", async ({ folder }) => {
  expect(await folder.run("convert -o -h", ONE)).toEqual(success());
  expect(folder.read("-h")).toBe(ONE);
});

test.for([
  ["convert", "-I"],
  ["convert", "-O"],
  ["convert", "--encoding"],
  ["sort", "-c"],
  ["hash", "--hash"],
  ["validate", "-W"],
  ["validate", "-X"],
  ["format", "-I"],
  ["rdf count -", "-I"],
])("%s explains just the words that %s accepts, each on one line", async ([name, flag], { folder }) => {
  const refusal = (await folder.run(`${name} ${flag} nonsense`, ONE)).stderr;
  const accepted = /(?:use|try|Expected) (.*?)\.?$/m.exec(refusal)[1].split(/, | or /);
  const lines = section((await folder.run(`${name} --help`)).stdout, new RegExp(`, for .*${flag}\\b.*:$`));
  expect(terms(lines).sort()).toEqual(accepted.sort());
  expect(lines.filter((line) => line.startsWith("   "))).toEqual([]);
});

test.for([
  "convert",
  "check",
  "count",
  "filter",
  "sort",
  "split",
  "format",
  "stats",
  "table",
  "diff",
  "hash",
  "validate",
])("the complete help of %s names every flag that it accepts", async (name, { folder }) => {
  const { stdout } = await folder.run(`${name} --help`);
  const { Command } = await import("commander");
  const { [name]: definition } = await import(`../../src/cli/commands/${name}/definition.ts`);
  const command = new Command();
  definition.define(command);
  const flags = command.options.flatMap(({ short, long }) => [short, long]).filter(Boolean);
  expect(flags.filter((flag) => !stdout.split(/[\s,]+/).includes(flag))).toEqual([]);
});

test("a conversion loads no help and no completion", async ({ folder }) => {
  const hook = `process.on("exit", () => {
    const texts = Object.keys(require.cache).filter((path) => path !== __filename).map((path) => require("node:fs").readFileSync(path, "utf8"));
    console.error(texts.some((text) => text.includes("Exit status:") || text.includes("compdef")));
  });`;
  const env = { NODE_OPTIONS: `--require ${folder.write({ "hook.cjs": hook }).path("hook.cjs")}` };
  expect(await folder.run("convert", ONE, env)).toEqual(success(ONE, "false\n"));
  expect((await folder.run("convert -h", "", env)).stderr).toBe("true\n");
});
