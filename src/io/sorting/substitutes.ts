// Gives sort keys the substitutes that a model writes for some blank node labels: see `model/writing/labels.ts`.
//
// A substitute is a stem, and as many `_` as make it differ from every label in the data, which is known only once all
// has been read. So the statements that need one wait in a sorter of their own, after notes of the stems that are wanted
// and of the labels that are in their way. Only the stems that do clash are ever held in memory.

import { KeySize, Rank } from "../../../assembly/sorting/key-layout.js";
import { utf8Decoder, utf8Encoder } from "../../core/internal/runtime.js";
import { substituteInLines } from "../../model/internal.js";
import { KeySorter, type SortLimits } from "./key-sorter.js";

/** The first byte of each key here, by which the notes come first. */
enum Entry {
  Note = 0,
  Statement = 1,
}

/** What a note has after its stem, if that is wanted. One of a label has `LABEL` and then its last underscores. */
const WANTED = "0";
const LABEL = "1";

function textOf(raised: Uint8Array): string {
  return utf8Decoder.decode(raised.map((byte) => byte - 1));
}

function raise(text: string): Uint8Array {
  return utf8Encoder.encode(text).map((byte) => byte + 1);
}

/** Where each label of a key starts and ends. */
function* labelsOf(key: Uint8Array): Generator<[start: number, end: number]> {
  for (let at = 0; at < key.length; at++) {
    const rank = key[at] as Rank;
    if (rank === Rank.None || rank === Rank.Triple || rank >= Rank.Direction) continue;
    const start = at + 1;
    at = key.indexOf(0, start);
    if (rank === Rank.Blank) yield [start, at];
  }
}

function addKey(sorter: KeySorter, parts: readonly Uint8Array[]): void {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  const length = Math.ceil(size / KeySize.Word) * KeySize.Word;
  const stored = Buffer.concat([new Uint8Array(KeySize.Word), ...parts], KeySize.Word + length);
  stored.writeUInt32LE(length);
  sorter.add(stored, 1, length);
}

function* keysOf(piece: Uint8Array): Generator<Uint8Array> {
  const view = new DataView(piece.buffer, piece.byteOffset, piece.length);
  for (let at = 0; at < piece.length; ) {
    const start = at + KeySize.Word;
    at = start + view.getUint32(at, true);
    yield piece.subarray(start, at);
  }
}

/** A key without the zeros that fill its last word. It has four terms, after any suffixes and parts of triple terms. */
function unfilled(key: Uint8Array): Uint8Array {
  let at = 0;
  for (let terms = 4; terms > 0; terms--) {
    const rank = key[at++] as Rank;
    if (rank === Rank.Triple) terms += 3;
    else if (rank !== Rank.None) at = key.indexOf(0, at) + (rank === Rank.Language ? 2 : 1);
    if (rank === Rank.Literal) terms++;
  }
  return key.subarray(0, at);
}

export class Substitutes {
  readonly #waiting: KeySorter;
  readonly #isAscii: boolean;

  constructor(limits: SortLimits, isAscii: boolean) {
    this.#waiting = new KeySorter(limits);
    this.#isAscii = isAscii;
  }

  /** Takes note of the labels of a key, and keeps the key if any has a substitute. Returns whether it has kept it. */
  take(key: Uint8Array): boolean {
    let isKept = false;
    for (const [start, end] of labelsOf(key)) {
      const label = textOf(key.subarray(start, end));
      const wanted = substituteInLines(label, this.#isAscii);
      let length = label.length;
      while (label[length - 1] === "_") length--;
      const note = wanted ? `${wanted} ${WANTED}` : `${label.slice(0, length)} ${LABEL}${label.slice(length)}`;
      addKey(this.#waiting, [Uint8Array.of(Entry.Note), utf8Encoder.encode(`${note}\0`)]);
      isKept ||= wanted !== undefined;
    }
    if (isKept) addKey(this.#waiting, [Uint8Array.of(Entry.Statement), unfilled(key)]);
    return isKept;
  }

  /** Adds the keys that were kept to a sorter, with their substitutes. Yields after every few. */
  *release(sorter: KeySorter): Generator<void, void> {
    const underscores = new Map<string, string>();
    let wanted: string | undefined;
    for (const piece of this.#waiting.sorted()) {
      for (const key of keysOf(piece)) {
        if (key[0] === Entry.Statement) {
          addKey(sorter, this.#substituted(unfilled(key.subarray(1)), underscores));
          continue;
        }
        const [stem, mark] = utf8Decoder.decode(key.subarray(1, key.indexOf(0, 1))).split(" ") as [string, string];
        const taken = underscores.get(stem) ?? "";
        if (mark === WANTED) wanted = stem;
        else if (stem === wanted && mark === LABEL + taken) underscores.set(stem, `${taken}_`);
      }
      yield;
    }
  }

  close(): void {
    this.#waiting.close();
  }

  #substituted(key: Uint8Array, underscores: ReadonlyMap<string, string>): Uint8Array[] {
    const parts: Uint8Array[] = [];
    let done = 0;
    for (const [start, end] of labelsOf(key)) {
      const stem = substituteInLines(textOf(key.subarray(start, end)), this.#isAscii);
      if (stem === undefined) continue;
      parts.push(key.subarray(done, start), raise(stem + (underscores.get(stem) ?? "")));
      done = end;
    }
    return [...parts, key.subarray(done)];
  }
}
