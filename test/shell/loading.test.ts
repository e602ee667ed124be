// Loading files and URLs, and following owl:imports.

import { expect } from "vitest";
import { test } from "../cli/fixtures.js";
import { hideUserFiles, PEOPLE, serve, TestShell, withPeople } from "./fixtures.js";

hideUserFiles();

const IMPORTS = "<http://www.w3.org/2002/07/owl#imports>";

test("a document that fails adds nothing", async ({ folder }) => {
  const shell = new TestShell();
  folder.write({ "bad.ttl": `${PEOPLE}oops` });
  await expect(shell.execute(`load ${folder.path("bad.ttl")} g`)).rejects.toThrow(/bad\.ttl:4:1: /);
  expect([shell.graphs, shell.model.size, shell.model.prefixes.has("ex")]).toEqual([[], 0, false]);
});

test("blank nodes of two documents, and those typed, stay apart", async ({ folder }) => {
  const shell = await withPeople(folder);
  await shell.ask("add g _:f2_b1 ex:zip 42", `load ${folder.path("people.ttl")} g`);
  expect((await shell.ask("find g ? ex:zip ?")).trim().split("\n")).toHaveLength(3);
});

test("a document does not change what a prefix means", async ({ folder }) => {
  const shell = await withPeople(folder);
  await shell.ask(`load "${folder.write({ "it's two.ttl": "@prefix ex: <a:> ." }).path("it's two.ttl")}"`);
  expect(shell.errors.text).toContain("into it-s-two\nkept ex: as <http://example.org/>, where the document has <a:>");
  expect(shell.model.prefixes.get("ex")).toBe("http://example.org/");
});

test("a URL is loaded with its final address as the base", async ({ onTestFinished }) => {
  const { origin } = await serve(onTestFinished, {
    "/id": (_, response) => response.writeHead(303, { location: "/data/doc" }).end(),
    "/data/doc": "<#it> <p> 1 .",
    "/slow": () => {},
  });
  const shell = new TestShell();
  expect(await shell.ask(`prefix here: ${origin}/`, "load here:id g", "triples g")).toBe(
    `<${origin}/data/doc#it> <${origin}/data/p> 1 .\n`,
  );
  await expect(shell.execute(`load <${origin}/gone>`)).rejects.toThrow(`${origin}/gone: HTTP 404`);
  await expect(new TestShell({ timeout: 0.05 }).execute(`load ${origin}/slow`)).rejects.toThrow("timed out");
});

test("imports are followed only on request, each once, past a failure", async ({ onTestFinished }) => {
  const { origin, asked } = await serve(onTestFinished, {
    "/a": `<> ${IMPORTS} <gone>, <b#>, <urn:x:y> .`,
    "/b": `<> ${IMPORTS} <a>, <b>, <c> .`,
    "/c": "<> <a:p> 3 .",
  });
  const shell = new TestShell();
  await shell.ask(`load ${origin}/a g`);
  expect(asked).toEqual(["/a"]);
  await expect(shell.ask("imports g")).rejects.toThrow("2 imports failed");
  expect(asked.sort()).toEqual(["/a", "/b", "/c", "/gone"]);
  expect(shell.errors.text).toMatch(/cannot import <.*\/gone>: .*404/);
  expect(await shell.ask("find g ? <a:p> ?")).toBe(`<${origin}/c> <a:p> 3 .\n`);
});

test("a local file imports local files", async ({ folder }) => {
  folder.write({ "a.ttl": `<> ${IMPORTS} <sub/b.ttl> .`, "sub/b.ttl": `<> ${IMPORTS} <../a.ttl> ; <a:p> [] .` });
  expect(await new TestShell().ask(`load ${folder.path("a.ttl")} --imports`, "imports a", "list")).toBe(
    "a  3 triples\n",
  );
});

test("an ontology that is loaded is not fetched, but one that is only declared is", async ({
  folder,
  onTestFinished,
}) => {
  const { origin, asked } = await serve(onTestFinished, { "/stub": "" });
  const text = `BASE <${origin}/> PREFIX owl: <http://www.w3.org/2002/07/owl#>
    <main> a owl:Ontology ; owl:imports <main>, <stub> . <stub> a owl:Ontology .`;
  await new TestShell().ask(`load ${folder.write({ "a.ttl": text }).path("a.ttl")} --imports`);
  expect(asked).toEqual(["/stub"]);
});

test("a remote document never has a local file read", async ({ folder, onTestFinished }) => {
  const secret = `${folder.url}secret.ttl`;
  const { origin } = await serve(onTestFinished, {
    "/direct": `<${folder.url}local.ttl> ${IMPORTS} <${secret}>, <${secret.replace("file", "FILE")}> .`,
    "/based": `BASE <${folder.url}> <> ${IMPORTS} <secret.ttl> .`,
    "/moving": `<> ${IMPORTS} <moved> .`,
    "/moved": (_, response) => response.writeHead(302, { location: secret }).end(),
  });
  folder.write({ "secret.ttl": '<a:s> <a:p> "secret" .', "local.ttl": `<> ${IMPORTS} <${origin}/direct> .` });
  for (const source of [`${origin}/direct`, `${origin}/based`, `${origin}/moving`, folder.path("local.ttl")]) {
    const shell = new TestShell();
    await expect(shell.ask(`load ${source} g --imports`)).rejects.toThrow(/imports? failed/);
    await shell.ask(`save ${folder.path("s.db")} --force`, `open ${folder.path("s.db")}`);
    await expect(shell.ask("imports g")).rejects.toThrow(/imports? failed/);
    expect(shell.errors.text).toMatch(/only a local file may import a local file|not an HTTP URL/);
    expect(await shell.ask('find ? ? "secret"')).toBe("");
  }
});
