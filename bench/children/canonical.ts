// Reads a file, and gives its RDFC-1.0 text and the digest of that.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type * as RDF from "@rdfjs/types";
import type { Digest } from "../data/digest.js";
import { BASE_IRI, type Syntax } from "../data/syntax.js";

export type Library = "Ridley" | "rdf-canonize";

export interface Request {
  library: Library;
  path: string;
  format: Syntax;
}

type Canonicalizer = (bytes: Buffer, format: Syntax) => Promise<{ text: string; digest: string }>;

function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

const CONTENDERS: Record<Library, () => Promise<Canonicalizer>> = {
  async Ridley() {
    const { canonicalize, Model } = await import("ridley/model");
    return (bytes, format) => canonicalize(new Model().loadSync(bytes, { format, baseIRI: BASE_IRI }));
  },
  async "rdf-canonize"() {
    const [{ DataFactory, Parser }, { default: peer }] = await Promise.all([import("n3"), import("rdf-canonize")]);
    // N3.js's own literals have their tags in lower case, which gives another digest.
    const { namedNode } = DataFactory;
    const [plain, tagged] = ["2001/XMLSchema#string", "1999/02/22-rdf-syntax-ns#langString"].map((name) =>
      namedNode(`http://www.w3.org/${name}`),
    );
    const literal = (value: string, suffix?: string | RDF.NamedNode): unknown =>
      typeof suffix === "string"
        ? { termType: "Literal", value, language: suffix, datatype: tagged }
        : { termType: "Literal", value, language: "", datatype: suffix ?? plain };
    const factory = { ...DataFactory, literal } as RDF.DataFactory;
    return async (bytes, format) => {
      const parser = new Parser({ format: format === "turtle" ? "Turtle" : "N-Quads", baseIRI: BASE_IRI, factory });
      const text = peer._canonizeSync(parser.parse(bytes.toString()), {
        algorithm: "RDFC-1.0",
        maxWorkFactor: Infinity,
      });
      return { text, digest: sha256(text) };
    };
  },
};

export async function main({ library, path, format }: Request): Promise<{ seconds: number; digest: Digest }> {
  const canonicalize = await CONTENDERS[library]();
  const start = performance.now();
  const { text, digest } = await canonicalize(readFileSync(path), format);
  const seconds = (performance.now() - start) / 1000;
  // rdf-canonize leaves it to its caller to remove repeated statements, and is not charged for that.
  const lines = text.split("\n");
  const kept = library === "Ridley" ? lines : [...new Set(lines)];
  return { seconds, digest: { statements: kept.length - 1, hash: kept === lines ? digest : sha256(kept.join("\n")) } };
}
