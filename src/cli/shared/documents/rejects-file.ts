// The file of `--rejects`: the text that lax reading skips, with what it needs to mean the same when it is read again.

import type { ReadOptions, WriteOptions } from "ridley";
import type { ReadExtras } from "../../../core/internal/reading.js";
import { type RejectsDrain, type RejectsWriter, TurtleRejects } from "../../../core/internal/rejects.js";
import type { SyntaxInfo } from "../../../core/internal/syntaxes.js";
import { say } from "../../../io/messages/terminal.js";
import type { Input, OpenOptions } from "../../../io/open/documents.js";
import { loadRejects } from "../../../io/open/syntaxes.js";
import type { GrowingFile } from "../../../io/output/growing-file.js";
import { RejectsText } from "./rejects-text.js";

/** The labels that the reader may rename, by the rule in `assembly/reader/labels.ts`. */
const MAY_CLASH = /^(?:b|B+)\d+$/;
/** The labels that `--ascii` respells. */
const RESPELLED = /^U__|[^\0-\x7f]/;

/** What the rejects need to know of a command's settings. */
export interface RejectsRun {
  readonly open: OpenOptions;
  readonly read: ReadOptions;
  readonly write: WriteOptions | undefined;
  readonly outputFolder?: string | undefined;
  readonly whyLabelsChange?: ((input: Input) => string | undefined) | undefined;
}

/** Has each syntax write its rejects, and gathers them into one output, with the labels that the command's output has. */
export class RejectsFile {
  readonly #output: GrowingFile;
  readonly #text: RejectsText;
  /** One writer serves all of Turtle's family, as their rejects share the file's prefixes. */
  readonly #turtle: RejectsWriter;
  readonly #others = new Map<SyntaxInfo, RejectsWriter>();
  /** The document that is being read. */
  #current!: { readonly input: Input; readonly run: RejectsRun };
  /** The first document whose rejects name a blank node, of those that have no scope. */
  #firstUnscoped: Input | undefined;
  /** What would go wrong if the rejects were merged with the output by their labels. */
  #hazard: string | undefined;

  /** `prefixes` are bound in every document. */
  constructor(output: GrowingFile, prefixes: readonly (readonly [string, string])[]) {
    this.#output = output;
    this.#text = new RejectsText(output);
    this.#turtle = new TurtleRejects(prefixes, this.#add);
  }

  /** Returns the listeners for one document. */
  async listenTo(input: Input, run: RejectsRun): Promise<Pick<ReadExtras, "onRejects" | "onEnd">> {
    this.#releaseUnfinished();
    this.#current = { input, run };
    const { name, syntax, scope } = input;
    const source = { name, syntax, isAlone: input.isAlone && run.outputFolder === undefined };
    return {
      onRejects: (await this.#writerFor(syntax)).listenTo(source, run.read.baseIRI ?? input.chunks.url),
      onEnd: (instance) =>
        this.#text.release((label) =>
          instance.termText(instance.core.nameBlankNode(...instance.send(label))).slice(scope.length),
        ),
    };
  }

  /** Puts the rejects so far in place, as a whole document. More may follow, unless this `isLast`. */
  async save(isLast: boolean): Promise<void> {
    this.#text.release((label) => {
      // A part of a split is put in place while its document is still being read.
      if (!isLast)
        this.#hazard ??= `and _:${label} may be another node in the output: first clean the input with a plain ridley convert`;
      return label;
    });
    this.#text.flush();
    if (isLast && this.#hazard) say(`ridley: warning: the rejects name blank nodes, ${this.#hazard}`);
    const endings = [this.#turtle, ...this.#others.values()].map((writer) => writer.ending?.() ?? "");
    await this.#output.save(Buffer.from(endings.join("")), isLast);
  }

  async #writerFor(syntax: SyntaxInfo): Promise<RejectsWriter> {
    if (syntax.isTurtleFamily) return this.#turtle;
    const writer = this.#others.get(syntax) ?? (await loadRejects(syntax, this.#add));
    this.#others.set(syntax, writer);
    return writer;
  }

  /** A document that has failed has no output whose labels its rejects could have. */
  #releaseUnfinished(): void {
    this.#text.release((label) => label);
  }

  readonly #add: RejectsDrain = (...pieces) => {
    for (const piece of pieces) {
      if (typeof piece === "string" || piece instanceof Uint8Array) {
        this.#text.add(piece);
        continue;
      }
      const { input, run } = this.#current;
      const scope = piece.isNamed ? "" : input.scope;
      const label = scope + piece.label;
      this.#hazard ??= this.#hazardOf(label);
      const mayBeRenamed = !piece.isNamed && (!input.syntax.isLines || run.open.sharesLabels);
      const waits = mayBeRenamed && MAY_CLASH.test(piece.label);
      this.#text.add(waits ? scope : (piece.spell?.(label) ?? label));
      if (waits) this.#text.addWaiting(piece.label);
    }
  };

  #hazardOf(label: string): string | undefined {
    const { input, run } = this.#current;
    if (!run.write) return undefined;
    const isRespelled = run.write.ascii && RESPELLED.test(label);
    const reason = run.whyLabelsChange?.(input) ?? (isRespelled ? "--ascii may respell their labels" : undefined);
    if (reason) {
      return `but ${reason}, so the rejects cannot be merged with this output: first clean the input with a plain ridley convert`;
    }
    if (input.scope || run.open.sharesLabels) return undefined;
    this.#firstUnscoped ??= input;
    if (this.#firstUnscoped === input) return undefined;
    return "and each output has labels of its own: merge each input's rejects only with that input's output";
  }
}
