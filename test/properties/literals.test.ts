// The stage of `-C` against `canonicalForm`, and against a reading in which the grammar places every statement.

import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { cut } from "../../fuzz/reading.js";
import { BlockReader, Taken } from "../../src/core/read/block-reader.js";
import { Instance } from "../../src/core/runtime/instance.js";
import { canonicalForm, FORMS, keptForm } from "../../src/core/stages/datatypes.js";
import { literalsStage } from "../../src/core/stages/literals.js";
import { Conversion } from "../../src/core/write/conversion.js";
import { PREFIX, XSD } from "../support/notation.js";
import { joined, mostly, runs } from "./arbitraries.js";

const oneOf = (choices) => fc.constantFrom(...choices.split("|"));
const chain = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? oneOf(part) : part))).map((all) => all.join(""));
const sloppy = (good, bad) => mostly(oneOf(good), oneOf(bad), 8);

const digits = fc.oneof(joined([..."0019"], 4), joined([..."0123456789"], 8, 5), joined([..."0123456789"], 18, 13));
const nearBound = fc
  .tuple(fc.constantFrom(0n, 7n, 8n, 15n, 16n, 31n, 32n, 53n, 63n, 64n), fc.bigInt(-1n, 1n))
  .map(([bits, step]) => String((1n << bits) + step));
const integer = chain("||-|+", fc.oneof(digits, nearBound));
const power = chain("E|E|e", "|-|+", "|0|1|07|10|36|37|38|39|45|300|306|307|308|309|324|0010|99999");
const number = chain("||-|+", digits, ".|.|", digits, fc.oneof(fc.constant(""), power));
const year = sloppy("2024|2023|1900|2000|0000|0001|9999", "-0000|-0044|12024|02024|999|20x4");
const month = chain(year, sloppy("-01|-02|-02|-04|-06|-08|-09|-11|-12", "-00|-13|-1|/01"));
const date = chain(month, sloppy("-01|-28|-29|-30|-31", "-00|-32|-1"));
const sixty = sloppy(":00|:59", ":60|:5|-00|");
const time = chain(sloppy("00|09|23", "24|25|1"), sixty, sixty, sloppy("||.5|.001", ".|.0|.50"));
const zone = sloppy("||Z|+01:00|-13:59|+14:00|-00:01", "+00:00|-00:00|+14:01|+01:60|+15:00|z|ZZ|+0100|+01:000");
const typed = (names, text) => fc.tuple(oneOf(names), chain(sloppy("", " |0|-"), text, sloppy("", " |0|x|.")));
const fitting = [
  typed([...FORMS.keys()].filter((name) => /int|long|short|byte/i.test(name)).join("|"), integer),
  typed("decimal|double|float", number),
  typed("double|float", fc.oneof(number, oneOf("INF|-INF|+INF|NaN"))),
  typed("boolean", oneOf("true|false|1|0|True|fals|xalse")),
  typed("dateTime|dateTimeStamp", chain(date, sloppy("T", " |t"), time, zone)),
  typed("date", chain(date, zone)),
  typed("time", chain(time, zone)),
  typed("gYear|gYearMonth", chain(fc.oneof(year, month), zone)),
];
const anyText = fc.oneof(...fitting).map(([, text]) => text);
const literal = fc.oneof(...fitting, fc.tuple(fc.constantFrom(...FORMS.keys(), "string", "anyURI"), anyText));

const lineOf = ([name, text]) => `<a:s> <a:p> "${text}"${name === "string" ? "" : `^^<${XSD}${name}>`} .\n`;

/** The output, and then each warning or error. */
function canonicalize(chunks, options, format = "nquads") {
  let output = "";
  const faults = [];
  const note = ({ line, column, offset, reason }) => faults.push({ line, column, offset, reason });
  const write = (bytes) => {
    output += Buffer.from(bytes);
  };
  const conversion = new Conversion(write, { format }, {}, [literalsStage()]).open({ ...options, onWarning: note });
  try {
    for (const chunk of chunks) conversion.push(chunk).run();
    conversion.end().run();
  } catch (error) {
    if (error.name !== "ParseError") throw error;
    note(error);
  }
  conversion.finish();
  conversion.close();
  return { output, faults };
}

it("passes, respells and refuses just what `canonicalForm` does", () => {
  const property = fc.property(fc.array(literal, { minLength: 200, maxLength: 600 }), (all) => {
    const { output, faults } = canonicalize([all.map(lineOf).join("")], { format: "ntriples", lax: true });
    const forms = all.map(([name, text]) => canonicalForm(name, text));
    const lines = all.map(([name, text], index) => lineOf([name, forms[index] ?? keptForm(name, text)]));
    expect(output.split(/(?<=\n)/)).toEqual(lines);
    expect(faults.map(({ line }) => line)).toEqual(
      forms.flatMap((form, index) => (form === undefined ? index + 1 : [])),
    );
  });
  fc.assert(property, { ...runs(40), endOnFailure: true });
});

it("makes no string of a common literal, and asks for no caret", () => {
  const common = "int -5|integer +07|decimal 1.50|double 1.5E3|float 0.25|boolean true|dateTime 2024-02-29T10:00:00Z";
  const text = common.split("|").map((pair) => lineOf(pair.split(" ")));
  const stage = literalsStage();
  const strings = vi.spyOn(Instance.prototype, "termText");
  let size = 0;
  class Witness extends BlockReader {
    take({ core }) {
      size += core.recordsEnd() - core.recordsStart();
      return Taken.More;
    }
  }
  new Witness([stage]).open({ format: "ntriples" }).readAll(text.join(""));
  expect([strings.mock.calls.length, size]).toEqual([0, 96 * text.length]);
  strings.mockRestore();
});

it("gives the output and the places that reading with all positions gives", () => {
  const quoted = literal.map(([name, text]) => `"${text}"^^<${XSD}${name}>`);
  const odd = oneOf(String.raw`"é"@EN-gb|"\u0030x"^^<${XSD}int>|"Q R=="^^<${XSD}base64Binary>|<a:é>|_:b1`);
  const term = fc.oneof(quoted, quoted, odd);
  const anyTerm = mostly(term, chain("<<( <a:s> <a:p> ", term, " )>>"), 8);
  const object = fc.oneof(
    anyTerm,
    anyTerm,
    oneOf(`01|1.50|1e999|true|"""1\nx"""^^<${XSD}int>|'x'^^<${XSD}int>`),
    chain("[ :p ", term, " ]| ; ]| , [] ]"),
    chain("( ", term, " 02 | [ :p 1 ] ", term, " )"),
    chain(term, " ~ :r| # note\n"),
  );
  const several = (part) => fc.array(part, { minLength: 1, maxLength: 12 }).map((all) => all.join(""));
  const turtle = chain(PREFIX, several(chain(":s :p ", object, " , | ;\r\n\t:q ", object, " .\n| . ")));
  const lines = several(chain("<a:é> <a:p> ", anyTerm, " .\n| .\r\n"));
  const document = fc.oneof(fc.tuple(turtle, oneOf("turtle")), fc.tuple(lines, oneOf("ntriples")));
  const sizes = fc.array(fc.integer({ min: 1, max: 400 }), { maxLength: 3 });
  const property = fc.property(document, oneOf("|\ufeff"), sizes, fc.boolean(), ([text, format], mark, cuts, lax) => {
    const chunks = cut(Buffer.from(mark + text), cuts);
    const expected = canonicalize(chunks, { format, lax, positions: true }, format);
    expect(canonicalize(chunks, { format, lax }, format)).toEqual(expected);
  });
  fc.assert(property, runs(300));
});
