// RDF/XML as a source of records. Its binary has instances of its own, and each block is copied to the core's.

import binary from "assemblyscript:xml";
import type * as RDF from "@rdfjs/types";
import type { Caret, ReadOptions } from "ridley";
import { type Fault, readCaret, type Wording } from "../../core/internal/errors.js";
import type { Feed } from "../../core/internal/input.js";
import { limitsOf, optionBits, type ReadExtras, type RecordSource } from "../../core/internal/reading.js";
import { ReadOption, Status } from "../../core/internal/records.js";
import { type Instance, moduleOf, Pool, Session, type SessionExports } from "../../core/internal/runtime.js";
import { sniffEncoding } from "./encodings.js";
import type { XmlExports } from "./exports.js";
import { wordFault } from "./messages.js";

const POOL = /* @__PURE__ */ new Pool<XmlExports>(() => moduleOf("xml", binary));
const SPAN_COUNT = 3;
const SPAN_SIZE = 8;

/** The bytes of the span whose start and length are at `address`. */
function spanAt(instance: Instance<SessionExports>, address: number): Uint8Array {
  return instance.view(instance.wordAt(address), instance.wordAt(address + 4));
}

/** Lets one instance go on with the numbers that another has given to blank nodes. */
function moveLabels(from: Instance<SessionExports>, to: Instance<SessionExports>): void {
  const labels = spanAt(from, from.core.saveLabels());
  const start = to.core.reserveInbox(labels.length) >>> 0;
  to.bytes.set(labels, start);
  to.core.loadLabels(start, labels.length);
}

function moveBlock(from: Instance<XmlExports>, to: Instance): void {
  const { core: xml } = from;
  const table = xml.textSpans();
  const records = from.view(xml.recordsStart(), xml.recordsEnd() - xml.recordsStart());
  let textSize = 0;
  for (let index = 0; index < SPAN_COUNT; index++) textSize += from.wordAt(table + SPAN_SIZE * index + 4);
  let cursor = to.core.receiveBlock(records.length, xml.statementCount(), xml.faultCount(), textSize) >>> 0;
  xml.relocateBlock(cursor);
  to.bytes.set(records, to.core.recordsStart());
  for (let index = 0; index < SPAN_COUNT; index++) {
    const span = spanAt(from, table + SPAN_SIZE * index);
    to.bytes.set(span, cursor);
    cursor += span.length;
  }
}

export class RdfXmlSource implements RecordSource {
  readonly #session = new Session(POOL);
  readonly #feed: Feed;
  readonly #options: ReadOptions<RDF.BaseQuad>;
  readonly #extras: ReadExtras;
  #status: Status = Status.Starved;
  #isOpen = false;

  constructor(feed: Feed, options: ReadOptions<RDF.BaseQuad>, extras: ReadExtras) {
    this.#feed = feed;
    this.#options = options;
    this.#extras = extras;
  }

  read(target: Instance): Status | undefined {
    try {
      const instance = this.#enter(target);
      if (this.#status === Status.Starved && !this.#feed.fill(instance)) return undefined;
      this.#status = instance.core.readBlock();
      moveBlock(instance, target);
      if (this.#status === Status.Done) this.#close(instance, target);
      return this.#status;
    } finally {
      this.#session.leave();
    }
  }

  locateEnd(target: Instance): Caret {
    const instance = this.#enter(target);
    const caret = readCaret(instance, instance.core.locateEnd());
    this.#session.leave();
    return caret;
  }

  word(fault: Fault): Wording | undefined {
    return wordFault(fault);
  }

  #enter(target: Instance): Instance<XmlExports> {
    const instance = this.#session.enter();
    if (this.#isOpen) return instance;
    this.#isOpen = true;
    const options = this.#options;
    const texts = instance.send(options.baseIRI ?? "", options.blankPrefix ?? "", this.#extras.generatedPrefix ?? "");
    instance.core.openReader(optionBits(options, this.#extras), ...limitsOf(options), ...texts);
    moveLabels(target, instance);
    this.#feed.sniff = (head, isEnded) => {
      const found = sniffEncoding(head, isEnded, options.encoding);
      if (found) this.#session.enter().core.declareEncoding(found.verdict);
      return found && [found.encoding, found.transcoder];
    };
    return instance;
  }

  #close(instance: Instance<XmlExports>, target: Instance): void {
    if (this.#extras.onEnd || (this.#extras.bits ?? 0) & ReadOption.SharedLabels) moveLabels(instance, target);
    this.#session.close();
    this.#isOpen = false;
  }
}
