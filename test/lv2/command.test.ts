import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { ridley, shell } from "../support/command.js";
import { hasTool, LV2_FOLDER } from "../support/tools.js";
import { install } from "./bundles.js";

const ECHO = "http://example.org/echo";
const lv2 = (words: string[], LV2_PATH = "examples", LANG = "C") =>
  ridley(["lv2", ...words], { env: { LV2_PATH, LANG } });

test("lists URIs, or names in the user's language", async () => {
  expect(await lv2(["list"])).toMatchObject({ status: 0, stdout: `${ECHO}\n`, stderr: "" });
  expect((await lv2(["list", "--names"], "examples", "fr_FR.UTF-8")).stdout).toBe("Écho\n");
});

test("gives a plugin as JSON, with null for what is not known", async () => {
  const facts = JSON.parse((await lv2(["info", ECHO, "--json"])).stdout);
  expect(facts).toMatchObject({
    uri: ECHO,
    name: "Echo",
    author: null,
    latencyPort: null,
    presets: [{ values: { time: 0.8 } }],
  });
  expect(facts.ports[2]).toMatchObject({
    symbol: "time",
    kind: "control",
    direction: "input",
    range: { default: 0.25 },
  });
});

test("warns of a broken bundle, lists the rest, and keeps a name on one harmless line", async () => {
  const folder = install({
    "a.lv2/manifest.ttl": "]",
    "b.lv2/manifest.ttl": ':b a lv2:Plugin ; doap:name "B\\n\\u001B[2J" .',
  });
  const { status, stdout, stderr } = await lv2(["list", "-n"], folder);
  expect([status, stdout]).toEqual([0, "B\\u000A\\u001B[2J\n"]);
  expect(stderr).toMatch(/^ridley: warning: .*a\.lv2\/manifest\.ttl:2:1: .*\n$/);
});

test.each([
  [[], 2, /needs a command/],
  [["play"], 2, /unknown command 'play'/],
  [["list", "--json"], 2, /no option '--json'/],
  [["list", "x"], 2, /no arguments/],
  [["info"], 2, /needs the URI/],
  [["info", "urn:none"], 1, /no plugin has the URI <urn:none>/],
])("%j exits with %d", async (words, status, message) => {
  const result = await lv2(words);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(/^ridley: .*\n$/) });
  expect(result.stderr).toMatch(message);
});

test("prints any range as C does", async () => {
  const port = 'a lv2:ControlPort; lv2:index 0; lv2:symbol "p"; lv2:minimum -0.0; lv2:maximum 1e50; lv2:default -1e30';
  const path = install({ "a.lv2/manifest.ttl": `:a a lv2:Plugin; lv2:port [ ${port} ] .` });
  const { stdout } = await shell(`LV2_PATH=${path} ridley lv2 info http://example.org/a`);
  expect(stdout).toMatch(/Minimum: +-0.000000\s+Maximum: +inf\s+Default: +-1000000015047466219876688855040.000000\n/);
});

test("has help with examples, and ends quietly at a closed pipe", async () => {
  expect(await lv2(["info", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  expect(await shell("ridley lv2 list | true", { env: { LV2_PATH: "examples" } })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

/** Each line of a report, with the headings and the label that it stands under. lilv's sets have no order. */
function factsOf(report: string): string[] {
  const headings: string[] = [];
  const lines = report.split("\n").filter((line) => line !== "");
  return lines
    .map((line) => {
      const [, tabs, label, value] = /^(\t*)([A-Z][\w ]*:|) *(.*)$/.exec(line);
      headings.length = tabs.length + 1;
      if (line[tabs.length] !== " ") headings[tabs.length] = label || value.replace(/^\S+(?= = )/, Number);
      return [...headings, label || line[tabs.length] === " " ? value : ""].join("|");
    })
    .sort();
}

describe.skipIf(!hasTool("lv2ls"))("beside lilv", () => {
  const LV2_PATH = `${process.cwd()}/examples:${LV2_FOLDER}`;
  const lilv = (program: string, words: string[]) =>
    execFileSync(program, words, { env: { ...process.env, LV2_PATH, LANG: "C" }, encoding: "utf8", stdio: "pipe" });
  const compare = async (uri: string) =>
    expect(factsOf((await lv2(["info", uri], LV2_PATH)).stdout)).toEqual(factsOf(lilv("lv2info", [uri])));

  test.each([[[]], [["-n"]]])("list %j prints what lv2ls does", async (flags) => {
    expect(await lv2(["list", ...flags], LV2_PATH)).toMatchObject({ status: 0, stdout: lilv("lv2ls", flags) });
  });

  test("info has the facts of lv2info for the example", () => compare(ECHO));

  // Each plugin costs two processes, so a few stand for the rest unless RIDLEY_ALL_PLUGINS is set.
  for (const [tool, namespace, names] of [
    ["mda-lv2", "http://drobilla.net/plugins/mda/", ["DX10", "Leslie", "TestTone"]],
    [
      "lsp-plugins-lv2",
      "http://lsp-plug.in/plugins/lv2/",
      ["comp_delay_mono", "para_equalizer_x16_ms", "sampler_stereo"],
    ],
  ] as const) {
    test.skipIf(!hasTool(tool))(`info has the facts of lv2info for ${tool}`, { timeout: 600_000 }, async () => {
      const all = lilv("lv2ls", [])
        .split("\n")
        .filter((uri) => uri.startsWith(namespace));
      expect(all.length).toBeGreaterThan(names.length);
      for (const uri of process.env.RIDLEY_ALL_PLUGINS ? all : names.map((name) => namespace + name))
        await compare(uri);
    });
  }
});
