// Exchanges bytes and Turtle with the real sratom, through peer.c.

import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { isomorphic } from "rdf-isomorphic";
import { parse } from "ridley";
import { Forge, Sratom, UridMap } from "ridley/lv2";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasTool } from "../support/tools.js";
import { EG, hex, SAMPLES } from "./samples.js";

const place = { baseIRI: "file:///sounds/", subject: `${EG}s`, predicate: `${EG}p` };
const field = (text?: string) => (text ? hex(Buffer.from(text)) : "-");
const unhex = (text: string) => Buffer.from(text, "hex");
const graph = (turtle: string) => parse(turtle, { baseIRI: place.baseIRI });

/** sratom drops the link to an object that has an id, and takes `units:beat` for frames. */
const MISWRITTEN = ["named", "resource", "beats"];
/** Ridley says more: the unit, and a property in the specification's form rather than as bytes that hold URIDs. */
const FULLER = [...MISWRITTEN, "unit-frames", "property"];
/** What sratom reads from its own Turtle, where that is not the sample. */
const READ_AS = {
  uri: (forge) => forge.urid(`${EG}uri`),
  blank: SAMPLES.object,
  "unit-frames": (forge) => forge.sequence().frameTime(1).int(1).pop(),
};
const samplesBut = (names: string[]) => Object.keys(SAMPLES).filter((name) => !names.includes(name));

describe.skipIf(!hasTool("sratom"))("beside the real sratom", () => {
  let folder: string;
  let child: ReturnType<typeof spawn>;
  let replies: AsyncIterator<string>;
  let urids: UridMap;
  let sratom: Sratom;

  async function ask(...words: string[]): Promise<string> {
    child.stdin.write(`${words.join(" ")}\n`);
    const { value, done } = await replies.next();
    if (done) throw new Error(`The peer has died at ${words[0]}`);
    return value;
  }

  const convert = (command: string, input: string, { baseIRI, subject, predicate } = place) =>
    ask(command, field(baseIRI), field(subject), field(predicate), input);
  const theirTurtle = async (name: string, command = "write") =>
    unhex(await convert(command, await ask("forge", name))).toString();
  const bytesOf = (recipe) => hex(recipe(new Forge(urids)).finish().bytes);

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "ridley-sratom-"));
    const flags = execFileSync("pkg-config", ["--cflags", "--libs", "sratom-0", "serd-0"], { encoding: "utf8" });
    execFileSync("cc", [
      "-o",
      join(folder, "peer"),
      fileURLToPath(new URL("peer.c", import.meta.url)),
      ...flags.trim().split(/\s+/),
    ]);
    child = spawn(join(folder, "peer"), { stdio: ["pipe", "pipe", "ignore"] });
    replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    // The peer chooses the URIDs.
    for (const name of Object.keys(SAMPLES)) await theirTurtle(name);
    urids = new UridMap((await ask("table")).split(" ").map((uri) => unhex(uri).toString()));
    sratom = new Sratom(urids);
  }, 60_000);

  afterAll(() => {
    child?.stdin.end();
    rmSync(folder, { recursive: true, force: true });
  });

  test.each(samplesBut([]))("both forge the same bytes for %s", async (name) => {
    expect(hex(SAMPLES[name](new Forge(urids)).bytes)).toBe(await ask("forge", name));
  });

  test.each(samplesBut(FULLER))("both write the same graph for %s, plain and pretty", async (name) => {
    const bytes = unhex(await ask("forge", name));
    for (const prettyNumbers of [false, true]) {
      const [ours, theirs] = [
        sratom.toTurtle(bytes, { ...place, prettyNumbers }),
        await theirTurtle(name, prettyNumbers ? "pretty" : "write"),
      ];
      expect(isomorphic(graph(ours), graph(theirs)), `${ours}\n${theirs}`).toBe(true);
    }
  });

  test.each(samplesBut(MISWRITTEN))("Ridley reads its Turtle for %s", async (name) => {
    expect(hex(sratom.fromTurtle(await theirTurtle(name), place).bytes)).toBe(bytesOf(READ_AS[name] ?? SAMPLES[name]));
  });

  test.each(samplesBut(["property"]))("it reads Ridley's Turtle for %s", async (name) => {
    const turtle = sratom.toTurtle(SAMPLES[name](new Forge(urids)).finish(), place);
    const expected = { ...READ_AS, resource: SAMPLES.named, beats: SAMPLES["beat-time"] }[name] ?? SAMPLES[name];
    expect(await convert(["named", "resource"].includes(name) ? "describe" : "read", field(turtle))).toBe(
      bytesOf(expected),
    );
  });

  test("both write a named object as a subject, and read it in either mode", async () => {
    const turtle = await theirTurtle("named");
    expect(isomorphic(graph(sratom.toTurtle(unhex(await ask("forge", "named")))), graph(turtle))).toBe(true);
    const named = { ...place, subject: `${EG}it`, predicate: undefined };
    for (const [command, objectMode] of [
      ["read", "blank"],
      ["describe", "blank-subject"],
    ]) {
      expect(hex(sratom.fromTurtle(turtle, { ...named, objectMode }).bytes)).toBe(
        await convert(command, field(turtle), named),
      );
    }
  });

  test.each(["/sounds/100% wet.wav", "/a/%20%%.wav"])("both read the other's spelling of %s", async (path) => {
    const atom = new Forge(urids).path(path).finish();
    const theirs = unhex(await convert("write", hex(atom.bytes))).toString();
    expect(theirs).toContain("%%");
    expect(sratom.fromTurtle(theirs, place)).toMatchObject({ value: path });
    expect(await convert("read", field(sratom.toTurtle(atom, place)))).toBe(hex(atom.bytes));
  });

  test("it reads the bits of a NaN that has no numeral", async () => {
    const atom = new Forge(urids).atom("http://lv2plug.in/ns/ext/atom#Float", [1, 0, 0xc0, 0xff]).finish();
    expect(await convert("read", field(sratom.toTurtle(atom, place)))).toBe(hex(atom.bytes));
  });
});
