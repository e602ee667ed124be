// The facets of a datatype: bounds in each kind of order, sizes, and XSD's regular expressions.

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failed } from "./fixtures.js";

function check(base: string, facet: string, text: string): string {
  const type = `:T a rdfs:Datatype ; owl:onDatatype xsd:${base} ; owl:withRestrictions ( [ xsd:${facet} ] ) .`;
  return failed(`${type} :s rdf:value ${JSON.stringify(text)}^^:T .`, { checks: "literal" });
}

const matches = (pattern: string, text: string) => check("string", `pattern ${JSON.stringify(pattern)}`, text) === "";

describe("bounds", () => {
  it.each([
    ["integer", "9", "10"],
    ["integer", "-10", "-9"],
    ["integer", "9007199254740992", "9007199254740993"],
    ["decimal", "-0.5", "0"],
    ["decimal", "0.1", "0.10000000000000000001"],
    ["double", "-INF", "1e-3"],
    ["float", "0.1", "0.11"],
    ["dateTime", "2020-01-01T12:00:00+05:00", "2020-01-01T08:00:00Z"],
    ["dateTime", "2020-01-01T00:00:00.1", "2020-01-01T00:00:00.2"],
    ["date", "-0044-03-15", "0033-01-01"],
    ["date", "9999-12-31", "10000-01-01"],
    ["time", "09:00:00Z", "08:00:00-02:00"],
    ["gYear", "1999", "2000-05:00"],
    ["gYearMonth", "2000-02", "2000-10"],
    ["gMonthDay", "--02-29", "--03-01"],
    ["gDay", "---09", "---10"],
    ["duration", "PT90M", "PT2H"],
    ["duration", "-P1Y", "P11M"],
    ["string", "\uffee", "😀"],
  ])("puts the xsd:%s %s below %s", (base, low, high) => {
    const verdicts = (bound: string, text: string) =>
      ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"].filter((facet) =>
        check(base, `${facet} "${bound}"^^xsd:${base}`, text).toLowerCase().includes(facet.toLowerCase()),
      );
    expect(verdicts(high, low)).toEqual(["minInclusive", "minExclusive"]);
    expect(verdicts(low, high)).toEqual(["maxInclusive", "maxExclusive"]);
    expect(verdicts(low, low)).toEqual(["minExclusive", "maxExclusive"]);
  });

  it("has NaN within none, and does not compare what is no value", () => {
    expect(check("double", "minInclusive 0", "NaN")).toBe("literalMinInclusive literalRestriction");
    expect(check("double", "minInclusive 0", "many")).toBe("literalValue");
  });
});

describe("sizes", () => {
  it.each([
    ["string", "length 2", "é😀", "abc"],
    ["string", "minLength 1", "a", ""],
    ["hexBinary", "maxLength 1", "0F", "0F0F"],
    ["base64Binary", "length 1", "Zg==", "Zm8="],
    ["decimal", "totalDigits 3", "-012.30", "12.34"],
    ["decimal", "fractionDigits 0", "10.0", "0.5"],
  ])("an xsd:%s with %s may be %j but not %j", (base, facet, good, bad) => {
    expect([check(base, facet, good), check(base, facet, bad)]).toEqual(["", "literalRestriction"]);
  });
});

describe("patterns", () => {
  it.each([
    ["a|b", "b", "ab"],
    ["^a$", "^a$", "a"],
    ["[a-z-[aeiou]]+", "xyz", "xaz"],
    ["[^\\d\\-]{2,3}", "a😀", "a-"],
    ["[+-]?\\d", "-٣", "-x"],
    ["\\i\\c*", "_a-1", "1a"],
    ["\\p{Lu}\\P{Lu}\\w", "Ééé", "ÉÉé"],
    ["\\p{IsBasicLatin}.", "a\t", "a\n"],
    ["(a*)*b", "aab", "a".repeat(5000)],
  ])("%s matches the whole of %j only", (pattern, good, bad) => {
    expect([matches(pattern, good), matches(pattern, bad)]).toEqual([true, false]);
  });

  it.each(["[", "(a", "a)", "*", "a{2,1}", "[b-a]", "\\q", "\\p{Xx}", "(a{999}){999}", "(".repeat(9999)])(
    "finds the pattern %# invalid",
    (pattern) => expect(matches(pattern, "a")).toBe(false),
  );

  it("agrees with JavaScript where the dialects do", () => {
    const { pattern } = fc.letrec<{ pattern: string; atom: string }>((tie) => ({
      atom: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom("a", "b", ".", "[^a]"),
        tie("pattern").map((inner) => `(${inner})`),
      ),
      pattern: fc
        .array(fc.tuple(tie("atom"), fc.constantFrom("", "?", "*", "+", "{2}", "{0,2}", "{1,}", "|")), { maxLength: 3 })
        .map((pieces) => pieces.flat().join("")),
    }));
    const text = fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 4 });
    fc.assert(
      fc.property(
        pattern,
        text,
        (source, sample) => matches(source, sample) === new RegExp(`^(?:${source})$`).test(sample),
      ),
      { seed: 6, numRuns: 300 },
    );
  });
});
