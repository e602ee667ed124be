// The four syntaxes, and the file names that go with them.

import type { Format } from "ridley";

export const SYNTAXES: Record<Format, { title: string; extension: string; mediaType: string }> = {
  turtle: { title: "Turtle", extension: ".ttl", mediaType: "text/turtle" },
  trig: { title: "TriG", extension: ".trig", mediaType: "application/trig" },
  ntriples: { title: "N-Triples", extension: ".nt", mediaType: "application/n-triples" },
  nquads: { title: "N-Quads", extension: ".nq", mediaType: "application/n-quads" },
};

export const FORMATS = Object.keys(SYNTAXES) as Format[];

const COMPRESSED_EXTENSION = /\.(?:gz|bz2)$/i;

export function formatOfName(name: string): Format | undefined {
  const plain = name.replace(COMPRESSED_EXTENSION, "").toLowerCase();
  return FORMATS.find((format) => plain.endsWith(SYNTAXES[format].extension));
}

/** The name for a file once it is converted. It is never the old name, as the dialog empties the file that is chosen. */
export function convertedName(name: string, format: Format, gzip: boolean): string {
  const stem = name.replace(COMPRESSED_EXTENSION, "").replace(/(?<=.)\.\w+$/, "");
  const extension = `${SYNTAXES[format].extension}${gzip ? ".gz" : ""}`;
  return `${stem}${name.toLowerCase().endsWith(extension) ? "-converted" : ""}${extension}`;
}
