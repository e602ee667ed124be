// The compression functions of SHA-256 and SHA-384 (FIPS 180-4). The host gives the constants, and pads the message.

const MOST_ROUNDS = 80;
const BLOCK_WORDS = 16;
const STATE_WORDS = 8;
const INBOX_SIZE = 1 << 15;

/** Each of these holds words of the size in use, in the machine's byte order. */
const CONSTANTS = memory.data(8 * MOST_ROUNDS, 8);
const STATE = memory.data(8 * STATE_WORDS, 8);
const SCHEDULE = memory.data(8 * MOST_ROUNDS, 8);
const INBOX = memory.data(INBOX_SIZE, 16);

export function constants(): usize {
  return CONSTANTS;
}

export function state(): usize {
  return STATE;
}

export function inbox(): usize {
  return INBOX;
}

export function inboxSize(): i32 {
  return INBOX_SIZE;
}

/** @inline */
function wordAt<Word extends number>(words: usize, index: i32): Word {
  return load<Word>(words + <usize>index * sizeof<Word>());
}

/** @inline */
function setWord<Word extends number>(words: usize, index: i32, word: Word): void {
  store<Word>(words + <usize>index * sizeof<Word>(), word);
}

/** @inline */
function addToState<Word extends number>(index: i32, word: Word): void {
  setWord<Word>(STATE, index, <Word>(wordAt<Word>(STATE, index) + word));
}

/**
 * The standard's Σ.
 * @inline
 */
function rotations<Word extends number>(word: Word, first: i32, second: i32, third: i32): Word {
  return <Word>(rotr<Word>(word, <Word>first) ^ rotr<Word>(word, <Word>second) ^ rotr<Word>(word, <Word>third));
}

/**
 * The standard's σ.
 * @inline
 */
function rotationsAndShift<Word extends number>(word: Word, first: i32, second: i32, shift: i32): Word {
  return <Word>(rotr<Word>(word, <Word>first) ^ rotr<Word>(word, <Word>second) ^ (word >>> <Word>shift));
}

function schedule<Word extends number>(block: usize, rounds: i32): void {
  const isWide = sizeof<Word>() === 8;
  for (let at = 0; at < BLOCK_WORDS; at++) setWord<Word>(SCHEDULE, at, bswap<Word>(wordAt<Word>(block, at)));
  for (let at = BLOCK_WORDS; at < rounds; at++) {
    const early = wordAt<Word>(SCHEDULE, at - 15);
    const late = wordAt<Word>(SCHEDULE, at - 2);
    const mixed = isWide
      ? rotationsAndShift<Word>(early, 1, 8, 7) + rotationsAndShift<Word>(late, 19, 61, 6)
      : rotationsAndShift<Word>(early, 7, 18, 3) + rotationsAndShift<Word>(late, 17, 19, 10);
    setWord<Word>(SCHEDULE, at, <Word>(mixed + wordAt<Word>(SCHEDULE, at - 16) + wordAt<Word>(SCHEDULE, at - 7)));
  }
}

function compressBlock<Word extends number>(block: usize, rounds: i32): void {
  const isWide = sizeof<Word>() === 8;
  schedule<Word>(block, rounds);
  let a = wordAt<Word>(STATE, 0);
  let b = wordAt<Word>(STATE, 1);
  let c = wordAt<Word>(STATE, 2);
  let d = wordAt<Word>(STATE, 3);
  let e = wordAt<Word>(STATE, 4);
  let f = wordAt<Word>(STATE, 5);
  let g = wordAt<Word>(STATE, 6);
  let h = wordAt<Word>(STATE, 7);
  for (let round = 0; round < rounds; round++) {
    const choice = g ^ (e & (f ^ g));
    const majority = (a & b) | (c & (a | b));
    const ofE = isWide ? rotations<Word>(e, 14, 18, 41) : rotations<Word>(e, 6, 11, 25);
    const ofA = isWide ? rotations<Word>(a, 28, 34, 39) : rotations<Word>(a, 2, 13, 22);
    const sum = h + wordAt<Word>(CONSTANTS, round) + wordAt<Word>(SCHEDULE, round) + choice + ofE;
    h = g;
    g = f;
    f = e;
    e = <Word>(d + sum);
    d = c;
    c = b;
    b = a;
    a = <Word>(sum + ofA + majority);
  }
  addToState<Word>(0, a);
  addToState<Word>(1, b);
  addToState<Word>(2, c);
  addToState<Word>(3, d);
  addToState<Word>(4, e);
  addToState<Word>(5, f);
  addToState<Word>(6, g);
  addToState<Word>(7, h);
}

/** Takes the first `length` bytes of the inbox, which are whole blocks, into the state. */
export function compress(length: usize, wordSize: usize, rounds: i32): void {
  for (let block = INBOX; block < INBOX + length; block += <usize>BLOCK_WORDS * wordSize) {
    if (wordSize === 8) compressBlock<u64>(block, rounds);
    else compressBlock<u32>(block, rounds);
  }
}
