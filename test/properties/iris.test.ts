import fc from "fast-check";
import { relativizeIri, resolveIri } from "ridley";
import { describe, expect, it } from "vitest";
import { joined, mostly, runs } from "./arbitraries.js";

const origin = mostly(fc.constant("http://h"), fc.constantFrom("http://hh", "http://", "file:", "urn:a", "s://h"), 6);
const segment = mostly(fc.constantFrom("/a", "/b", "/ab"), fc.constantFrom("/", "/.", "/..", "/a:b", "/é", "/..a"), 4);
const path = fc.string({ unit: segment, maxLength: 4 });
const ending = joined(["/", "?", "#", "?q", "#f", ":", "../"], 2);
const iri = fc.tuple(origin, path, ending).map((parts) => parts.join(""));

describe("relativising", () => {
  it("is undone by resolving, with any base and root", () => {
    let relative = 0;
    const property = fc.property(iri, iri, fc.option(iri, { nil: undefined, freq: 2 }), (target, base, root) => {
      const reference = relativizeIri(target, base, root);
      if (reference !== target) relative++;
      return resolveIri(reference, base) === target;
    });
    fc.assert(property, runs(10_000));
    expect(relative).toBeGreaterThan(2000);
  });

  it("gives references that still hold when the root's directory is moved", () => {
    const inner = fc.string({ unit: fc.constantFrom("/a", "/b", "/root"), minLength: 1, maxLength: 4 });
    const property = fc.property(inner, inner, (target, base) => {
      const reference = relativizeIri(`http://h/root${target}`, `http://h/root${base}`, "http://h/root/");
      expect(resolveIri(reference, `file:///moved/here${base}`)).toBe(`file:///moved/here${target}`);
      const outside = `http://h/other${target}`;
      expect(relativizeIri(outside, `http://h/root${base}`, "http://h/root/")).toBe(outside);
    });
    fc.assert(property, runs(500));
  });
});
