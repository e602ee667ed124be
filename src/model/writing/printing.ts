// Sends a model through a printer, a block at a time, or lets a syntax print it from the outline.

import type { SyntaxPlugin, WriteOptions } from "ridley";
import { Event, Kind } from "../../core/internal/records.js";
import { type Instance, Session, utf8Encoder } from "../../core/internal/runtime.js";
import { outputSyntaxOf, pluginFor } from "../../core/internal/syntaxes.js";
import { type Drain, Encoder, openPrinter, type Printer, printEncoded } from "../../core/internal/writing.js";
import type { Matches } from "../matches.js";
import type { Model } from "../model.js";
import { type LaidOutDocument, type LayoutExtras, layOut, type ModelWriteOptions } from "./document.js";
import type { Visitor } from "./outline.js";
import { RowEncoder } from "./row-encoder.js";
import type { RowSet } from "./row-set.js";

/** What the commands can ask of writing a model, beside the public options. */
export interface PrintExtras extends LayoutExtras {
  /** For `@version`. */
  readonly version?: string | undefined;
  /** For `@base`. */
  readonly base?: string | undefined;
}

/** A syntax that must look ahead to write pretty. It reads the outline in any order, and so holds no statements itself. */
export interface OutlinePlugin extends SyntaxPlugin {
  /**
   * Yields the text in small pieces, or `""` while it has none yet. The document's prefixes are the model's alone, and
   * of the options only `dropGraphs` has been applied.
   */
  printOutline(document: Required<LaidOutDocument>, options: WriteOptions, extras: PrintExtras): Iterable<string>;
}

/** Common statements go to the writer as bytes, and the others as quads, in blocks of their own. */
class BlockSender implements Visitor {
  readonly session = new Session();
  readonly objects: Encoder;
  isFull = false;
  readonly #rows: RowEncoder;
  readonly #rowSet: RowSet;
  readonly #printer: Printer;
  #current: Encoder;

  constructor(rowSet: RowSet, isLax: boolean, open: (instance: Instance) => Printer) {
    this.objects = this.#current = new Encoder(isLax);
    this.#rows = new RowEncoder(rowSet);
    this.#rowSet = rowSet;
    this.#printer = this.use(open);
  }

  statement(place: number, flags: number): void {
    if (this.#current === this.objects && !this.objects.isEmpty) this.#addQuad(place, flags);
    else if (this.#rows.accepts(place)) this.#turnTo(this.#rows).addStatement(place, flags);
    else this.#addQuad(place, flags);
    this.isFull = this.#current.isFull;
  }

  end(node: number): void {
    this.#turnTo(this.#rows).addEnd(node);
    this.isFull = this.#current.isFull;
  }

  flush(): void {
    if (!this.#current.isEmpty) this.use((instance) => printEncoded(instance, this.#current, this.#printer));
    this.isFull = false;
  }

  finish(): void {
    this.flush();
    const error = this.use((instance) => this.#printer.finish(instance, true));
    if (error) throw error;
  }

  use<Result>(work: (instance: Instance) => Result): Result {
    const result = work(this.session.enter());
    this.session.leave();
    return result;
  }

  #addQuad(place: number, flags: number): void {
    this.#turnTo(this.objects);
    try {
      this.objects.statement(this.#rowSet.quad(place), flags);
    } catch (error) {
      this.flush();
      this.use((instance) => this.#printer.finish(instance, true));
      throw error;
    }
  }

  #turnTo<Next extends Encoder>(encoder: Next): Next {
    if (encoder !== this.#current) this.flush();
    this.#current = encoder;
    return encoder;
  }
}

/** Writes a document to `drain`, and yields after each block, so that the caller can wait for its output. */
export function* printModel(
  statements: Model | Matches,
  drain: Drain,
  options: ModelWriteOptions,
  extras: PrintExtras = {},
): Generator<void, void> {
  const syntax = outputSyntaxOf(options);
  const isPretty = (options.order ?? "pretty") === "pretty";
  const plugin = syntax.plugin && pluginFor<SyntaxPlugin | OutlinePlugin>(syntax, options.syntaxes);
  if (isPretty && plugin && "printOutline" in plugin) {
    const document = layOut(
      statements,
      syntax,
      { dropGraphs: options.dropGraphs },
      extras,
    ) as Required<LaidOutDocument>;
    for (const text of plugin.printOutline(document, options, extras)) {
      if (text) drain(utf8Encoder.encode(text));
      yield;
    }
    return;
  }
  const { rowSet, prefixes, knownPrefixes, walk } = layOut(statements, syntax, options, extras);
  const layout = { ...extras, isPretty, sparePrefixes: knownPrefixes };
  const sender = new BlockSender(rowSet, options.lax ?? false, (instance) =>
    openPrinter(instance, { ...options, prefixes: undefined, verbatim: false }, layout, drain),
  );
  try {
    const { objects } = sender;
    if (extras.version !== undefined) objects.event(Event.Version, Kind.None, "", Kind.Literal, extras.version);
    if (extras.base !== undefined) objects.event(Event.Base, Kind.None, "", Kind.Iri, extras.base);
    for (const [name, iri] of prefixes) {
      objects.event(Event.Prefix, Kind.Literal, name, Kind.Iri, iri);
      if (objects.isFull) sender.flush();
    }
    sender.flush();
    for (const _ of walk(sender)) {
      sender.flush();
      yield;
    }
    sender.finish();
  } finally {
    sender.session.close();
  }
}
