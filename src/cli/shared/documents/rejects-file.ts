// The file of `--rejects`: the text that lax reading skips, with what it needs to mean the same when it is read again.

import type { Notice } from "../../../core/internal/reading.js";
import { type RejectsDrain, type RejectsWriter, TurtleRejects } from "../../../core/internal/rejects.js";
import type { SyntaxInfo } from "../../../core/internal/syntaxes.js";
import type { Input } from "../../../io/open/documents.js";
import { loadRejects } from "../../../io/open/syntaxes.js";
import type { GrowingFile } from "../../../io/output/growing-file.js";

const BATCH_SIZE = 64 * 1024;

/** Has each syntax write its rejects, and gathers them into one output. */
export class RejectsFile {
  readonly #output: GrowingFile;
  /** One writer serves all of Turtle's family, as their rejects share the file's prefixes. */
  readonly #turtle: RejectsWriter;
  readonly #others = new Map<SyntaxInfo, RejectsWriter>();
  #pieces: Uint8Array[] = [];
  #size = 0;

  /** `prefixes` are bound in every document. */
  constructor(output: GrowingFile, prefixes: readonly (readonly [string, string])[]) {
    this.#output = output;
    this.#turtle = new TurtleRejects(prefixes, this.#add);
  }

  /** Returns what is to hear the notices of one document. */
  async listenTo(input: Input, baseIRI = input.chunks.url): Promise<(notice: Notice) => void> {
    const { syntax } = input;
    if (syntax.isTurtleFamily) return this.#turtle.listenTo(input, baseIRI);
    const writer = this.#others.get(syntax) ?? (await loadRejects(syntax, this.#add));
    this.#others.set(syntax, writer);
    return writer.listenTo(input, baseIRI);
  }

  /** Puts the rejects so far in place, as a whole document. More may follow, unless this `isLast`. */
  async save(isLast: boolean): Promise<void> {
    this.#flush();
    const endings = [this.#turtle, ...this.#others.values()].map((writer) => writer.ending?.() ?? "");
    await this.#output.save(Buffer.from(endings.join("")), isLast);
  }

  #flush(): void {
    const pieces = this.#pieces;
    this.#pieces = [];
    this.#size = 0;
    if (pieces.length > 0) this.#output.write(Buffer.concat(pieces));
  }

  readonly #add: RejectsDrain = (...pieces) => {
    for (const piece of pieces) {
      this.#pieces.push(typeof piece === "string" ? Buffer.from(piece) : piece);
      this.#size += piece.length;
    }
    if (this.#size >= BATCH_SIZE) this.#flush();
  };
}
