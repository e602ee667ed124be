// Reads test manifests with N3.js, so that the list of tests does not depend on the code under test.

import { readFileSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import { Parser, Store } from "n3";
import { suitePath } from "./suites.js";

const MF = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";
const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/** The IRI that each suite's folder stands for. */
const ROOTS = {
  w3c: "https://w3c.github.io/rdf-tests/",
  serd: "http://drobilla.net/sw/serd/test/",
};

type SuiteWithManifests = keyof typeof ROOTS;

export interface TestFile {
  path: string;
  /** The file's base IRI. */
  iri: string;
}

export interface Entry {
  /** The path of the input within its suite. */
  name: string;
  /** The local name of the entry's class, such as `TestTurtleEval`. */
  type: string;
  action: TestFile;
  result?: TestFile;
}

function locate(suite: SuiteWithManifests, iri: string): TestFile {
  if (!iri.startsWith(ROOTS[suite])) throw new Error(`${iri} is outside the ${suite} suite`);
  return { path: suitePath(suite, iri.slice(ROOTS[suite].length)), iri };
}

function load(suite: SuiteWithManifests, manifest: string): Store {
  const { path, iri } = locate(suite, new URL(manifest, ROOTS[suite]).href);
  return new Store(new Parser({ baseIRI: iri }).parse(readFileSync(path, "utf8")));
}

function readEntry(suite: SuiteWithManifests, store: Store, node: RDF.Term): Entry {
  const [type, action, result] = [RDF_TYPE, `${MF}action`, `${MF}result`].map(
    (property) => store.getObjects(node, property, null).at(0)?.value,
  );
  if (!type || !action) throw new Error(`${node.value} lacks a type or an action`);
  return {
    name: action.slice(ROOTS[suite].length),
    type: type.slice(type.indexOf("#") + 1),
    action: locate(suite, action),
    result: result === undefined ? undefined : locate(suite, result),
  };
}

/** The entries in a manifest's `mf:entries`, and those of every manifest that it reaches through `mf:include`. */
export function listedEntries(suite: SuiteWithManifests, manifest: string): Entry[] {
  const store = load(suite, manifest);
  const lists = store.extractLists();
  const members = (property: string) =>
    store.getObjects(null, property, null).flatMap((head) => lists[head.value] ?? []);
  return [
    ...members(`${MF}entries`).map((node) => readEntry(suite, store, node)),
    ...members(`${MF}include`).flatMap((included) => listedEntries(suite, included.value)),
  ];
}

/** Every entry that a manifest describes, whether or not its `mf:entries` lists it. */
export function describedEntries(suite: SuiteWithManifests, manifest: string): Entry[] {
  const store = load(suite, manifest);
  return store.getSubjects(`${MF}action`, null, null).map((node) => readEntry(suite, store, node));
}
