// The source line in a message does not depend on where the input was cut into pieces.

import { expect } from "vitest";
import { about } from "../xml/documents.js";
import { test } from "./fixtures.js";

const PIECE_SIZE = 256 * 1024;

const LINES = '<a:s t> <a:p q> "the rest of the line" .\n<a:s> ! "the rest of the line" .\n';
const ELEMENTS = '<ex:p rdf:resource="a:b c"/><no:p/><ex:q>the rest of the line</ex:q>\n';
const MEMBERS = '[{"@id":"a:s"}, {"@id":"a:t","key":1}, {"@id":!}, {"@id":"a:the rest of the line"}]\n';
const [XML_START, XML_END] = about("|").split("|") as [string, string];

test.for([
  ["check", "nt", "", LINES, "", 9],
  ["check", "ttl", "", LINES, "", 9],
  ["convert --lax --jobs 2", "nt", "", LINES, "", 9],
  ["convert", "nt", "", LINES, "", 9],
  ["check", "rdf", XML_START, ELEMENTS, XML_END, 29],
  ["convert", "rdf", XML_START, ELEMENTS, XML_END, 29],
  ["check", "jsonld", "", MEMBERS, "", 39],
  ["convert", "jsonld", "", MEMBERS, "", 39],
  ["convert", "jsonld", "", MEMBERS, "", 9],
] as const)("%s shows the whole line where a piece of .%s ends", async (row, { folder }) => {
  const [command, extension, start, faulty, end, cut] = row;
  const shown = async (offset: number) => {
    folder.write({ [`in.${extension}`]: `${start.padEnd(offset - 1)}\n${faulty}${end}` });
    const { stdout, stderr } = await folder.run(`${command} in.${extension}`);
    return stdout + stderr;
  };
  const whole = await shown(1000);
  expect(whole).toMatch(/\| .*the /);
  for (const shift of [0, 8, 41]) expect(await shown(PIECE_SIZE - cut - shift)).toBe(whole);
});
