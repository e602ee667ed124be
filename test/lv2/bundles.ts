// Makes folders of bundles for a test, and removes them after it.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

const PREFIXES = Object.entries({
  "": "http://example.org/",
  doap: "http://usefulinc.com/ns/doap#",
  foaf: "http://xmlns.com/foaf/0.1/",
  lv2: "http://lv2plug.in/ns/lv2core#",
  pset: "http://lv2plug.in/ns/ext/presets#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
}).map(([name, iri]) => `PREFIX ${name}: <${iri}> `);

/** Each file's text starts on its second line, after the prefixes. */
export function install(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "ridley-lv2-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), `${PREFIXES.join("")}\n${text}`);
  }
  return folder;
}
