// The sections, in the order in which they run. Listing one here gives it a flag, tables and a place in the JSON.

import type { Section } from "../harness/section.js";

export const SECTION_NAMES = [
  "convert",
  "cliffs",
  "flags",
  "dumps",
  "quads",
  "match",
  "small",
  "startup",
  "documents",
  "jobs",
  "shards",
  "memory",
  "scaling",
  "rdfxml",
  "jsonld",
  "browser",
  "page",
  "filter",
  "selection",
  "tables",
  "stats",
  "format",
  "model",
  "n3",
  "datasets",
  "sorting",
  "lv2",
];

/** Each is exported, under its name, by the file of that name. */
export async function loadSection(name: string): Promise<Section> {
  return (await import(`./${name}.js`))[name];
}
