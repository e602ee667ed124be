// What it is to read a syntax: to fill the core's block of records from the input.

import type * as RDF from "@rdfjs/types";
import { Status } from "../../../assembly/layout.js";
import type { Caret } from "../errors/caret.js";
import { type Fault, readCaret, type Wording } from "../errors/fault.js";
import type { Feed } from "../input/feed.js";
import type { SyntaxPlugin } from "../plugin.js";
import type { Instance } from "../runtime/instance.js";
import type { ReadExtras, ReadOptions } from "./options.js";

/** One document's parser. Directives, comments, carets and faults are records too, in their order among the statements. */
export interface RecordSource {
  /** Replaces the block with the next, and says why it ends. Returns `undefined` if there is none until more input comes. */
  read(instance: Instance): Status | undefined;
  /** The place where the input so far ends. */
  locateEnd(instance: Instance): Caret;
  /** Puts a fault into words, if its problem is one that only this source has. */
  word?(fault: Fault): Wording | undefined;
  /** What `read` needs in place of more input, if anything. It never rejects, and is set only if the feed `canWait`. */
  readonly waiting?: Promise<void> | undefined;
}

/** A plugin, as the reader sees it. The core's reader has been opened with the same options, and keeps the labels. */
export interface SourcePlugin extends SyntaxPlugin {
  openSource(feed: Feed, options: ReadOptions<RDF.BaseQuad>, extras: ReadExtras): RecordSource;
}

/** The core's own reader, of Turtle, TriG, N-Triples and N-Quads. */
export class CoreSource implements RecordSource {
  readonly #feed: Feed;
  #status: Status = Status.Starved;

  constructor(feed: Feed) {
    this.#feed = feed;
  }

  read(instance: Instance): Status | undefined {
    if (this.#status === Status.Starved && !this.#feed.fill(instance)) return undefined;
    this.#status = instance.core.readBlock();
    return this.#status;
  }

  locateEnd(instance: Instance): Caret {
    return readCaret(instance, instance.core.locateEnd());
  }
}
