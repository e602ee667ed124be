// A model that is loaded and printed with its references kept relative, as sorting a file in place needs.

import { describe, expect, it } from "vitest";
import { iteratorChunks } from "../../src/core/internal/input.js";
import { ReadOption, WriteOption } from "../../src/core/internal/records.js";
import { resolveReference, shortenReference } from "../../src/core/internal/terms.js";
import { Model } from "../../src/model/index.js";
import { loadChunks, printModel } from "../../src/model/internal.js";

async function sorted(text, options = {}) {
  const model = new Model();
  await loadChunks(model, iteratorChunks([text]), { blankPrefix: "" }, { bits: ReadOption.KeepRelative });
  let output = "";
  const drain = (view) => {
    output += Buffer.from(view).toString();
  };
  const bits = WriteOption.Relative | WriteOption.KeptRelative;
  Array.from(printModel(model, drain, { format: "trig", terse: true, ...options }, { bits }));
  return output;
}

const ORDER = "A:x / ../../ ../ ./  #x ?q ./#x 1 ./a:b b b/c ../a ../../a /a //host/a a:x http://e/".split(" ");
const list = (references, form) => references.map(form).join(" , ");

describe.each(["pretty", "SPO"])("in the order %s", (order) => {
  it.each([
    ["IRIs", (iri) => `<${iri}>`],
    ["datatypes", (iri) => `"x"^^<${iri}>`],
    ["triple terms", (iri) => `<<( <${iri}> <p> 1 )>>`],
  ])("%s sort by where they lead", async (_, form) => {
    expect(await sorted(`<s> <p> ${list(ORDER.toReversed(), form)} .`, { order })).toBe(
      `<s> <p> ${list(ORDER, form)} .\n`,
    );
  });
});

it("merges the spellings of one reference", async () => {
  expect(await sorted("@prefix d: <.> . <s> <p> <o>, <./o>, <a/../o>, d:o .", { expanded: true })).toBe(
    "<s> <p> <o> .\n",
  );
});

it("resolves against a relative base, and an absolute one", async () => {
  const text = "@base <../a/b> . <> <c> <../../d> . @base <http://e/> . <s> <p> <o> .";
  expect(await sorted(text)).toBe("<../a/b> <../a/c> <../../d> .\n<http://e/s> <http://e/p> <http://e/o> .\n");
});

it("keeps relative prefixes, and tells a name in the document's own namespace from a neighbour", async () => {
  const head = "@prefix : <> .\n@prefix h: <#> .\n@prefix s: <sub/> .\n";
  expect(await sorted(`${head}@prefix unused: <x#> . <> <#p> <sub/o>, <o>, :o .`)).toBe(
    `${head}: h:p :o , <o> , s:o .\n`,
  );
});

it("refuses a name that it could only write as another", async () => {
  await expect(sorted("@prefix : <> . :s :p :o .", { expanded: true })).rejects.toThrow(/relative prefix/);
  await expect(sorted("@prefix : <> . :s :p :o, :a:b .")).rejects.toThrow(/base/);
});

it.each([
  ["a/../b", "", "./b", "b"],
  ["..", "a/b", "./", "./"],
  ["../../x?q/../#f", "../a/", "../../x?q/../#f", "../../x?q/../#f"],
  ["#f", "?q", "?q#f", "?q#f"],
  [".//x", "", ".//x", ".//x"],
  ["..//x", "/a/", "/.//x", "/.//x"],
  ["../../x", "//host/a/", "//host/x", "//host/x"],
  ["../x", "http://e/a/", "http://e/x", "http://e/x"],
])("resolves <%s> against <%s>", (reference, base, resolved, written) => {
  expect(resolveReference(reference, base)).toBe(resolved);
  expect(shortenReference(resolved)).toBe(written);
});
