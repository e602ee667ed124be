// Collects bytes in memory that another thread can read.

/** Pages cost nothing until they are used, and much when they first are, so a buffer should seldom have to grow. */
const FIRST_SIZE = 12 * 1024 * 1024;

export function newBuffer(): SharedArrayBuffer {
  return new SharedArrayBuffer(FIRST_SIZE);
}

export class SharedBytes {
  buffer: SharedArrayBuffer;
  length = 0;

  constructor(buffer: SharedArrayBuffer) {
    this.buffer = buffer;
  }

  append(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.buffer.byteLength) {
      const kept = new Uint8Array(this.buffer, 0, this.length);
      [this.buffer, this.length] = [new SharedArrayBuffer(2 * length), 0];
      this.append(kept);
    }
    // Buffer's fill copies as fast as for any memory, where `set` is slow for memory that is shared.
    if (bytes.length > 0) Buffer.from(this.buffer, this.length, bytes.length).fill(bytes);
    this.length = length;
  }
}
