// Generates a dump of any length that never repeats, and compresses about as well as a real one: entities with labels
// in several scripts, descriptions, links, numbers and dates. The same arguments give the same bytes.

import { Random } from "../../fuzz/random.js";
import type { Workspace } from "../harness/workspace.js";
import type { Input, Piece } from "./document.js";
import { SYNTAXES } from "./syntax.js";

export interface DumpOptions {
  format?: "ntriples" | "nquads";
  /** Spell all but ASCII as `\u` escapes, as serdi does. */
  escapes?: boolean;
}

const PIECE_LENGTH = 256 * 1024;
const WORDS_IN_LANGUAGE = 30_000;
const PROPERTIES = 2000;
const ENTITIES = 100_000_000;
const GRAPHS = 40;

export const SITE = "http://data.example.org";
const TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
export const LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>";
export const DESCRIPTION = "<http://schema.org/description>";
export const XSD = "http://www.w3.org/2001/XMLSchema#";

/** The letters of each language, the commonest first. */
export const ALPHABETS = {
  en: "etaoinshrdlcumwfgypbvk",
  de: "enisratdhulcgmobwfkzüä",
  fr: "esaitnrulodcpmévqfbghè",
  ru: "оеаинтсрвлкмдпуяыьгзбч",
  ja: "のにはをたがでてとし日本人大年国中山川市",
};

/** A number below `bound`, of which the small ones are far more common, as by Zipf's law. */
export function skewed(random: Random, bound: number): number {
  return Math.floor((bound + 1) ** (random.below(2 ** 30) / 2 ** 30)) - 1;
}

function escaped(word: string): string {
  return word.replace(/[^ -~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`);
}

/** Makes literals of so many words in one language. */
export function phrases(
  random: Random,
  [tag, letters]: [string, string],
  escapes: boolean,
): (length: number) => string {
  const words = Array.from({ length: WORDS_IN_LANGUAGE }, () => {
    const word = Array.from({ length: 2 + random.below(8) }, () => letters[skewed(random, letters.length)]).join("");
    return escapes ? escaped(word) : word;
  });
  return (length) => `"${Array.from({ length }, () => words[skewed(random, words.length)]).join(" ")}"@${tag}`;
}

function claimedValue(random: Random, property: number): string {
  if (property % 8 === 5) return `"${skewed(random, 1e6)}.${random.below(100)}"^^<${XSD}decimal>`;
  if (property % 8 === 6) return `"${(property * 1e6 + random.below(1e6)).toString(36)}"`;
  if (property % 8 !== 7) return `<${SITE}/entity/Q${skewed(random, ENTITIES)}>`;
  return `"${2025 - skewed(random, 900)}-0${1 + random.below(9)}-${10 + random.below(19)}"^^<${XSD}date>`;
}

/** Whole lines, of at least `size` bytes in all. */
export function* dumpPieces(
  size: number,
  { format = "ntriples", escapes = false }: DumpOptions = {},
): Generator<Piece> {
  const random = new Random(1, 0);
  const languages = Object.entries(ALPHABETS).map((language) => phrases(random, language, escapes));
  for (let bytes = 0, entity = 1; bytes < size; ) {
    let text = "";
    let statements = 0;
    while (text.length < Math.min(PIECE_LENGTH, size - bytes)) {
      const subject = `<${SITE}/entity/Q${entity++}>`;
      const graph = skewed(random, GRAPHS);
      const end = format === "nquads" ? ` <${SITE}/graph/${graph}> .\n` : " .\n";
      const add = (predicate: string, object: string): void => {
        text += `${subject} ${predicate} ${object}${end}`;
        statements++;
      };
      add(TYPE, `<${SITE}/ontology/Class${skewed(random, PROPERTIES)}>`);
      for (const [rank, phrase] of languages.entries()) {
        if (random.oneIn(rank + 1)) add(LABEL, phrase(1 + random.below(3)));
        if (random.oneIn(2 * rank + 1)) add(DESCRIPTION, phrase(3 + skewed(random, 40)));
      }
      for (let claims = 4 + random.below(20); claims > 0; claims--) {
        const property = skewed(random, PROPERTIES);
        add(`<${SITE}/property/P${property}>`, claimedValue(random, property));
      }
    }
    const content = Buffer.from(text);
    bytes += content.length;
    yield { content, statements };
  }
}

/** A file of the pieces, which are made as it is written. */
export function writePieces(workspace: Workspace, format: Input["format"], pieces: Iterable<Piece>): Input {
  const input = { format, bytes: 0, statements: 0 };
  function* contents(): Generator<Uint8Array> {
    for (const { content, statements } of pieces) {
      input.bytes += content.length;
      input.statements += statements;
      yield content;
    }
  }
  const path = workspace.write(SYNTAXES[input.format].extension, contents());
  return { path, ...input };
}

/** A file of such a dump. A shorter one is the start of a longer one. */
export function writeDump(workspace: Workspace, size: number, options: DumpOptions = {}): Input {
  return writePieces(workspace, options.format ?? "ntriples", dumpPieces(size, options));
}
