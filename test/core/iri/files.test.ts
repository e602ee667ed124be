// File paths as IRIs, and back.

import { fileIriToPath, pathToFileIri } from "ridley";
import { expect, it } from "vitest";

it.each([
  ["/data/a.ttl", "file:///data/a.ttl"],
  ["/my data/é#1?100%.ttl", "file:///my%20data/%C3%A9%231%3F100%25.ttl"],
  ["/back\\slash/🐢", "file:///back%5Cslash/%F0%9F%90%A2"],
  ["C:/My Data/a.ttl", "file:///C:/My%20Data/a.ttl"],
  ["data/a b.ttl", "data/a%20b.ttl"],
])("turns %s into an IRI and back", (path, iri) => {
  expect(pathToFileIri(path)).toBe(iri);
  expect(fileIriToPath(iri)).toBe(path);
});

it.each([
  ["C:\\data\\a.ttl", "file:///C:/data/a.ttl"],
  ["\\\\server\\share\\a.ttl", "file://server/share/a.ttl"],
  ["at:noon.ttl", "./at:noon.ttl"],
])("turns %s into %s", (path, iri) => {
  expect(pathToFileIri(path)).toBe(iri);
});

it("keeps a host other than this one", () => {
  expect(pathToFileIri("/a", "server")).toBe("file://server/a");
  expect(fileIriToPath("file://server/a")).toBe("//server/a");
  expect(fileIriToPath("FILE://localhost/a?query#part")).toBe("/a");
});

it("refuses another scheme, and escapes that are not UTF-8", () => {
  expect(() => fileIriToPath("http://a/b")).toThrow("'http://a/b' is not a file IRI");
  expect(() => fileIriToPath("file:///%E9")).toThrow("The percent escapes of 'file:///%E9' are not UTF-8");
});
