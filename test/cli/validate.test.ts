// `ridley validate`: schemas, graphs, the form of findings and the exit status.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it, vi } from "vitest";
import { PREFIXES } from "../model/validation/fixtures.js";
import { ridley } from "../support/command.js";
import { EX } from "../support/notation.js";

vi.setConfig({ maxConcurrency: 2, testTimeout: 60_000 });

const cwd = mkdtempSync(join(tmpdir(), "ridley-validate-"));
afterAll(() => rmSync(cwd, { recursive: true }));
mkdirSync(join(cwd, "schemas"));
writeFileSync(join(cwd, "schemas/a.ttl"), `${PREFIXES}\n:age a owl:FunctionalProperty .`);
writeFileSync(join(cwd, "schemas/b.trig"), `${PREFIXES}\n:terms { :name a owl:DatatypeProperty }`);
writeFileSync(join(cwd, "schemas/notes.txt"), "not RDF");
writeFileSync(join(cwd, "data.trig"), `${PREFIXES}\n:s :age 1 , 2 .\n:g { :s :name :o }`);

const FUNCTIONAL =
  'data.trig:2:13: :s has both "1"^^xsd:integer and "2"^^xsd:integer for the functional property :age [functionalProperty]\n';
const DATATYPE = "data.trig:3:15: the datatype property :name has the resource :o [datatypeProperty]\n";

const run = (args: string[], input?: string) => ridley(["validate", ...args], { cwd, input });

describe.concurrent("ridley validate", () => {
  it("checks every graph of the data, and none of the schemas", async () => {
    const { status, stdout, stderr } = await run(["-s", "schemas", "data.trig"]);
    expect([status, stdout, stderr]).toEqual([1, "", `${FUNCTIONAL}${DATATYPE}ridley: 2 findings\n`]);
  });

  it("says nothing of valid data, and keeps -I from the schemas", async () => {
    const { status, stderr } = await run(["-I", "ntriples", "-s", "schemas/a.ttl"], `<a:s> <${EX}age> "1" .\n`);
    expect([status, stderr]).toEqual([0, ""]);
  });

  it.each([
    [`${EX}g`, DATATYPE],
    ["default", FUNCTIONAL],
    ["schemas/a.ttl", "schemas/a.ttl:2:8: the property :age has no rdfs:label [propertyLabel]\n"],
  ])("checks the graph %s alone", async (graph, finding) => {
    expect((await run(["-s", "schemas", "--graph", graph, "data.trig"])).stderr).toBe(`${finding}ridley: 1 finding\n`);
  });

  it("writes JSON lines, and text to a file", async () => {
    const { status, stdout, stderr } = await run(["--json", "-W", "datatype*", "-s", "schemas", "data.trig"]);
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toMatchObject({ file: "data.trig", line: 3, column: 15, check: "datatypeProperty" });
    await run(["-X", "datatypeProperty", "-s", "schemas", "data.trig", "-o", "report.txt"]);
    expect(readFileSync(join(cwd, "report.txt"), "utf8")).toBe(FUNCTIONAL);
  });

  it("lists the checks that are chosen", async () => {
    const { stdout } = await run(["--list-checks", "-W", "Cycle", "-X", "classCycle"]);
    expect(stdout).toBe("datatypeCycle\npropertyCycle\n");
  });

  it.each([
    [["-W", "nonsense"], 2, "no check matches 'nonsense'"],
    [["--graph", "a:absent"], 2, "no statement is in the graph"],
    [["-s", "absent.ttl"], 1, "Cannot read absent.ttl"],
    [["-s", "schemas/notes.txt"], 1, "schemas/notes.txt:1:1: expected"],
    [["-s", "schemas", "-o", "schemas/a.ttl"], 2, "would replace the input"],
  ])("fails with %j", async (args, expected, message) => {
    const { status, stderr } = await run([...args, "data.trig"]);
    expect([status, stderr]).toEqual([expected, expect.stringContaining(message)]);
  });

  const LV2 = "/usr/lib/lv2";
  it.skipIf(!existsSync(`${LV2}/core.lv2`))(
    "passes LV2's core and schemas, and finds a fault in a plugin",
    async () => {
      const bundles = readdirSync(LV2).filter((name) =>
        existsSync(`${LV2}/${name}/${name.replace("lv2", "meta.ttl")}`),
      );
      const schemas = [...bundles, "core.lv2", "schemas.lv2"].flatMap((name) => ["-s", `${LV2}/${name}`]);
      expect((await run([...schemas, "-W", "everything", `${LV2}/core.lv2/lv2core.ttl`])).stderr).toBe("");
      const plugin = `${PREFIXES} PREFIX lv2: <http://lv2plug.in/ns/lv2core#>
      :amp a lv2:Plugin ; <http://usefulinc.com/ns/doap#name> "Amp" ;
        lv2:port [ a lv2:InputPort ; lv2:index 0 ; lv2:symbol "1st" ; lv2:name "In" ] .`;
      expect((await run([...schemas, "-W", "literalPattern"], plugin)).stderr).toMatch(
        /^<stdin>:3:63: "1st" does not match/,
      );
    },
  );
});

it("warns that SHACL shapes are not checked", async () => {
  writeFileSync(join(cwd, "shapes.ttl"), "<a:shape> <http://www.w3.org/ns/shacl#targetClass> <a:C> .");
  expect(await run(["-s", "shapes.ttl"], "<a:s> a <a:C> .")).toMatchObject({
    status: 0,
    stderr: "shapes.ttl:1:52: warning: SHACL shapes are not checked, only RDFS and OWL\n",
  });
});
