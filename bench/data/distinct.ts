// Generates N-Triples of any length in which no term occurs twice.

const LINES_IN_BLOCK = 4000;
const BLOCK_DIGITS = 8;
/** Stands where each block has its own number. */
const PLACEHOLDER = "#".repeat(BLOCK_DIGITS);

const TEMPLATE = Array.from({ length: LINES_IN_BLOCK }, (_, line) => {
  const id = `${PLACEHOLDER}-${line}`;
  return `<http://example.org/subjects/${id}> <http://example.org/predicates/${id}> "The value of statement ${id}" .\n`;
}).join("");

export interface Generated {
  bytes: number;
  statements: number;
  blocks: Iterable<Uint8Array>;
}

function* blocks(count: number): Generator<Uint8Array> {
  const template = Buffer.from(TEMPLATE);
  const places = Array.from(TEMPLATE.matchAll(new RegExp(PLACEHOLDER, "g")), ({ index }) => index);
  for (let number = 0; number < count; number++) {
    const block = Buffer.from(template);
    const digits = Buffer.from(String(number).padStart(BLOCK_DIGITS, "0"));
    for (const place of places) block.set(digits, place);
    yield block;
  }
}

/** At least `size` bytes, with a statement on each line. */
export function distinctTriples(size: number): Generated {
  const count = Math.ceil(size / TEMPLATE.length);
  return { bytes: count * TEMPLATE.length, statements: count * LINES_IN_BLOCK, blocks: blocks(count) };
}
