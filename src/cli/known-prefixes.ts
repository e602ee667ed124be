// The prefixes that need no request: the well-known ones, and those in rdf.sh's files.

import { serialize } from "ridley";
import { COMMON_PREFIXES } from "../core/internal.js";
import { readOptional } from "../io/small-files.js";
import { userFile } from "./user-folders.js";

/** A namespace is put between angle brackets in documents and queries, so it holds nothing that could end them. */
const ROW = /^([^\s|#]*)\s*\|\s*([^\s\p{Cc}<>"\\]+)$/u;

const WIKIDATA = "http://www.wikidata.org/";

/** Names in wide use that `@zazuko/prefixes` lacks, or knows by another name. */
const ADDITIONS = {
  ...COMMON_PREFIXES,
  dct: COMMON_PREFIXES.dcterms,
  dce: COMMON_PREFIXES.dc,
  dctype: "http://purl.org/dc/dcmitype/",
  adms: "http://www.w3.org/ns/adms#",
  odrl: "http://www.w3.org/ns/odrl/2/",
  obo: "http://purl.obolibrary.org/obo/",
  oboInOwl: "http://www.geneontology.org/formats/oboInOwl#",
  lv2: "http://lv2plug.in/ns/lv2core#",
  dbr: "http://dbpedia.org/resource/",
  dbp: "http://dbpedia.org/property/",
  dbc: "http://dbpedia.org/resource/Category:",
  dbpedia: "http://dbpedia.org/resource/",
  wikibase: "http://wikiba.se/ontology#",
  wd: `${WIKIDATA}entity/`,
  wds: `${WIKIDATA}entity/statement/`,
  wdv: `${WIKIDATA}value/`,
  wdref: `${WIKIDATA}reference/`,
  wdt: `${WIKIDATA}prop/direct/`,
  wdtn: `${WIKIDATA}prop/direct-normalized/`,
  wdno: `${WIKIDATA}prop/novalue/`,
  ps: `${WIKIDATA}prop/statement/`,
  psv: `${WIKIDATA}prop/statement/value/`,
  pq: `${WIKIDATA}prop/qualifier/`,
  pqv: `${WIKIDATA}prop/qualifier/value/`,
};

type Table = readonly (readonly [name: string, namespace: string])[];

/** The first row of a name counts. */
async function merged(local: Table, cached: Table): Promise<Map<string, string>> {
  // It is only an ES module, which the commands cannot `require` on every Node 20.
  const { default: packaged } = await import("@zazuko/prefixes");
  const known = new Map<string, string>();
  // The additions come last, so that a name which a user has looked up keeps its meaning when it is added here.
  for (const [name, iri] of [...local, ...Object.entries(packaged), ...cached, ...Object.entries(ADDITIONS)]) {
    if (!known.has(name)) known.set(name, iri);
  }
  return known;
}

/** The well-known namespaces by prefix name, in a map that is the caller's own. */
export function wellKnownPrefixes(): Promise<Map<string, string>> {
  return merged([], []);
}

/** Throws a `WriteError` unless Turtle can declare this prefix, just as it is spelled. */
export function checkPrefix(name: string, iri: string): void {
  serialize([], { format: "turtle", prefixes: [[name, iri]] });
}

/** The lines `prefix|namespace` of a file. Any other that is not a comment is reported. */
function readTable(path: string, warn: (message: string) => void): [string, string][] {
  const rows: [string, string][] = [];
  for (const [index, line] of readOptional(path).split("\n").entries()) {
    const [isRow, name = "", iri = ""] = ROW.exec(line.trim()) ?? [];
    if (isRow) rows.push([name, iri]);
    else if (/^\s*[^\s#]/.test(line)) warn(`${path}:${index + 1}: ignored, as it is not 'prefix|namespace'`);
  }
  return rows;
}

/** The well-known prefixes with those of the cache, and before them all those of `prefix.local`. */
export async function knownPrefixes(warn: (message: string) => void): Promise<Map<string, string>> {
  const local = readTable(userFile("prefix.local"), warn);
  // rdf.sh caches whatever it is sent, and a name that is missing here is only looked up again.
  const cached = readTable(userFile("prefix.cache"), () => {});
  return merged(local, cached);
}
