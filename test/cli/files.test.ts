// Files as people have them: encodings, line ends and odd names.

import { describe, expect } from "vitest";
import { BAD, badMessage, CAFE, failure, ONE, success, test } from "./fixtures.js";

const TEXT = `# comment\n${CAFE}${ONE}`;

describe("encodings and line ends", () => {
  test("read as the clean file does", async ({ folder }) => {
    const files = {
      "bom.nt": `\ufeff${TEXT}`,
      "little.nt": Buffer.from(`\ufeff${TEXT}`, "utf16le"),
      "big.ttl": Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16(),
      "crlf.nt": TEXT.replaceAll("\n", "\r\n"),
      "cr.nt": TEXT.replaceAll("\n", "\r"),
      "cr.ttl": TEXT.replaceAll("\n", "\r"),
      "unended.nt": TEXT.trimEnd(),
    };
    const names = Object.keys(files);
    expect(await folder.write(files).run(["convert", ...names])).toEqual(success((CAFE + ONE).repeat(names.length)));
  });

  test("count lines alike", async ({ folder }) => {
    const text = `${TEXT}\n${BAD}`;
    const files = {
      "crlf.nt": text.replaceAll("\n", "\r\n"),
      "cr.ttl": text.replaceAll("\n", "\r"),
      "utf16.nt": Buffer.from(`\ufeff${text}`, "utf16le"),
    };
    const names = Object.keys(files);
    expect(await folder.write(files).run(["check", ...names])).toEqual(
      failure(`${names.map((name) => badMessage(name, 5)).join("")}ridley: 3 errors\n`),
    );
  });

  test("are kept within a long string", async ({ folder }) => {
    expect(await folder.run("convert", '<a:s> <a:p> """a\r\nb""" .\r\n')).toEqual(
      success('<a:s> <a:p> "a\\r\\nb" .\n'),
    );
  });

  test("an empty file is an empty document", async ({ folder }) => {
    expect(await folder.write({ "a.ttl": "", "b.nt": "\ufeff" }).run("count a.ttl b.nt -")).toEqual(success("0\n"));
  });

  test("Windows-1252 is refused with the flag that then reads it", async ({ folder }) => {
    folder.write({ "in.nt": Buffer.from('<a:s> <a:p> "caf\xe9 \x80" .\n', "latin1"), "marked.nt": `\ufeff${CAFE}` });
    expect(await folder.run("convert in.nt")).toEqual(
      failure(`in.nt:1:17: expected UTF-8, found the byte 0xE9
  1 | <a:s> <a:p> "caf\ufffd \ufffd" .
    |                 ^
  hint: if the input is Latin-1 or Windows-1252, use --encoding windows-1252
`),
    );
    expect(await folder.run("convert --encoding windows-1252 in.nt marked.nt")).toEqual(
      success(`<a:s> <a:p> "café €" .\n${CAFE}`),
    );
  });
});

describe("paths", () => {
  test("of any spelling are read, and make valid bases", async ({ folder }) => {
    const names = {
      "my data/é.ttl": "my%20data/%C3%A9.ttl",
      "50% #1?.ttl": "50%25%20%231%3F.ttl",
      "[a|b^c].ttl": "%5Ba%7Cb%5Ec%5D.ttl",
      "-x.ttl": "-x.ttl",
      "a:b": "a:b",
    };
    for (const name of Object.keys(names)) folder.write({ [name]: "<> <a:p> <a:o> ." });
    const lines = Object.values(names).map((name) => `<${folder.url}${name}> <a:p> <a:o> .\n`);
    expect(await folder.run(["convert", "--", ...Object.keys(names)])).toEqual(success(lines.join("")));
  });

  test("may be file: URLs", async ({ folder }) => {
    const { url } = folder.write({ "a é.nt": ONE });
    expect(await folder.run(`convert ${url}a%20%C3%A9.nt -o ${url}b%20c.ttl`)).toEqual(success());
    expect(folder.read("b c.ttl")).toBe('<a:s>\n\t<a:p> "one" .\n');
  });

  test.for([
    ["no.nt", "no.nt: no such file or directory"],
    [".", ".: it is a directory that holds no file with an RDF extension, such as .ttl"],
    ["- < .", "<stdin>: it is a directory"],
    ["''", "'': no such file or directory"],
  ])("such as %s, which cannot be read, are named", async ([argument, message], { folder }) => {
    expect(await folder.shell(`ridley convert ${argument}`)).toEqual(failure(`ridley: Cannot read ${message}\n`));
  });
});
