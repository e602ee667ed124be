// bzip2 data in which the mark of a block occurs by chance.

/** The 16-bit thirds of the mark. */
const THIRDS = [0x3141, 0x5926, 0x5359];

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
  const bits = (values: Iterable<number>, size: number) =>
    Array.from(values, (value) => value.toString(2).padStart(size, "0")).join("");
  return bits(bytes, 8).split(bits(THIRDS, 16)).length - 1;
}
