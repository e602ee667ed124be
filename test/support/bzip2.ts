// bzip2 data in which the mark of a block occurs by chance.

/** The 16-bit thirds of the mark. */
const THIRDS = [0x3141, 0x5926, 0x5359];
/** Those of the mark that ends a stream. */
const END_THIRDS = [0x1772, 0x4538, 0x5090];

function bitsOf(values: Iterable<number>, size: number): string {
  return Array.from(values, (value) => value.toString(2).padStart(size, "0")).join("");
}

/**
 * A block lists the bytes that it uses, as 16 bits for each range of 16. A text that uses just these letters in `count`
 * ranges from `first` on therefore has the mark in that list, once for every three ranges.
 */
export function markLetters(first: number, count: number): string {
  let letters = "";
  for (let index = 0; index < 16 * count; index++) {
    if (THIRDS[(index >> 4) % 3] & (0x8000 >> (index % 16))) letters += String.fromCharCode(16 * first + index);
  }
  return letters;
}

/** N-Triples of which every block has a false mark. */
export function falselyMarked(lines: number): string {
  const letters = markLetters(4, 3);
  return Array.from({ length: lines }, (_, line) => `<a:a${line}> <a:c> "${letters}" .\n`).join("");
}

export function countMarks(bytes: Uint8Array): number {
  return bitsOf(bytes, 8).split(bitsOf(THIRDS, 16)).length - 1;
}

/** The bits of a stream of one block, without its header and padding: those of the block, and those of the ending. */
export function bitsOfStream(stream: Uint8Array): [block: string, ending: string] {
  const bits = bitsOf(stream, 8);
  const end = bits.lastIndexOf(bitsOf(END_THIRDS, 16));
  return [bits.slice(32, end), bits.slice(end, end + 80)];
}

/**
 * The same stream, with `hidden` inside its only block. A block may list more selectors than it uses, and each is up to
 * five ones and a zero. So the block must have six tables, as one of a few kilobytes does, and `hidden` no six ones in a row.
 */
export function hiding(stream: Uint8Array, hidden: string): Buffer {
  const [block, ending] = bitsOfStream(stream);
  const ranges = block.slice(105, 121).replaceAll("0", "").length;
  const countAt = 121 + 16 * ranges + 3;
  const count = Number.parseInt(block.slice(countAt, countAt + 15), 2);
  let end = countAt + 15;
  for (let left = count; left > 0; left--) end = block.indexOf("0", end) + 1;
  const total = bitsOf([count + hidden.replaceAll("1", "").length + 1], 15);
  const bits = `${block.slice(0, countAt)}${total}${block.slice(countAt + 15, end)}${hidden}0${block.slice(end)}${ending}`;
  const bytes = bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
  return Buffer.concat([stream.subarray(0, 4), Buffer.from(bytes)]);
}

/** The bit at which each mark of a block or of an end begins. */
export function placesOfMarks(bytes: Uint8Array): number[] {
  const marks = new RegExp(`${bitsOf(THIRDS, 16)}|${bitsOf(END_THIRDS, 16)}`, "g");
  return Array.from(bitsOf(bytes, 8).matchAll(marks), ({ index }) => index);
}
