import { writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Sratom, UridMap, World } from "ridley/lv2";
import { afterEach, describe, expect, test, vi } from "vitest";
import { install } from "./bundles.js";

const EG = "http://example.org/";
const LV2 = "http://lv2plug.in/ns/lv2core#";
const NAME = "http://usefulinc.com/ns/doap#name";
const open = (lv2Path: string, options = {}) => new World({ lv2Path, language: "", ...options }).loadAll();
const names = (world: World) => world.plugins.map(({ name }) => name);
const messages = (world: World, folder: string) => world.warnings.map(({ message }) => message.replaceAll(folder, ""));

afterEach(() => vi.unstubAllEnvs());

test("describes the example plugin", () => {
  const world = open("examples");
  const bundle = `${pathToFileURL("examples/echo.lv2")}/`;
  const plugin = world.plugin(`${EG}echo`);
  expect(plugin).toMatchObject({
    name: "Echo",
    bundle,
    binary: `${bundle}echo.so`,
    version: { minor: 2, micro: 0 },
    requiredFeatures: ["http://lv2plug.in/ns/ext/urid#map"],
    optionalFeatures: [`${LV2}hardRTCapable`],
    presets: [{ uri: `${EG}echo#cave`, label: "Cave", values: { time: 0.8 } }],
  });
  expect(plugin.ports.map(({ index, symbol, kind, direction }) => `${index} ${symbol} ${kind} ${direction}`)).toEqual([
    "0 in audio input",
    "1 out audio output",
    "2 time control input",
    "3 tap atom input",
  ]);
  expect(plugin.port("time")).toMatchObject({
    range: { minimum: 0.01, maximum: 2, default: 0.25 },
    scalePoints: [
      { value: 0.1, label: "Slapback" },
      { value: 1.5, label: "Canyon" },
    ],
  });
  const state = new Sratom(new UridMap()).read(
    world,
    world.get(`${EG}echo#cave`, "http://lv2plug.in/ns/ext/state#state"),
  );
  expect(state.get(`${EG}echo#impulse`).value).toBe(resolve("examples/echo.lv2/cave.wav"));
  expect([plugin.verify(), world.warnings]).toEqual([true, []]);
});

test("searches LV2_PATH, or else the platform's folders", () => {
  vi.stubEnv("LV2_PATH", ["~/a", "", "$RIDLEY_PLACE/b"].join(delimiter));
  vi.stubEnv("RIDLEY_PLACE", "/place");
  expect(new World().lv2Path).toEqual([join(homedir(), "a"), "/place/b"]);
  vi.stubEnv("LV2_PATH", undefined);
  const [home, ...system] = new World().lv2Path;
  const local = system.slice(0, system.length / 2);
  expect(home).toBe(join(homedir(), ".lv2"));
  expect(local).toEqual(
    expect.arrayContaining([expect.stringMatching(/^\/usr\/local\/lib\/.*-linux-/), "/usr/local/lib/lv2"]),
  );
  expect(system.slice(local.length)).toEqual(local.map((folder) => folder.replace("/local", "")));
});

test("reads a plugin's files only when asked about it, each with its own base and blank nodes", () => {
  const port = (index: number) => `:a lv2:port _:p . _:p lv2:index ${index} ; lv2:symbol "p${index}" .`;
  const folder = install({
    "é #1.lv2/manifest.ttl":
      ":a a lv2:Plugin ; rdfs:seeAlso <a.ttl>, <sub/more.ttl>, <a.h>, <http://localhost/a.ttl> . :b a lv2:Plugin ; rdfs:seeAlso <b.ttl> .",
    "é #1.lv2/a.ttl": `:a doap:name "A" . ${port(0)}`,
    "é #1.lv2/sub/more.ttl": `:a lv2:binary <a.so> . ${port(1)}`,
    "é #1.lv2/b.ttl": ':b doap:name "B" .',
  });
  const world = open(folder);
  expect([world.plugins.length, world.ask(null, NAME)]).toEqual([2, false]);
  expect(world.plugin(`${EG}a`).binary).toBe(pathToFileURL(join(folder, "é #1.lv2/sub/a.so")).href);
  expect(world.plugin(`${EG}a`).ports.map(({ symbol }) => symbol)).toEqual(["p0", "p1"]);
  expect(world.match(null, NAME).length).toBe(1);
  expect(world.get(`${EG}b`, NAME).value).toBe("B");
  expect(world.warnings).toEqual([]);
});

test("loads specifications and classes in steps", () => {
  const folder = install({
    "s.lv2/manifest.ttl": ":spec a lv2:Specification ; rdfs:seeAlso <s.ttl> . :a a lv2:Plugin, :Deep .",
    "s.lv2/s.ttl":
      ':Fx rdfs:subClassOf lv2:Plugin, :Deep ; rdfs:label "Fx" . :Deep rdfs:subClassOf :Fx ; rdfs:label "Deep" .',
  });
  const world = new World({ lv2Path: [] });
  expect(world.loadBundle(join(folder, "s.lv2"))).toBe(true);
  expect([world.specifications, world.plugins[0].class.label]).toEqual([[`${EG}spec`], "Plugin"]);
  expect(
    world
      .loadSpecifications()
      .loadPluginClasses()
      .pluginClasses.map(({ label }) => label),
  ).toEqual(["Plugin", "Fx", "Deep"]);
  expect(world.plugins[0].class).toEqual({ uri: `${EG}Deep`, label: "Deep", parent: `${EG}Fx` });
});

test("unloads a bundle with all its files, and loads it afresh", () => {
  const folder = install({
    "a.lv2/manifest.ttl": ":a a lv2:Plugin ; rdfs:seeAlso <a.ttl> .",
    "a.lv2/a.ttl": ':a doap:name "A" .',
    "p.lv2/manifest.ttl": ":p a pset:Preset ; lv2:appliesTo :a .",
  });
  const world = open(folder);
  const [plugin] = world.plugins;
  expect([plugin.name, plugin.presets.length]).toEqual(["A", 1]);
  expect([world.unloadBundle(join(folder, "p.lv2/")), plugin.presets]).toEqual([true, []]);
  const { bundle } = plugin;
  expect([world.unloadBundle(bundle), world.unloadBundle(bundle), world.ask(), world.plugins]).toEqual([
    true,
    false,
    false,
    [],
  ]);
  expect(() => plugin.name).toThrow(/unloaded/);
  writeFileSync(join(folder, "a.lv2/a.ttl"), `<${EG}a> <${NAME}> "Again" .`);
  world.loadBundle(new URL(bundle));
  expect([names(world), plugin.name]).toEqual([["Again"], "Again"]);
});

test("gives a bundle its own manifest, though another has pointed to it", () => {
  const folder = install({
    "a.lv2/manifest.ttl": ":a a lv2:Plugin ; rdfs:seeAlso <../b.lv2/manifest.ttl> .",
    "b.lv2/manifest.ttl": ':b a lv2:Plugin ; doap:name "B" .',
  });
  const world = new World({ lv2Path: [] });
  world.loadBundle(join(folder, "a.lv2"));
  expect(names(world)).toEqual([undefined]);
  world.loadBundle(join(folder, "b.lv2"));
  world.unloadBundle(join(folder, "a.lv2"));
  expect(names(world)).toEqual(["B"]);
});

test("takes what a plugin's prototypes say", () => {
  const folder = install({
    "a.lv2/manifest.ttl": ":a a lv2:Plugin ; lv2:prototype :base . :base rdfs:seeAlso <base.ttl> ; lv2:prototype :a .",
    "a.lv2/base.ttl": ':base doap:name "Base" ; lv2:project [ doap:maintainer [ foaf:name "Project" ] ] .',
  });
  expect(open(folder).plugins[0]).toMatchObject({ name: "Base", author: { name: "Project" } });
});

describe("languages", () => {
  const files = {
    "a.lv2/manifest.ttl": ':a a lv2:Plugin ; doap:name "plain", "de"@de, "at"@de-AT, "fr"@fr-FR, :iri .',
  };

  test.each([
    ["de_AT.UTF-8", "at"],
    ["de_DE@euro", "de"],
    ["fr_CA", "fr"],
    ["en_GB", "plain"],
    ["C.UTF-8", "plain"],
  ])("LANG=%s gives %s", (locale, name) => {
    vi.stubEnv("LANG", locale);
    const world = open(install(files), { language: undefined });
    expect(
      world
        .findNodes(`${EG}a`, NAME, null)
        .map(({ value }) => value)
        .sort(),
    ).toEqual([name, `${EG}iri`].sort());
    expect(names(world)).toEqual([name]);
  });

  test("are all given when filtering is off", () => {
    const world = open(install(files), { filterLanguage: false, language: "de-AT" });
    expect(world.findNodes(`${EG}a`, NAME).length).toBe(5);
    expect(names(world)).toEqual(["at"]);
    expect(names(open(install(files), { filterLanguage: false }))).toEqual(["plain"]);
    expect(world.findNodes(null, NAME, `${EG}iri`).map(({ value }) => value)).toEqual([`${EG}a`]);
    expect(() => world.findNodes(`${EG}a`, null, null)).toThrow(TypeError);
  });
});

describe("of two versions", () => {
  const copy = (name: string, minor: number, micro: number) => ({
    [`${name}.lv2/manifest.ttl`]: `:v a lv2:Plugin ; lv2:binary <v.so> ; rdfs:seeAlso <v.ttl> . :z${name} a lv2:Plugin ; doap:name "only ${name}" .`,
    [`${name}.lv2/v.ttl`]: `:v doap:name "${name}" ; lv2:minorVersion ${minor} ; lv2:microVersion ${micro} ; lv2:port :port . :port lv2:index 0 ; lv2:symbol "${name}" .`,
  });

  test.each([
    [[2, 9], [10, 0], "b", "a"],
    [[10, 0], [2, 9], "a", "b"],
    [[2, 0], [2, 2], "b", "a"],
    [[2, 2], [2, 2], "a", "b"],
  ])("%j and %j, %s wins until it is unloaded, and nothing mixes", (first, second, winner, loser) => {
    const folder = install({ ...copy("a", ...first), ...copy("b", ...second) });
    const world = open(folder);
    const facts = () => [
      world.findNodes(`${EG}v`, `${LV2}binary`).map(({ value }) => value.slice(-10)),
      world.plugins[0].ports.map(({ symbol }) => symbol),
    ];
    expect([names(world), ...facts()]).toEqual([[winner, "only a", "only b"], [`${winner}.lv2/v.so`], [winner]]);
    expect(messages(world, folder)).toEqual([
      expect.stringMatching(`^/${loser}.lv2/: version .* is ignored for .*/${winner}.lv2/`),
    ]);
    world.unloadBundle(join(folder, `${winner}.lv2`));
    expect([names(world), ...facts()]).toEqual([[loser, `only ${loser}`], [`${loser}.lv2/v.so`], [loser]]);
  });
});

test("warns once of each broken bundle or file, with its position, and keeps the rest", () => {
  const folder = install({
    "a.lv2/manifest.ttl": ":a a lv2:Plugin .\n:a :p ] .",
    "b.lv2/manifest.ttl": ":b a lv2:Plugin ; lv2:binary <b.so> ; rdfs:seeAlso <b.ttl>, <gone.ttl> .",
    "b.lv2/b.ttl": ':b doap:name "B" . :b no:p 1 .',
    "c.lv2/other.ttl": "",
    "d.lv2/manifest.ttl":
      ':d a lv2:Plugin ; doap:name "D" ; lv2:binary <d.so> ; lv2:port [ lv2:index 4000000000 ; lv2:symbol "far" ] .',
    "e.lv2/manifest.ttl": ':e a lv2:Plugin ; doap:name "E" ; lv2:binary <e.so> ; lv2:port [ lv2:index 0 ] .',
    "notes.txt": "",
  });
  const heard = [];
  const world = open(folder, { onWarning: (warning) => heard.push(warning) });
  for (let round = 0; round < 2; round++)
    expect(world.plugins.map((plugin) => [plugin.name, plugin.verify()])).toEqual([
      ["B", false],
      ["D", false],
      ["E", false],
    ]);
  expect(messages(world, folder)).toEqual([
    expect.stringMatching(/^\/a.lv2\/manifest.ttl:3:7: \w/),
    "/c.lv2/manifest.ttl: no such file or directory",
    expect.stringMatching(/^\/b.lv2\/b.ttl:2:23: \w/),
    "/b.lv2/gone.ttl: no such file or directory",
    `/d.lv2/: in <${EG}d>, no port has the index 0`,
    `/e.lv2/: in <${EG}e>, port 0 has no valid lv2:symbol`,
  ]);
  expect(heard).toEqual(world.warnings);
  expect(heard[0]).toMatchObject({
    file: join(folder, "a.lv2/manifest.ttl"),
    line: 3,
    column: 7,
    cause: { code: "unexpected-token" },
  });
  expect(world.ask(`${EG}a`)).toBe(false);
});
