// Reading the members of archives that `zip` and `tar` make.

import { execSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect } from "vitest";
import { archiveMembers } from "../../src/io/archives/archives.js";
import { test } from "../cli/fixtures.js";
import { hasTool } from "../support/tools.js";

const LONG = `${"long-é".repeat(30)}.nt`;
const LARGE = Array.from({ length: 40_000 }, (_, index) => `<a:s> <a:p> "${index}" .\n`).join("");
const FILES = { "large.nt": LARGE, "empty.nt": "", [LONG]: "long", "café.ttl": "last" };
const SMALL = { "a.nt": "<a:s> <a:p> <a:o> .\n".repeat(9), "b.nt": "second" };

/** What a command prints, with the files, a folder and a link as its last arguments. */
function packed(folder, command, files = SMALL) {
  folder.write(files);
  const names = Object.keys(files).join(" ");
  const script = `mkdir -p sub; ln -sf a.nt link.nt; ${command.replace("FILES", `sub link.nt ${names}`)}`;
  return execSync(script, { cwd: folder.path("."), maxBuffer: Infinity });
}

/** Like a file that is read into one buffer, it overwrites each chunk with the next. */
function piped(bytes, ending = () => undefined) {
  const buffer = Buffer.alloc(1000);
  let position = 0;
  const chunks = {
    isCancelled: false,
    async next() {
      if (position === bytes.length) return ending();
      const length = bytes.copy(buffer, 0, position);
      position += length;
      return buffer.subarray(0, length);
    },
    cancel() {
      chunks.isCancelled = true;
    },
  };
  return { name: "in", chunks };
}

async function textOf(chunks) {
  const parts = [];
  for (let chunk = await chunks.next(); chunk; chunk = await chunks.next()) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts).toString();
}

async function unpacked(kind, source) {
  const members = [];
  for await (const { path, size, chunks } of archiveMembers(kind, source)) {
    const text = await textOf(chunks);
    expect(size).toBe(Buffer.byteLength(text));
    members.push([path, text]);
  }
  return members;
}

const zip = (flags) => `zip -qy ${flags} out.zip FILES && cat out.zip`;

describe.skipIf(!hasTool("zip"))("an archive", () => {
  describe.for([
    ["zip", zip("")],
    ["zip", zip("-0")],
    ["zip", zip("-fz")],
    ["zip", "zip -qy - FILES | cat"],
    ["tar", "tar c -b1 --format=gnu FILES"],
    ["tar", "tar c -b1 --format=pax FILES"],
  ])("of the kind %s, made by %s,", ([kind, command]) => {
    test("gives its regular files in order, from a pipe and from a file", async ({ folder }) => {
      const bytes = packed(folder, command, FILES);
      expect(await unpacked(kind, piped(bytes))).toEqual(Object.entries(FILES));
      writeFileSync(folder.path("in"), bytes);
      const file = { descriptor: openSync(folder.path("in"), "r"), size: bytes.length };
      expect(await unpacked(kind, { ...piped(readFileSync(file.descriptor)), file })).toEqual(Object.entries(FILES));
      closeSync(file.descriptor);
    });

    test("goes on after members that are left unread, or in the middle of a read", async ({ folder }) => {
      const texts = [];
      for await (const { path, chunks } of archiveMembers(kind, piped(packed(folder, command, FILES)))) {
        if (path === "large.nt") await chunks.next().then(() => void chunks.next());
        if (path === "café.ttl") texts.push(await textOf(chunks));
      }
      expect(texts).toEqual(["last"]);
    });

    test("releases its source when it is left early", async ({ folder }) => {
      const source = piped(packed(folder, command));
      for await (const _ of archiveMembers(kind, source)) break;
      expect(source.chunks.isCancelled).toBe(true);
    });

    test("is an error wherever it is cut", async ({ folder }) => {
      const bytes = packed(folder, command);
      for (let length = 0; length < bytes.length; length += kind === "tar" ? 64 : 1) {
        await expect(unpacked(kind, piped(bytes.subarray(0, length)))).rejects.toThrow(/^Cannot read in: .* cut short/);
      }
    });

    test("passes on a failure of its source after its last byte", async ({ folder }) => {
      const failure = new Error("bad trailer");
      const source = piped(packed(folder, command), () => Promise.reject(failure));
      await expect(unpacked(kind, source)).rejects.toBe(failure);
    });
  });

  test.for(["", "-0", "-fz"])(
    "made by zip %s is whole or an error, whichever byte changes",
    async (flags, { folder }) => {
      // No link: with other attributes, it would be a sound file.
      const bytes = packed(folder, zip(`${flags} --exclude=link.nt`));
      for (let position = 0; position < bytes.length; position++) {
        const source = piped(Buffer.from(bytes).fill(bytes[position] ^ 4, position, position + 1));
        const outcome = await unpacked("zip", source).catch((error) => error.name);
        expect(["FileError", Object.entries(SMALL)], `byte ${position}`).toContainEqual(outcome);
      }
    },
  );

  test.for([
    ["zip", zip("-P secret"), "", "", "its member a.nt is encrypted"],
    ["zip", zip("-Z bzip2"), "", "", "its member a.nt is compressed with bzip2, and only deflate is supported: unpack"],
    ["zip", zip("-0"), "second", "sekond", "its member b.nt is corrupt (its CRC is wrong)"],
    ["tar", "tar c FILES", "b.nt", "c.nt", "the archive has a corrupt header after its member a.nt"],
    [
      "tar",
      "tar c FILES; printf %512s x; tar c a.nt",
      "",
      "",
      "the archive has a corrupt header after its member b.nt",
    ],
  ])("of the kind %s, made by %s, names its problem", async ([kind, command, from, to, message], { folder }) => {
    const bytes = Buffer.from(packed(folder, command).toString("latin1").replace(from, to), "latin1");
    await expect(unpacked(kind, piped(bytes))).rejects.toThrow(`Cannot read in: ${message}`);
  });
});
