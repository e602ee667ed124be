// Makes IRIs relative with the core's code, which takes its arguments in the inbox.
//
// The text of a caller's records lies in the inbox too, so what an argument overwrites is put back.

import { Bytes } from "./bytes";
import { measureNeedlessStep, outputStart, relativizeIri, reserveInbox, takeOutput } from "./core";
import { allocateCleared } from "./heap";
import { Span } from "./span";

/** The base that a document does not declare, and the root that its references stay within. */
@unmanaged
export class Anchors {
  private texts: Bytes = changetype<Bytes>(0);
  private baseLength: usize = 0;
  private overwritten: Bytes = changetype<Bytes>(0);
  private result: Span = changetype<Span>(0);

  static create(): Anchors {
    const anchors = changetype<Anchors>(allocateCleared(offsetof<Anchors>()));
    anchors.texts = Bytes.create();
    anchors.overwritten = Bytes.create();
    anchors.result = changetype<Span>(allocateCleared(offsetof<Span>()));
    return anchors;
  }

  @inline get hasBase(): bool {
    return this.baseLength !== 0;
  }

  /** Copies the base at `start`, and the root that follows it. */
  set(start: usize, baseLength: usize, rootLength: usize): void {
    this.baseLength = baseLength;
    this.texts.length = 0;
    this.texts.append(start, baseLength + rootLength);
  }

  /** The reference for an absolute IRI, which may be the IRI itself. It lasts until the next call. */
  relativize(iri: Span): Span {
    const inbox = this.send(iri);
    const isRelative = relativizeIri(iri.length, this.baseLength, this.texts.length - this.baseLength, true);
    memory.copy(inbox, this.overwritten.start, this.overwritten.length);
    if (!isRelative) return iri;
    this.result.start = outputStart();
    this.result.length = takeOutput();
    return this.result;
  }

  /** A reference that the reader has kept relative, without a `./` that it does not need. */
  shorten(reference: Span): Span {
    const inbox = this.send(reference);
    const needless = measureNeedlessStep(reference.length);
    memory.copy(inbox, this.overwritten.start, this.overwritten.length);
    this.result.start = reference.start + needless;
    this.result.length = reference.length - needless;
    return this.result;
  }

  private send(iri: Span): usize {
    const size = iri.length + this.texts.length;
    const inbox = reserveInbox(<f64>size);
    this.overwritten.length = 0;
    this.overwritten.append(inbox, size);
    memory.copy(inbox, iri.start, iri.length);
    memory.copy(inbox + iri.length, this.texts.start, this.texts.length);
    return inbox;
  }
}
