// Gathers what the page shows of a document, in memory that does not grow with it.

import { ParseError, parseStream, type Quad, type ReadOptions } from "ridley";
import { faultsOfErrors, wordedFault } from "../../src/core/internal/errors.js";
import { chunksOf, decompressIfNeeded } from "../../src/core/internal/input.js";
import { DeclaredPrefixes } from "../../src/patterns/short-names.js";
import { Tally } from "../../src/stats/tally.js";
import { Findings } from "./findings.js";
import { type Matching, PrefixSurprise } from "./matching.js";
import type { List, Summary } from "./messages.js";
import { cutShort, Names, vocabularyOf } from "./names.js";

const MOST_STATEMENTS = 50;
const MOST_PREFIXES = 200;
/** How far into the file the first statements are looked for before it is counted. */
const GLIMPSE_SIZE = 1024 * 1024;

function openTally(): Tally {
  return new Tally(undefined, { tellsObjectsApart: false });
}

export class Survey {
  findings = new Findings();
  readonly #file: Blob;
  readonly #options: ReadOptions;
  readonly #matching: Matching;
  readonly #wellKnown: ReadonlyMap<string, string>;
  /** One name for each namespace, with which to shorten IRIs. */
  readonly #shorteners = new DeclaredPrefixes();
  /** Each prefix as it was first bound, until there are too many. */
  readonly #prefixes = new Map<string, string>();
  #tally = openTally();
  #first: Quad[] = [];

  constructor(file: Blob, options: ReadOptions, matching: Matching, wellKnown: ReadonlyMap<string, string>) {
    this.#file = file;
    this.#options = { ...options, blankPrefix: "", onPrefix: (name, iri) => this.#declare(name, iri) };
    this.#matching = matching;
    this.#wellKnown = wellKnown;
  }

  /** Reads the document. A fault that ends reading is thrown, and is among the findings too. */
  async run(onProgress: ReadOptions["onProgress"]): Promise<void> {
    try {
      await this.#readFirst(MOST_STATEMENTS, GLIMPSE_SIZE);
      const options = { ...this.#options, match: this.#matching.patterns(), onProgress };
      await this.#tally.read(decompressIfNeeded(chunksOf(this.#file)), options, {
        onFault: this.findings.add,
      });
      this.#matching.requirePrefixes();
    } catch (error) {
      if (error instanceof ParseError) this.findings.add(faultsOfErrors.get(error) ?? wordedFault({ ...error }));
      if (!(error instanceof PrefixSurprise)) throw error;
      this.#tally.close();
      this.#tally = openTally();
      this.findings = new Findings();
      await this.run(onProgress);
    }
  }

  /** Whether some of the first statements that were counted lie too far into the file for the glimpse. */
  get lacksFirst(): boolean {
    return this.#first.length < this.#wanted;
  }

  completeFirst(): Promise<void> {
    return this.#readFirst(this.#wanted, Infinity);
  }

  summarize(): Omit<Summary, "syntax"> {
    const result = this.#tally.result();
    const isCut = this.#prefixes.size > MOST_PREFIXES;
    const names = new Names(
      this.#shorteners.followedBy(this.#wellKnown),
      (name) => this.#prefixes.get(name) ?? (isCut ? undefined : this.#wellKnown.get(name)),
    );
    const prefixes: List<string> = {
      rows: [...this.#prefixes].slice(0, MOST_PREFIXES).map(([name, iri]) => [cutShort(`${name}:`), cutShort(iri)]),
      length: Math.min(this.#prefixes.size, MOST_PREFIXES),
      isCut,
    };
    return {
      statements: result.statements,
      subjects: { count: result.distinctSubjects, isEstimate: result.estimated.includes("distinctSubjects") },
      lists: names.lists(result),
      prefixes,
      naming: { declared: this.#prefixes, vocabulary: vocabularyOf(result) },
      patternPrefixes: this.#matching.declared,
      patternDoubt: this.#matching.doubt,
      firstStatements: names.rows(this.#first.slice(0, result.statements)),
      findings: this.findings.listed,
    };
  }

  close(): void {
    this.#tally.close();
  }

  get #wanted(): number {
    return Math.min(this.#tally.statements, MOST_STATEMENTS);
  }

  #declare(name: string, iri: string): void {
    this.#shorteners.add(name, iri);
    if (!this.#prefixes.has(name) && this.#prefixes.size <= MOST_PREFIXES) this.#prefixes.set(name, iri);
    this.#matching.declare(name, iri);
  }

  /** Counting makes no quads, so these come from a read of their own, which ends as soon as it can. */
  async #readFirst(wanted: number, mostBytes: number): Promise<void> {
    const enough = new AbortController();
    const quads = parseStream(this.#file, {
      ...this.#options,
      match: this.#matching.patterns(),
      signal: AbortSignal.any([enough.signal, this.#options.signal ?? []].flat()),
      onProgress: ({ bytes }) => bytes >= mostBytes && enough.abort(),
    });
    this.#first = [];
    try {
      for await (const batch of quads.batches()) {
        if (this.#first.push(...batch.slice(0, wanted - this.#first.length)) === wanted) break;
      }
    } catch (error) {
      // Counting meets the same fault, and reports it.
      if (!(error instanceof ParseError || enough.signal.aborted)) throw error;
    }
  }
}
