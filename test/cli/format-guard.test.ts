// `format --write` with a layout that has been made faulty, which its check of the statements must catch.

import { expect, vi } from "vitest";
import { Document } from "../../src/cli/commands/format/document.js";
import { LineWriter } from "../../src/format/line-writer.js";
import { styleOf } from "../../src/format/options.js";
import { openDocuments } from "../../src/io/open/documents.js";
import { test } from "./fixtures.js";

const TEXT = "<s> <p> 1,2.\n";

test("a file is kept if its new text has other statements, or none that can be read", async ({ folder }) => {
  folder.write({ "a.ttl": TEXT });
  const plan = { style: styleOf({}), read: { format: "turtle" }, tidiesPrefixes: false, rewrites: true };
  for (const wrong of ["<s> <p> 2, 1 .\n", "<s> <p> 1 .\n", "<s> <p> 1, 2\n", "<s> <p> 1 2 .\n"]) {
    const take = vi.spyOn(LineWriter.prototype, "take").mockReturnValue(Buffer.from(wrong));
    for await (const input of openDocuments([folder.path("a.ttl")])) {
      await expect((await Document.open(input, plan)).rewrite()).rejects.toThrow("would change its statements");
    }
    take.mockRestore();
    expect([folder.list(), folder.read("a.ttl")]).toEqual([["a.ttl"], TEXT]);
  }
});
