// The documents of a run: the files given, or else the vocabularies in each syntax.
//
// The Turtle derived from the vocabularies has no `[ ]` or `( )`, so a run should be given real Turtle files as well.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import type { WriteOptions } from "ridley";
import { loadRidley } from "../harness/product.js";
import type { Workspace } from "../harness/workspace.js";
import { Document, type Piece, splitLines } from "./document.js";
import { BASE_IRI, SYNTAXES, type Syntax } from "./syntax.js";

const require = createRequire(import.meta.url);

/** The usual prefix of each vocabulary. */
export const PREFIXES: Record<string, string> = require("@zazuko/rdf-vocabularies/prefixes").default;

async function countPieces(contents: Iterable<Uint8Array>, format: Syntax): Promise<Piece[]> {
  const { Reader } = await loadRidley();
  const pieces: Piece[] = [];
  for (const content of contents) {
    const piece = { content, statements: 0 };
    const reader = new Reader({ statement: () => void piece.statements++ }, { format, baseIRI: BASE_IRI });
    reader.write(content);
    reader.finish();
    pieces.push(piece);
  }
  return pieces;
}

async function loadFile(path: string, workspace: Workspace): Promise<Document> {
  const extension = extname(path).toLowerCase();
  const format = (Object.keys(SYNTAXES) as Syntax[]).find((syntax) => SYNTAXES[syntax].extension === extension);
  if (!format) throw new Error(`${path}: expected a .nq, .nt or .ttl file`);
  const file = readFileSync(path);
  const content = file.at(-1) === "\n".charCodeAt(0) ? file : Buffer.concat([file, Buffer.from("\n")]);
  // Turtle cannot be cut without reading it, so it stays in one piece.
  const pieces = await countPieces(format === "turtle" ? [content] : splitLines(content), format).catch((error) => {
    throw new Error(`${path}: ${error.message}`);
  });
  if (pieces.every(({ statements }) => statements === 0)) throw new Error(`${path}: there are no statements`);
  return new Document(basename(path), format, pieces, workspace);
}

async function loadVocabularies(workspace: Workspace): Promise<Record<Syntax, Document>> {
  const { convert } = await loadRidley();
  const folder = join(dirname(require.resolve("@zazuko/rdf-vocabularies")), "ontologies");
  const files = readdirSync(folder).sort();
  const quads = await countPieces(
    splitLines(Buffer.concat(files.map((file) => readFileSync(join(folder, file))))),
    "nquads",
  );
  const derive = async (format: Syntax): Promise<Document> => {
    const pieces: Piece[] = [];
    for (const { content, statements } of quads) {
      // The terse style has no long strings, in which serdi 0.30 misreads an escape that follows a quote.
      const contextual = pieces.length > 0;
      const output: WriteOptions = { format, dropGraphs: true, prefixes: PREFIXES, terse: true, contextual };
      pieces.push({ content: await buffer(convert(content, { input: { format: "nquads" }, output })), statements });
    }
    return new Document(`vocabularies${SYNTAXES[format].extension}`, format, pieces, workspace);
  };
  return {
    nquads: new Document("vocabularies.nq", "nquads", quads, workspace),
    ntriples: await derive("ntriples"),
    turtle: await derive("turtle"),
  };
}

export class Corpus {
  readonly documents: Document[];
  readonly vocabularies: Record<Syntax, Document>;
  /** The document for work that needs N-Quads: the first given, or else the vocabularies. */
  readonly nquads: Document;
  /** The documents for work that needs Turtle: those given, or else the vocabularies. */
  readonly turtle: [Document, ...Document[]];

  private constructor(given: Document[], vocabularies: Record<Syntax, Document>) {
    this.documents = given.length > 0 ? given : Object.values(vocabularies);
    this.vocabularies = vocabularies;
    this.nquads = given.find(({ format }) => format === "nquads") ?? vocabularies.nquads;
    const [first = vocabularies.turtle, ...others] = given.filter(({ format }) => format === "turtle");
    this.turtle = [first, ...others];
  }

  /** The first document in each of these syntaxes, for work in which more of them would show the same. */
  firstIn(...formats: Syntax[]): Document[] {
    return formats.flatMap((wanted) => this.documents.find(({ format }) => format === wanted) ?? []);
  }

  static async load(paths: string[], workspace: Workspace): Promise<Corpus> {
    const given = await Promise.all(paths.map((path) => loadFile(path, workspace)));
    return new Corpus(given, await loadVocabularies(workspace));
  }
}
