// Generates N-Triples like Wikidata's truthy dump: no line repeats, and the statements of each entity lie in four runs
// that are far apart. The same size gives the same bytes.

import { Random } from "../../fuzz/random.js";
import type { Workspace } from "../harness/workspace.js";
import type { Input, Piece } from "./document.js";
import { ALPHABETS, DESCRIPTION, LABEL, phrases, skewed, writePieces, XSD } from "./dump.js";

export const WD = "http://www.wikidata.org/entity/";
export const WDT = "http://www.wikidata.org/prop/direct/";
/** One entity in this many is a human, as in Wikidata: it has `wdt:P31 wd:Q5`. */
const HUMAN_ODDS = 10;
/** One entity in this many has a blank node, with a statement of its own. */
const BLANK_ODDS = 50;

/** What an entity comes to on average. */
const ENTITY_BYTES = 1260;
const PIECE_LENGTH = 256 * 1024;
const HIGHEST_ID = 130_000_000;
/** The properties of claims are numbered from `FIRST_PROPERTY`, in bands, so that no entity has one twice. */
export const FIRST_PROPERTY = 100;
const BAND = 200;
const CLAIMS_IN_RUN = 4;
/** Each run visits all the entities in steps of its own prime, which is larger than their number. */
const STEPS = [1, 100_000_007, 200_000_033, 300_000_007] as const;

/** How many entities a dump of about `size` bytes describes. */
export function entityCount(size: number): number {
  return Math.ceil(size / ENTITY_BYTES);
}

/** The number of one of `count` entities, as in `wd:Q42`. The numbers are spread over Wikidata's range. */
export function entityId(index: number, count: number): number {
  return 1 + index * Math.max(1, Math.floor(HIGHEST_ID / count));
}

function claimedValue(random: Random, property: number): string {
  if (property % 8 === 5) return `"+${skewed(random, 1e6)}"^^<${XSD}decimal>`;
  if (property % 8 === 6) return `"${random.below(1e9).toString(36)}"`;
  if (property % 8 !== 7) return `<${WD}Q${1 + skewed(random, HIGHEST_ID)}>`;
  return `"${2025 - skewed(random, 900)}-0${1 + random.below(9)}-${10 + random.below(19)}T00:00:00Z"^^<${XSD}dateTime>`;
}

/** Whole lines, of about `size` bytes in all. */
export function* entityPieces(size: number): Generator<Piece> {
  const random = new Random(1, 0);
  const languages = Object.entries(ALPHABETS).map((language) => phrases(random, language, false));
  const count = entityCount(size);
  let text = "";
  let statements = 0;
  const add = (subject: string, predicate: string, object: string): void => {
    text += `${subject} ${predicate} ${object} .\n`;
    statements++;
  };
  const addClaims = (subject: string, firstBand: number): void => {
    for (let band = firstBand + random.below(CLAIMS_IN_RUN); band >= firstBand; band--) {
      const property = FIRST_PROPERTY + band * BAND + skewed(random, BAND);
      add(subject, `<${WDT}P${property}>`, claimedValue(random, property));
    }
  };
  const addLabels = (subject: string): void => {
    for (const [rank, phrase] of languages.entries()) {
      if (random.oneIn(rank + 1)) add(subject, LABEL, phrase(1 + random.below(3)));
      if (random.oneIn(2 * rank + 1)) add(subject, DESCRIPTION, phrase(3 + skewed(random, 10)));
    }
  };
  const addClass = (subject: string, index: number): void => {
    add(subject, `<${WDT}P31>`, `<${WD}Q${random.oneIn(HUMAN_ODDS) ? 5 : 6 + skewed(random, 100_000)}>`);
    if (!random.oneIn(BLANK_ODDS)) return;
    add(`_:n${index}`, `<${WDT}P2>`, `"${index}"`);
    add(subject, `<${WDT}P1>`, `_:n${index}`);
  };
  const runs: ((subject: string, index: number) => void)[] = [
    addLabels,
    (subject) => addClaims(subject, 0),
    addClass,
    (subject) => addClaims(subject, CLAIMS_IN_RUN),
  ];
  for (const [number, run] of runs.entries()) {
    const step = STEPS[number] as number;
    for (let done = 1, index = 0; done <= count; done++, index = (index + step) % count) {
      run(`<${WD}Q${entityId(index, count)}>`, index);
      if (text.length < PIECE_LENGTH && done < count) continue;
      yield { content: Buffer.from(text), statements };
      [text, statements] = ["", 0];
    }
  }
}

export function writeEntities(workspace: Workspace, size: number): Input {
  return writePieces(workspace, "ntriples", entityPieces(size));
}
