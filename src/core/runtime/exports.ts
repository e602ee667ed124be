// The exports of the WebAssembly core, as `assembly/binaries/core.ts` lists and documents them.

import type { Refusal } from "../../../assembly/faults.js";
import type { Kind, Status, Syntax } from "../../../assembly/layout.js";

/** An address or a size. WebAssembly returns these signed, so `>>> 0` comes before any use. */
export type Word = number;
type Bit = 0 | 1;

/** What every binary with sessions has: a heap that can be moved, an input window, labels and a block of records. */
export interface SessionExports {
  readonly memory: WebAssembly.Memory;

  seedHash(seed: number): void;
  heapStart(): Word;
  heapEnd(): Word;
  reserveHeap(size: Word): void;
  saveGlobals(address: Word): void;
  loadGlobals(address: Word): void;
  reserveInbox(size: number): Word;

  recordsStart(): Word;
  recordsEnd(): Word;
  statementCount(): number;
  faultCount(): number;

  reserveInput(size: Word): Word;
  commitInput(size: Word): void;
  recodeInput(length: Word): Word;
  suspectDocument(): void;
  isSuspect(): number;
  closeInput(): void;
  readBlock(): Status;
  locateEnd(): Word;
  parkReader(): void;
  windowStart(): Word;
  windowEnd(): Word;
  saveLabels(): Word;
  loadLabels(start: Word, length: Word): void;
  /** Forgets what an instance keeps for its last session outside the heap. */
  forgetTerms?(): void;
}

export interface Core extends SessionExports {
  /** For a binary that works in this memory to import. */
  readonly allocate: (size: bigint) => Word;
  receiveBlock(size: Word, statements: number, faults: number, textSize: Word): Word;
  cutBlock(end: Word, statements: number): void;

  openReader(syntax: Syntax, options: number, maxDepth: number, maxToken: Word): void;
  setReaderBase(length: Word): Refusal;
  setReaderPrefix(nameLength: Word, namespaceLength: Word): Refusal;
  setReaderGraph(kind: Kind, length: Word): Refusal;
  setLabelPrefix(length: Word): Refusal;
  setGeneratedPrefix(length: Word): void;

  openDecoding(): void;
  forgetTerms(): void;
  decodeBlock(keepsEnds: boolean): Word;
  encodeBlock(wordsSize: Word, textSize: Word, isAllAscii: boolean, isRead: boolean): Refusal;
  nameBlankNode(length: Word): Word;

  assignGraph(): void;
  loadFilter(old: Word, length: Word): Word;
  filterRecords(filter: Word, start: Word, marks: Word): Word;
  setReaderFilters(match: Word, languages: Word): void;
  applyReaderFilters(): void;

  openWriter(syntax: Syntax, options: number): void;
  setWriterBase(length: Word): Refusal;
  setWriterRoot(length: Word): Refusal;
  setChoppedPrefix(length: Word): Refusal;
  printTerm(kind: number, suffixType: number, length: Word, suffixLength: Word): void;
  writeBlock(): Refusal;
  blockIsPending(): Bit;
  namespacesSize(): Word;
  openNamespaces(): void;
  finishWriter(): Refusal;
  refusedTerm(): Word;
  outputStart(): Word;
  outputIsFull(): Bit;
  takeOutput(): Word;

  splitIri(length: Word): Word;
  resolveIri(length: Word, baseLength: Word): Bit;
  measureNeedlessStep(length: Word): Word;
  relativizeIri(length: Word, baseLength: Word, rootLength: Word, isUndeclared: Bit): Bit;
  bindPrefix(nameLength: Word, namespaceLength: Word): Bit;
  qualifyIri(length: Word): Bit;
}
