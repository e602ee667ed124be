// `ridley diff`.

import { expect } from "vitest";
import { BAD, badMessage, failure, MANY, misuse, ONE, QUAD, success, TWO, test } from "./fixtures.js";

test("prints what differs, or how much, and exits as diff(1) does", async ({ folder }) => {
  folder.write({ "a.ttl": '[] <a:o> [<a:v> "0"], [<a:v> "0"], [<a:v> "0"] .', "bad.ttl": BAD });
  const edited = folder.read("a.ttl").replace('"0"', '"2"');
  expect(await folder.run("diff a.ttl a.ttl")).toEqual(success());
  expect(await folder.run("diff a.ttl -", edited)).toEqual(
    failure("", expect.stringMatching(/^- (_:b\d) <a:v> "0" \.\n\+ \1 <a:v> "2" \.\n$/)),
  );
  expect(await folder.run("diff --stat a.ttl -", edited)).toEqual(failure("", "1 removed, 1 added, 5 unchanged\n"));
  expect(await folder.run("diff a.ttl bad.ttl")).toEqual({ status: 2, stdout: "", stderr: badMessage("bad.ttl", 1) });
  expect(await folder.run("diff - -")).toEqual(misuse("only one of the documents can be standard input"));
  for (const line of ["diff a.ttl", "diff a.ttl missing.ttl", "diff --prefixes bad.ttl a.ttl a.ttl"]) {
    expect((await folder.run(line)).status, line).toBe(2);
  }
});

test("gives the shared flags to both inputs, and takes a folder as one", async ({ folder }) => {
  folder.write({ "a.nq": `${QUAD}${TWO}${BAD}`, "b/1.nt": ONE, "b/2.nq": TWO.replace(" .", " <a:h> .") });
  expect(await folder.run("diff --lax --drop-graphs a.nq b")).toMatchObject({ status: 0, stdout: "" });
});

test("names the memory limit, and keeps its status when the pipe closes", async ({ folder }) => {
  folder.write({ "a.nt": ONE, "b.nt": MANY });
  expect(await folder.run("diff --max-memory 1M a.nt b.nt")).toEqual(
    misuse("out of memory: the model needs more than its limit of 1 MiB: raise --max-memory, or split the data"),
  );
  expect(await folder.shell("{ ridley diff a.nt b.nt; echo $? >&2; } | head -1")).toEqual(success(`- ${ONE}`, "1\n"));
});
