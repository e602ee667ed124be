// Splitting, resolving and relativising IRI references.

import { parse, parseIri, relativizeIri, resolveIri } from "ridley";
import { describe, expect, it } from "vitest";

const BASE = "http://a/b/c/d;p?q";

/** RFC 3986, sections 5.4.1 and 5.4.2. */
const EXAMPLES = Object.entries({
  "g:h": "g:h",
  g: "http://a/b/c/g",
  "./g": "http://a/b/c/g",
  "g/": "http://a/b/c/g/",
  "/g": "http://a/g",
  "//g": "http://g",
  "?y": "http://a/b/c/d;p?y",
  "g?y": "http://a/b/c/g?y",
  "#s": "http://a/b/c/d;p?q#s",
  "g#s": "http://a/b/c/g#s",
  "g?y#s": "http://a/b/c/g?y#s",
  ";x": "http://a/b/c/;x",
  "g;x": "http://a/b/c/g;x",
  "g;x?y#s": "http://a/b/c/g;x?y#s",
  "": "http://a/b/c/d;p?q",
  ".": "http://a/b/c/",
  "./": "http://a/b/c/",
  "..": "http://a/b/",
  "../": "http://a/b/",
  "../g": "http://a/b/g",
  "../..": "http://a/",
  "../../": "http://a/",
  "../../g": "http://a/g",
  "../../../g": "http://a/g",
  "../../../../g": "http://a/g",
  "/./g": "http://a/g",
  "/../g": "http://a/g",
  "g.": "http://a/b/c/g.",
  ".g": "http://a/b/c/.g",
  "g..": "http://a/b/c/g..",
  "..g": "http://a/b/c/..g",
  "./../g": "http://a/b/g",
  "./g/.": "http://a/b/c/g/",
  "g/./h": "http://a/b/c/g/h",
  "g/../h": "http://a/b/c/h",
  "g;x=1/./y": "http://a/b/c/g;x=1/y",
  "g;x=1/../y": "http://a/b/c/y",
  "g?y/./x": "http://a/b/c/g?y/./x",
  "g?y/../x": "http://a/b/c/g?y/../x",
  "g#s/./x": "http://a/b/c/g#s/./x",
  "g#s/../x": "http://a/b/c/g#s/../x",
  "http:g": "http:g",
}).map(([reference, iri]) => [reference, BASE, iri] as const);

describe("resolveIri", () => {
  it.each<readonly [string, string, string]>([
    ...EXAMPLES,
    ["page", "https://host", "https://host/page"],
    ["#part", "https://host", "https://host#part"],
    ["../page", "https://host?query", "https://host/page"],
    ["", "https://host/page#part", "https://host/page"],
    ["logs/12:00", "https://host/", "https://host/logs/12:00"],
    ["?from=a:b", "https://host/", "https://host/?from=a:b"],
    ["a//b/../c", "https://host/", "https://host/a//c"],
    ["other", "urn:one", "urn:other"],
    ["../été", "file:///années/1/2", "file:///années/été"],
  ])("resolves <%s> against <%s>, as the reader does", (reference, baseIRI, iri) => {
    expect(resolveIri(reference, baseIRI)).toBe(iri);
    expect(parse(`<a:s> <a:p> <${reference}> .`, { baseIRI })[0]?.object.value).toBe(iri);
  });

  it("leaves an IRI with a scheme as it is", () => {
    expect(resolveIri("HTTP://a/./b/../%7e", BASE)).toBe("HTTP://a/./b/../%7e");
  });

  it("refuses a base that is relative", () => {
    expect(() => resolveIri("g", "/b")).toThrow(
      new TypeError("Cannot resolve 'g': the base '/b' is not an absolute IRI"),
    );
  });
});

describe("relativizeIri", () => {
  it.each([
    ["http://a/b/c/g", "g"],
    ["http://a/b/c/g/h", "g/h"],
    ["http://a/b/g", "../g"],
    ["http://a/b/c/d;p?q", ""],
    ["http://a/b/c/d;p?q#s", "#s"],
    ["http://a/b/c/g:h", "./g:h"],
    ["http://other/b/c/g", "http://other/b/c/g"],
    ["https://a/b/c/g", "https://a/b/c/g"],
    ["http://a/b/c/../g", "http://a/b/c/../g"],
  ])("makes <%s> into <%s>", (iri, reference) => {
    expect(relativizeIri(iri, BASE)).toBe(reference);
  });

  it.each(EXAMPLES)("gives what resolves back to the target of <%s>", (_, base, iri) => {
    expect(resolveIri(relativizeIri(iri, base), base)).toBe(iri);
  });

  it("stays within a root", () => {
    expect(relativizeIri("http://a/b/g", BASE, "http://a/b/")).toBe("../g");
    expect(relativizeIri("http://a/g", BASE, "http://a/b/")).toBe("http://a/g");
  });
});

describe("parseIri", () => {
  it.each([
    ["https://me@hôte:80/a/%20b?x=/?#f?", ["https", "me@hôte:80", "/a/%20b", "x=/?", "f?"]],
    ["urn:isbn:1", ["urn", undefined, "isbn:1", undefined, undefined]],
    ["file:///a?#", ["file", "", "/a", "", ""]],
    ["a/b:c", [undefined, undefined, "a/b:c", undefined, undefined]],
    ["", [undefined, undefined, "", undefined, undefined]],
  ])("splits <%s>, telling an empty part from an absent one", (iri, [scheme, authority, path, query, fragment]) => {
    expect(parseIri(iri)).toEqual({ scheme, authority, path, query, fragment });
  });
});
