// The one list of well-known prefixes. Browsers run this too.

import { COMMON_PREFIXES } from "../core/internal/terms.js";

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
  sdo: "https://schema.org/",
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

/**
 * The well-known namespaces by prefix name, in a map that is the caller's own. The rows of `local` overrule them, and
 * those of `cached` add to them. The first row of a name counts.
 */
export async function wellKnownPrefixes(local: Table = [], cached: Table = []): Promise<Map<string, string>> {
  // It is only an ES module, which the commands cannot `require` on every Node 20.
  const { default: packaged } = await import("@zazuko/prefixes");
  const known = new Map<string, string>();
  // The additions come last, so that a name which a user has looked up keeps its meaning when it is added here.
  for (const [name, iri] of [...local, ...Object.entries(packaged), ...cached, ...Object.entries(ADDITIONS)]) {
    if (!known.has(name)) known.set(name, iri);
  }
  return known;
}

/** The well-known prefixes in the order in which output prefers them, where several stand for one namespace. */
export async function prefixesToWrite(): Promise<Map<string, string>> {
  return wellKnownPrefixes(Object.entries(COMMON_PREFIXES));
}
