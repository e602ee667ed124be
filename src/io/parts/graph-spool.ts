// Keeps bytes for any number of graphs in one temporary file, and gives back those of each graph in their order.
//
// Bytes gather in a buffer. When it is full, those of each graph are stored together, as segments. A segment begins
// with the place of its graph's previous one, so memory holds only the place of the last.

import { Spool } from "../output/spool.js";

const BUFFER_SIZE = 8 << 20;
const SEGMENT_SIZE = 1 << 20;
const WRITE_SIZE = 256 * 1024;
/** Two doubles: the position and the length of the previous segment. */
const LINK_SIZE = 16;

/** Where bytes are in the spool. */
export type Segment = readonly [position: number, length: number];

export class GraphSpool {
  readonly #spool: Spool;
  readonly #buffer = Buffer.allocUnsafeSlow(BUFFER_SIZE);
  #length = 0;
  /** For each graph that has bytes in the buffer, their starts and ends. */
  readonly #spans = new Map<number, number[]>();
  readonly #last: Segment[] = [];
  readonly #link = Buffer.alloc(LINK_SIZE);
  /** What is yet to be appended to the spool, as a system call for each span would be slow. */
  readonly #pending = Buffer.allocUnsafeSlow(WRITE_SIZE);
  #pendingLength = 0;

  constructor(folder?: string) {
    this.#spool = new Spool(BUFFER_SIZE, folder);
  }

  /** The bytes stay together in one segment. */
  add(graph: number, bytes: Uint8Array): void {
    if (this.#length + bytes.length > BUFFER_SIZE) this.#spill();
    if (bytes.length > BUFFER_SIZE) {
      this.#store(graph, bytes, [0, bytes.length]);
      return;
    }
    const spans = this.#spans.get(graph);
    this.#buffer.set(bytes, this.#length);
    if (spans) spans.push(this.#length, this.#length + bytes.length);
    else this.#spans.set(graph, [this.#length, this.#length + bytes.length]);
    this.#length += bytes.length;
  }

  segmentsOf(graph: number): Segment[] {
    this.#spill();
    this.#flush();
    const segments: Segment[] = [];
    for (let segment = this.#last[graph]; segment?.[1]; ) {
      segments.push(segment);
      this.#spool.read(this.#link, segment[0] - LINK_SIZE);
      segment = [this.#link.readDoubleLE(0), this.#link.readDoubleLE(LINK_SIZE / 2)];
    }
    return segments.reverse();
  }

  read(target: Uint8Array, position: number): void {
    this.#spool.read(target, position);
  }

  close(): void {
    this.#spool.close();
  }

  #spill(): void {
    for (const [graph, spans] of this.#spans) this.#store(graph, this.#buffer, spans);
    this.#spans.clear();
    this.#length = 0;
  }

  #store(graph: number, bytes: Uint8Array, spans: readonly number[]): void {
    for (let index = 0; index < spans.length; ) {
      const [previous, previousLength] = this.#last[graph] ?? [0, 0];
      this.#link.writeDoubleLE(previousLength, this.#link.writeDoubleLE(previous));
      this.#append(this.#link);
      const position = this.#spool.size + this.#pendingLength;
      let length = 0;
      for (; index < spans.length && length < SEGMENT_SIZE; index += 2) {
        const span = bytes.subarray(spans[index], spans[index + 1]);
        this.#append(span);
        length += span.length;
      }
      this.#last[graph] = [position, length];
    }
  }

  #append(bytes: Uint8Array): void {
    if (this.#pendingLength + bytes.length > WRITE_SIZE) this.#flush();
    if (bytes.length > WRITE_SIZE) {
      this.#spool.append(bytes);
      return;
    }
    this.#pending.set(bytes, this.#pendingLength);
    this.#pendingLength += bytes.length;
  }

  #flush(): void {
    this.#spool.append(this.#pending.subarray(0, this.#pendingLength));
    this.#pendingLength = 0;
  }
}
