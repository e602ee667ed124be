// The file of `--rejects`: the text that lax reading skips, with what it needs to mean the same when it is read again.

import type { Notice } from "../../../core/internal/reading.js";
import { Event } from "../../../core/internal/records.js";
import type { Input } from "../../../io/open/documents.js";
import type { Output } from "../../../io/output/output.js";
import { TurtleRejects } from "./rejects-turtle.js";
import { XmlRejects } from "./rejects-xml.js";

const BATCH_SIZE = 64 * 1024;

export class RejectsFile {
  readonly #output: Output;
  readonly #turtle: TurtleRejects;
  readonly #xml: XmlRejects;
  #pieces: Uint8Array[] = [];
  #size = 0;

  /** `prefixes` are bound in every document. */
  constructor(output: Output, prefixes: readonly (readonly [string, string])[]) {
    this.#output = output;
    this.#turtle = new TurtleRejects(prefixes, this.#add);
    this.#xml = new XmlRejects(this.#add);
  }

  /** Returns what is to hear the notices of one document. */
  listenTo(input: Input, baseIRI = input.chunks.url): (notice: Notice) => void {
    if (input.syntax.name === "rdfxml") return this.#xml.listenTo(input, baseIRI);
    if (!input.syntax.plugin) return this.#turtle.listenTo(input, baseIRI);
    // JSON-LD gives each member as a whole document.
    return (notice) => {
      if (notice.event === Event.Skipped) this.#add(notice.bytes, "\n");
    };
  }

  finish(): void {
    this.#xml.finish();
    this.#flush();
  }

  #flush(): void {
    this.#output.write(Buffer.concat(this.#pieces));
    this.#pieces = [];
    this.#size = 0;
  }

  readonly #add = (...pieces: (string | Uint8Array)[]): void => {
    for (const piece of pieces) {
      this.#pieces.push(typeof piece === "string" ? Buffer.from(piece) : piece);
      this.#size += piece.length;
    }
    if (this.#size >= BATCH_SIZE) this.#flush();
  };
}
