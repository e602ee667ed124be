// Node's `Buffer`, where the host has it: it moves text faster than the standard means, with the same results.

/** The methods that `Buffer#toString` calls, without its checks and its choice among encodings. */
export interface Slicer extends Uint8Array<ArrayBuffer> {
  latin1Slice(start: number, end: number): string;
  ucs2Slice(start: number, end: number): string;
}

export interface BufferClass {
  from(source: ArrayBufferLike | string, encoding?: string): Slicer;
  readonly prototype: Partial<Slicer>;
}

/** A polyfill, which would be slower, lacks the methods. */
export function nativeBuffer(): BufferClass | undefined {
  const { Buffer } = globalThis as unknown as { Buffer?: BufferClass };
  return Buffer?.prototype?.latin1Slice && Buffer.prototype.ucs2Slice ? Buffer : undefined;
}
