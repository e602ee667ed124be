// The text in which a binary is embedded in JavaScript. Most bytes of WebAssembly are one character here, so repeated
// code is repeated text, and it gzips to a quarter less than base64 would. The text begins with all the bytes
// in an order that has the most frequent early, and then has each byte of the binary as its place in that order.

/** The digits are the printable characters from `#` on, but for `<` and `\`, which a page or a string would misread. */
const FIRST_DIGIT = 0x23;
const LESS_THAN = 0x3c;
const BACKSLASH = 0x5c;
/** A number below this is one digit. Any other has one of the last two digits before it, which add this once or twice. */
const DIRECT = 88;
const BYTE_VALUES = 256;
/** Minified JavaScript's characters, most frequent first. Frequent bytes get these, as gzip has one code for both. */
const COMMON_DIGITS = "etrnsi.()a,=$ohluc#df{:;p&?0mywgbv[]1+%2x>-|'*/`3A8TI456ERSkFL";

export function encodeBinary(bytes: Uint8Array): string {
  const digit = (value: number): string => {
    let code = FIRST_DIGIT + value;
    if (code >= LESS_THAN) code++;
    if (code >= BACKSLASH) code++;
    return String.fromCharCode(code);
  };
  const spell = (byte: number): string =>
    (byte < DIRECT ? "" : digit(DIRECT - 1 + Math.floor(byte / DIRECT))) + digit(byte % DIRECT);
  const counts = new Array<number>(BYTE_VALUES).fill(0);
  for (const byte of bytes) (counts[byte] as number)++;
  const byCount = [...counts.keys()].sort((left, right) => (counts[right] as number) - (counts[left] as number));
  const rank = (place: number): number =>
    place - (place % DIRECT) + (COMMON_DIGITS + digit(place % DIRECT)).indexOf(digit(place % DIRECT));
  const places = [...counts.keys()].sort((left, right) => rank(left) - rank(right));
  const order = [...counts.keys()].map((place) => byCount[places.indexOf(place)] as number);
  return [...order, ...Array.from(bytes, (byte) => order.indexOf(byte))].map(spell).join("");
}

export function decodeBinary(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let index = 0, carry = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const value = code - FIRST_DIGIT - (code > BACKSLASH ? 2 : code > LESS_THAN ? 1 : 0);
    if (value < DIRECT) bytes[length] = length++ < BYTE_VALUES ? carry + value : (bytes[carry + value] as number);
    carry = value < DIRECT ? 0 : (value - DIRECT + 1) * DIRECT;
  }
  return bytes.slice(BYTE_VALUES, length);
}
