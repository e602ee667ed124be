// The Canon sink: the form of each datatype, and what becomes of invalid literals.

import fc from "fast-check";
import { Canon, type CanonOptions, factory, type ParseError, type Quad, Reader, Writer } from "ridley";
import { describe, expect, it } from "vitest";
import { catchParseError } from "../../support/datasets.js";
import { ex, PREFIX, showError, showQuad, XSD } from "../../support/notation.js";

function form(type: string, text: string): string | undefined {
  let result: string | undefined;
  const canon = new Canon({ statement: ({ object }) => (result = object.value) });
  canon.statement(factory.quad(ex("s"), ex("p"), factory.literal(text, factory.namedNode(XSD + type))));
  return result;
}

function read(text: string, options?: CanonOptions, positions = true): string[] {
  const seen: string[] = [];
  const reader = new Reader(new Canon({ statement: (quad: Quad) => seen.push(showQuad(quad)) }, options), {
    positions,
  });
  reader.write(`${PREFIX}@prefix xsd: <${XSD}> .\n${text}`);
  reader.finish();
  return seen;
}

describe("Canon", () => {
  it.each([
    ["boolean", "\t1\n", "true"],
    ["integer", "-000", "0"],
    ["integer", `+00${"9".repeat(80)}`, "9".repeat(80)],
    ["negativeInteger", `-0${"9".repeat(80)}`, `-${"9".repeat(80)}`],
    ["unsignedByte", "-0", "0"],
    ["decimal", "+010.", "10.0"],
    ["decimal", `.${"0".repeat(60)}100`, `0.${"0".repeat(60)}1`],
    ["double", "0.1", "1.0E-1"],
    ["double", "-0", "-0.0E0"],
    ["double", "12345.678e+2", "1.2345678E6"],
    ["double", "-1e999", "-INF"],
    ["double", "+INF", "INF"],
    ["double", "NaN", "NaN"],
    ["float", "0.1", "1.0E-1"],
    ["float", "16777217", "1.6777216E7"],
    ["float", "16777217.00000000000000001", "1.6777218E7"],
    ["float", "3.4028235e38", "3.4028235E38"],
    ["float", "340282356779733661637539395458142568447", "3.4028235E38"],
    ["float", "340282356779733661637539395458142568448", "INF"],
    ["float", "1e39", "INF"],
    ["float", "1e-46", "0.0E0"],
    ["dateTime", "2001-02-03T04:05:06.500-00:00", "2001-02-03T04:05:06.5Z"],
    ["dateTime", "2001-02-03T04:05:06.000+05:30", "2001-02-03T04:05:06+05:30"],
    ["dateTime", "2000-02-28T24:00:00", "2000-02-29T00:00:00"],
    ["dateTime", "1900-02-28T24:00:00.0Z", "1900-03-01T00:00:00Z"],
    ["dateTime", "9999-12-31T24:00:00", "10000-01-01T00:00:00"],
    ["dateTime", "-0001-12-31T24:00:00", "0000-01-01T00:00:00"],
    ["dateTime", "-0044-12-31T24:00:00", "-0043-01-01T00:00:00"],
    ["date", "-13798000000-01-01+10:00", "-13798000000-01-01+10:00"],
    ["time", "24:00:00", "00:00:00"],
    ["gYear", "02004+00:00", "2004Z"],
    ["gYearMonth", "2004-04-05:00", "2004-04-05:00"],
    ["gMonthDay", "--02-29+00:00", "--02-29Z"],
    ["gMonth", "--12", "--12"],
    ["gDay", " ---31 ", "---31"],
    ["duration", "P14MT36H61M60.50S", "P1Y2M1DT13H2M0.5S"],
    ["duration", "-P0Y", "PT0S"],
    ["yearMonthDuration", "P0Y", "P0M"],
    ["dayTimeDuration", "-PT90M", "-PT1H30M"],
    ["hexBinary", "0fb7", "0FB7"],
    ["base64Binary", "Zm9v\nYg==", "Zm9vYg=="],
    ["string", " 01 ", " 01 "],
    ["constructor", " 01 ", " 01 "],
  ])("spells the xsd:%s %j as %j, and leaves that as it is", (type, text, expected) => {
    expect(form(type, text)).toBe(expected);
    expect(form(type, expected)).toBe(expected);
  });

  it.each(
    Object.entries({
      boolean: ["TRUE", "", "\u00a0true"],
      integer: ["1.0", "+", "1 2", "0x10"],
      byte: ["128", "-129"],
      long: ["9223372036854775808", `-${"9".repeat(40)}`],
      unsignedLong: ["18446744073709551616", "-1"],
      positiveInteger: ["0"],
      nonPositiveInteger: ["1"],
      decimal: [".", "1e3", "INF"],
      double: ["", "1e", "Infinity", "-NaN", "0x1"],
      dateTime: [
        "2001-02-03",
        "2001-02-29T00:00:00",
        "2001-02-03T24:00:00.1",
        "2001-02-03T04:05:60",
        "2001-02-03T04:05:06T",
      ],
      date: ["1900-02-29", "2001-04-31", "201-01-01", "2001-13-01", "2001-01-01+14:01", "+2001-01-01"],
      time: ["4:05:06", "04:05", "04:05:06."],
      gYearMonth: ["2004", "2004-00"],
      gMonthDay: ["--02-30", "02-03"],
      gDay: ["---32", "--01"],
      duration: ["P", "PT", "P1YT", "P1S", "P1.5D", "P-1Y", "PTS", "P1M1Y"],
      yearMonthDuration: ["P1Y0D"],
      dayTimeDuration: ["P0M1D"],
      hexBinary: ["ABC", "GG"],
      base64Binary: ["Zm9", "Z===", "Zm=v", "AB==", "AAB="],
    }).flatMap(([type, texts]) => texts.map((text) => [type, text] as const)),
  )("refuses the xsd:%s %j", (type, text) => {
    expect(catchParseError(() => form(type, text)).reason).toContain(`expected a valid xsd:${type}, found`);
  });

  it("keeps the value of any double or float", () => {
    const keeps = (type: string, round: (value: number) => number) => (value: number) =>
      round(Number(form(type, String(value)))) === value;
    const finite = { noNaN: true, noDefaultInfinity: true };
    fc.assert(fc.property(fc.double(finite), keeps("double", Number)), { seed: 6 });
    fc.assert(fc.property(fc.float(finite), keeps("float", Math.fround)), { seed: 6 });
  });

  it("reaches into triple terms", () => {
    expect(read(":s :p <<( :a :b <<( :c :d +01 )>> )>> .")).toEqual([
      ':s :p <<( :a :b <<( :c :d "1"^^xsd:integer )>> )>>',
    ]);
  });

  it("lowers the tag of another library's literal, and keeps its direction", () => {
    const seen: string[] = [];
    const literal = { ...factory.literal("x", { language: "en", direction: "rtl" }), language: "en-GB" };
    new Canon({ statement: (quad) => seen.push(showQuad(quad)) }).statement(
      factory.quad(ex("s"), ex("p"), literal as never),
    );
    expect(seen).toEqual([':s :p "x"@en-gb--rtl']);
  });

  it("keeps nesting", () => {
    let text = "";
    const writer = new Writer((bytes) => (text += Buffer.from(bytes)), { format: "turtle", terse: true });
    const reader = new Reader(new Canon(writer));
    reader.write("<a:s> <a:p> [ <a:q> ( 01 1.50 ) ] , 2 .");
    reader.finish();
    writer.finish();
    expect(text).toBe("<a:s> <a:p> [ <a:q> ( 1 1.5 ) ] , 2 .\n");
  });

  it("places an error, or says how to have it placed", () => {
    const text = ':s :p 1 ,\n  "x"^^xsd:int .';
    expect(showError(catchParseError(() => read(text)))).toBe("4:3 invalid-literal");
    expect(catchParseError(() => read(text, {}, false)).message).toBe(
      "expected a valid xsd:int, found 'x' (read with `positions` to learn where it is)",
    );
  });

  it("under lax, warns once and keeps the literal", () => {
    const warnings: ParseError[] = [];
    const seen = read(':s :p "x"^^xsd:int ~ :r .', { lax: true, onWarning: (warning) => warnings.push(warning) });
    expect(seen).toEqual([':s :p "x"^^xsd:int', ':r rdf:reifies <<( :s :p "x"^^xsd:int )>>']);
    expect(warnings.map(showError)).toEqual(["3:7 invalid-literal kept"]);
  });
});
