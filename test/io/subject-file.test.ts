// Reading a list of subjects.

import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { readSubjectFile } from "../../src/io/open/subject-file.js";
import { SubjectListParser } from "../../src/patterns/subject-list.js";
import { test } from "../cli/fixtures.js";
import { chunksOf } from "../support/datasets.js";

const NAMESPACES = { wd: "http://w/", "": "http://e/" };
const LINES = [
  ["<http://e/a>", "http://e/a"],
  ["# a comment <http://e/no>"],
  ['<http://e/é😀><http://e/p>"x y" .', "http://e/é😀"],
  [" \t"],
  ["  http://e/bare#it?a=b\tsecond column", "http://e/bare#it?a=b"],
  ["urn:isbn:1", "urn:isbn:1"],
  ["wd:Q42 # Adams", "http://w/Q42"],
  ["wd:Zürich", "http://w/Zürich"],
  ["wd:a\\,b", "http://w/a,b"],
  [":x", "http://e/x"],
  ['VERSION "1.2"'],
  ["<http://e/\\u00E9>", "http://e/é"],
  ["_:b1<http://e/p> _:b2 .", "_:b1"],
  ["_:é", "_:é"],
  [""],
  ["wd:", "http://w/"],
];
const SUBJECTS = LINES.flatMap(([, subject]) => subject ?? []);

function listing() {
  const found = [];
  const text = (bytes, start, end) => Buffer.from(bytes.subarray(start, end)).toString();
  return {
    found,
    iri: (...span) => found.push(text(...span)),
    blank: (...span) => found.push(`_:${text(...span)}`),
    name: (prefix, ...span) => found.push(NAMESPACES[prefix] + text(...span)),
  };
}

function subjectsOf(list, size) {
  const sink = listing();
  const parser = new SubjectListParser("list", {}, sink);
  for (const chunk of chunksOf(list, size)) parser.push(chunk);
  parser.end();
  return sink.found;
}

test.for(["\n", "\r\n", "\r"])("the first term of each line counts, wherever chunks end, with %j", (end) => {
  const list = LINES.map(([line]) => line).join(end);
  for (const size of [1, 2, 3, 7, 1000]) {
    expect(subjectsOf(list, size)).toEqual(SUBJECTS);
    expect(() => subjectsOf(`${list}${end}Q42`, size)).toThrow(`list:${LINES.length + 1}: expected <iri>`);
  }
});

test.for([
  ['"a:b"', "expected <iri>"],
  ["a", "found 'a'"],
  [Buffer.from("<a:\xff>", "latin1"), "not UTF-8"],
])("the bad line %s is named by its number", ([line, reason]) => {
  const list = Buffer.concat([Buffer.from("wd:Q1\n\n"), Buffer.from(line), Buffer.from("\nwd:Q2\n")]);
  expect(() => subjectsOf(list, 5)).toThrow(new RegExp(`^list:3: .*${reason}`));
});

test("a list may be compressed, and may have a byte order mark", async ({ folder }) => {
  const list = `\ufeff${LINES.map(([line]) => line).join("\n")}`;
  const files = { "a.txt": list, "b.gz": gzipSync(list), "c.txt": Buffer.from(list, "utf16le") };
  for (const name of Object.keys(files)) {
    const sink = listing();
    await readSubjectFile(folder.write(files).path(name), {}, {}, sink);
    expect(sink.found).toEqual(SUBJECTS);
  }
});
