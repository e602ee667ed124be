// An environment of a base and prefixes.

import { Env, factory, serialize } from "ridley";
import { expect, it } from "vitest";
import { EX, ex } from "../../support/notation.js";

it("resolves each base and prefix against the base before it", () => {
  const env = new Env({ baseIRI: `${EX}a/b`, prefixes: { one: "one#" } });
  env.setBase("../c/");
  env.setPrefix("two", "two#");
  expect(env.base).toBe(`${EX}c/`);
  expect(env.resolve("d")).toBe(`${EX}c/d`);
  expect(Object.fromEntries(env.prefixes)).toEqual({ one: `${EX}a/one#`, two: `${EX}c/two#` });
});

it("refuses a relative reference while it has no base", () => {
  const env = new Env();
  expect(env.base).toBeUndefined();
  expect(() => env.resolve("a")).toThrow(TypeError);
  expect(() => env.setBase("a")).toThrow(TypeError);
  expect(() => env.setPrefix("a", "a")).toThrow(TypeError);
});

it("takes prefixes as an object, a map or pairs, of strings or terms", () => {
  const forms = [{ ex: EX }, { ex: ex("") }, new Map([["ex", EX]]), [["ex", ex("")] as const]];
  expect(forms.map((prefixes) => new Env({ prefixes }).expand("ex:a"))).toEqual(forms.map(() => `${EX}a`));
});

it.each([
  [":", EX],
  [":a:b", `${EX}a:b`],
  [":a\\/b%20", `${EX}a/b%20`],
  ["other:a", undefined],
  ["constructor:a", undefined],
  ["a", undefined],
])("expands %s to %s", (name, iri) => {
  expect(new Env({ prefixes: { "": EX } }).expand(name)).toBe(iri);
});

it.each([
  [`${EX}a`, "ex:a"],
  [EX, "ex:"],
  [`${EX}item_7`, "item:7"],
  [`${EX}item_-7`, "ex:item_-7"],
  [`${EX}été`, "ex:été"],
  [`${EX}a/b`, undefined],
  [`${EX}a.`, undefined],
  ["http://other/a", undefined],
])("qualifies <%s> as %s, by the longest namespace that leaves a name", (iri, name) => {
  expect(new Env({ prefixes: { ex: EX, item: `${EX}item_` } }).qualify(iri)).toBe(name);
});

it("forgets the old namespace of a prefix that is bound again", () => {
  const env = new Env({ prefixes: { a: "old:" } });
  env.setPrefix("a", "new:");
  expect([env.qualify("old:x"), env.qualify("new:x"), env.expand("a:x")]).toEqual([undefined, "a:x", "new:x"]);
});

it.each(["a b", "a:", "1a", "a.", "_"])("refuses the prefix name %j, and binds nothing", (name) => {
  const env = new Env();
  expect(() => env.setPrefix(name, EX)).toThrow(new TypeError(`'${name}' is not a valid prefix name`));
  expect([env.prefixes.size, env.qualify(`${EX}a`)]).toEqual([0, undefined]);
});

it("gives its prefixes to a writer", () => {
  const { prefixes } = new Env({ prefixes: { "": EX } });
  const quads = [factory.quad(ex("s"), ex("p"), ex("o"))];
  expect(serialize(quads, { format: "turtle", terse: true, prefixes })).toBe(`@prefix : <${EX}> .\n:s :p :o .\n`);
});
