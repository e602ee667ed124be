// What has been found in one member. It is passed on only when the whole member has proved good.

import type { BlankNode, Caret, ParseErrorCode } from "ridley";
import { quote } from "../../core/internal/errors.js";
import type { EncodedSource, ReadExtras } from "../../core/internal/reading.js";
import { ReadOption } from "../../core/internal/records.js";
import type { SpelledLiteral } from "../../core/internal/writing.js";
import type { Applied } from "../context/contexts.js";
import type { Flaw } from "../flaw.js";
import { STARVED } from "../json/scalars.js";
import type { TextWindow } from "../json/window.js";
import { isLabel, labelOf } from "../syntax.js";
import { Batch, type Found } from "./batch.js";
import { Prefixes } from "./prefixes.js";

/** How many things that were warned of are remembered. */
const MOST_REMEMBERED = 100_000;
/** How many statements of a member are held as objects. More are packed, in batches so small that they die young. */
const MOST_UNPACKED = 1 << 13;
const BATCH_SIZE = 1 << 10;
/** The carets of each batch are counted from the start of its member, so batches with carets must be few. */
const PLACED_BATCH_SIZE = 1 << 15;

/** A blank node. It gets its label when it is first passed on, so that a member that is read again takes none. */
export class Blank {
  readonly id: string | undefined;
  node: BlankNode | undefined = undefined;

  constructor(id?: string) {
    this.id = id;
  }
}

/** A string is an IRI. */
export type Node = string | Blank;
export type Value = Node | SpelledLiteral;
/** `undefined` is the default graph. `null`, here and for other terms, is one that RDF cannot hold. */
export type Graph = Node | undefined | null;

export interface Warning {
  readonly code: ParseErrorCode;
  readonly reason: string;
  readonly hint?: string | undefined;
  readonly recovery?: "repaired" | "kept";
}

export class Findings {
  /** The number of the document within the file, from 1. */
  document = 0;
  statements = 0;
  hasContext = false;
  hasWarned = false;
  isLax = false;
  readonly #events: EncodedSource;
  readonly #window: TextWindow;
  readonly #hasPositions: boolean;
  readonly #sharesLabels: boolean;
  readonly #hearsRemarks: boolean;
  readonly #hearsPrefixes: boolean;
  #found: Found<Blank>[] = [];
  #batches: Batch<Blank>[] = [];
  /** The batches of a member that has proved good, and where it starts. */
  #backlog: { readonly batches: Batch<Blank>[]; readonly start: number } | undefined;
  readonly #repairs: (Warning & { readonly at: number; readonly isAdvisory: false })[] = [];
  readonly #contexts: Applied[] = [];
  readonly #warnings = new Map<string, Warning & { readonly at: number }>();
  readonly #remarks: { readonly what: string; readonly at: number }[] = [];
  readonly #warned = new Set<string>();
  readonly #prefixes: Prefixes;
  #lastContext: Applied | undefined;

  constructor(events: EncodedSource, window: TextWindow, hasPositions: boolean, extras: ReadExtras) {
    this.#events = events;
    this.#window = window;
    this.#hasPositions = hasPositions;
    this.#sharesLabels = ((extras.bits ?? 0) & ReadOption.SharedLabels) !== 0;
    this.#hearsRemarks = extras.hearsInstructions ?? false;
    this.#hearsPrefixes = !extras.ignoresPrefixes;
    this.#prefixes = new Prefixes(events, extras.defersPrefixes ?? false);
  }

  /** Whether each statement must come through `statement`, to be given a position or to have its prefixes found. */
  get needsEachStatement(): boolean {
    return this.#hasPositions || this.#prefixes.areWaiting;
  }

  statement(subject: Node | null, predicate: string | null, object: Value | null, graph: Graph, at: number): void {
    if (subject === null || predicate === null || object === null || graph === null) return;
    const count = this.#found.push({ subject, predicate, object, graph, at });
    if (count < BATCH_SIZE) return;
    if (this.#hasPositions ? count === PLACED_BATCH_SIZE : count === MOST_UNPACKED || this.#batches.length > 0)
      this.#pack();
  }

  context(applied: Applied, at: number): void {
    this.hasContext = true;
    if (applied.hasMore) this.remark("what the context says beside its prefixes", at);
    if (this.#hearsPrefixes && applied !== (this.#contexts.at(-1) ?? this.#lastContext)) this.#contexts.push(applied);
  }

  /** Notes something that means nothing in RDF, and so would be lost if the document were written anew. */
  remark(what: string, at: number): void {
    if (this.#hearsRemarks) this.#remarks.push({ what, at });
  }

  /** Warns of data that is left out, unless it has been done for the same `kind` and `text`. */
  warn(kind: string, text: string, at: number, word: () => Warning): void {
    const id = `${kind} ${text}`;
    if (this.#warned.has(id) || this.#warnings.has(id)) return;
    const warning = word();
    this.#warnings.set(id, { ...warning, at });
    if (warning.recovery === "repaired") this.remark(`this ${kind}`, at);
  }

  /** Notes a slip in the JSON, which would be an error if reading were not lax. */
  repair({ code, message, hint, at = 0 }: Flaw): void {
    this.#repairs.push({ code, reason: message, hint, at, recovery: "repaired", isAdvisory: false });
    if (message.endsWith("a comment")) this.remark("a comment", at);
  }

  /** Warns of an IRI whose only fault is its spaces. Returns whether they are to be percent-encoded. */
  spaceInIri(iri: string, at: number): boolean {
    const warning: Warning = { code: "invalid-iri", reason: `the IRI ${quote(iri)} is ill-formed` };
    const hint = "write a space in an IRI as %20";
    this.warn("IRI", iri, at, () =>
      this.isLax ? { ...warning, hint, recovery: "repaired" } : { ...warning, hint: `${hint}; \`lax\` repairs this` },
    );
    return this.isLax;
  }

  discard(): void {
    if (this.#batches.length > 0) this.#batches = [];
    if (this.#repairs.length > 0) this.#repairs.length = 0;
    if (this.#found.length > 0) this.#found = [];
    if (this.#contexts.length + this.#remarks.length > 0) this.#contexts.length = this.#remarks.length = 0;
    if (this.#warnings.size > 0) this.#warnings.clear();
  }

  /** Throws `STARVED` if a warning lacks a part of its excerpt. A step calls this before it changes anything. */
  requireExcerpts(): void {
    if (this.#warnings.size + this.#repairs.length === 0) return;
    if ([...this.#warnings.values(), ...this.#repairs].some(({ at }) => this.#window.awaitsLine(at))) throw STARVED;
  }

  /** Passes on what was found in the text from `start`. The statements of a huge member are left to `passBacklog`. */
  commit(start: number): void {
    for (const applied of this.#contexts) {
      this.#prefixes.announce(applied);
      this.#lastContext = applied;
    }
    if (this.#warnings.size + this.#remarks.length + this.#repairs.length > 0) this.#report(start);
    if (this.#batches.length === 0) {
      this.#pass(this.#found, start);
    } else {
      this.#pack();
      this.#backlog = { batches: this.#batches, start };
    }
    this.discard();
  }

  /** Passes on one more batch of the last member. Returns false if there is none. */
  passBacklog(): boolean {
    const backlog = this.#backlog;
    if (backlog === undefined) return false;
    this.#pass((backlog.batches.shift() as Batch<Blank>).unpack(), backlog.start);
    if (backlog.batches.length === 0) this.#backlog = undefined;
    return true;
  }

  #pack(): void {
    this.#batches.push(new Batch(this.#found));
    this.#found = [];
  }

  #pass(found: readonly Found<Blank>[], start: number): void {
    const events = this.#events;
    if (this.#prefixes.areWaiting) this.#usePrefixes(found);
    const carets = this.#hasPositions
      ? this.#window.locate(
          start,
          found.map(({ at }) => at),
        )
      : undefined;
    for (const { subject, predicate, object, graph, at } of found) {
      events.terms(
        typeof subject === "string" ? subject : this.name(subject),
        predicate,
        object instanceof Blank ? this.name(object) : object,
        graph instanceof Blank ? this.name(graph) : graph,
        carets?.get(at),
      );
    }
    this.statements += found.length;
  }

  /** The node with the label that it has in the output. */
  name(blank: Blank): BlankNode {
    blank.node ??= this.#events.blankNode(blank.id === undefined ? "" : this.#labelOf(blank.id));
    return blank.node;
  }

  /** A label that all inputs share must be the same in each document of a file, and in every syntax. */
  #labelOf(id: string): string {
    if (!this.#sharesLabels) return labelOf(id, this.document);
    return isLabel(id) ? id : labelOf(id);
  }

  /** The prefixes come before the member, as a writer must end a description to declare one. */
  #usePrefixes(statements: readonly Found<Blank>[]): void {
    const prefixes = this.#prefixes;
    let last: Found<Blank> | undefined;
    for (const found of statements) {
      const { subject, predicate, object, graph } = found;
      if (graph !== last?.graph && typeof graph === "string") prefixes.use(graph);
      if (subject !== last?.subject && typeof subject === "string") prefixes.use(subject);
      if (predicate !== last?.predicate) prefixes.usePredicate(predicate);
      if (typeof object === "string") prefixes.use(object);
      else if (!(object instanceof Blank)) prefixes.useDatatype(object.datatype);
      last = found;
    }
  }

  #report(start: number): void {
    const all = [...this.#warnings.values(), ...this.#remarks, ...this.#repairs].sort(
      (left, right) => left.at - right.at,
    );
    const carets = this.#window.locate(
      start,
      all.map(({ at }) => at),
    );
    for (const item of all) {
      const caret = carets.get(item.at) as Caret;
      if ("what" in item) this.#events.comment(item.what, caret);
      else
        this.#events.fault({
          recovery: "skipped",
          isAdvisory: true,
          ...item,
          ...caret,
          source: this.#window.around(item.at),
        });
    }
    if (this.#warned.size > MOST_REMEMBERED) this.#warned.clear();
    for (const id of this.#warnings.keys()) this.#warned.add(id);
    this.hasWarned ||= this.#warnings.size > 0;
  }
}
