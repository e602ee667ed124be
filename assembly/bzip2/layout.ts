// The limits, results and memory of the bzip2 decoder. AssemblyScript and TypeScript both compile this file.

export enum Limit {
  /** The most bytes in a block, before its runs are expanded. */
  Block = 900_000,
  /** The most compressed bytes in a block. Its symbols cannot take more than 20 bits each. */
  Input = 0x30_0000,
  /** The most that `expandRuns` gives at once. */
  Output = 0x20_0000,
  /** How many pieces of a block `unsort` walks in step. */
  Lanes = 32,
}

export enum Verdict {
  Good = 0,
  /** The block goes on past the input. */
  Short = 1,
  Corrupt = 2,
  Randomised = 3,
}

/** Where each area starts. Each has room after it for the vector loads and stores that pass its end. */
export enum Place {
  /** The bytes in use, the one met last first. */
  Recent = 0x400,
  /** For each of the first 16 places in that list, the shuffle that moves it to the front. */
  Moves = 0x600,
  /** The first 16 multiples of 256, as words. */
  Steps = 0x700,
  /** A word for each byte: how often it has been met, times 256, plus the byte. */
  Tallies = 0x800,
  /** A word for each byte: the first of the sorted rows that begin with it. */
  FirstRows = 0xc00,
  CodeLengths = 0x1000,
  Lanes = 0x1400,
  Codes = 0x2000,
  Selectors = 0x8000,
  Pieces = 0x1_1000,
  /** A word for each sorted row: the tally of its last byte. Later, the work space of the checksum. */
  Rows = 0x2_0000,
  Text = 0x40_0000,
  Output = 0x50_0000,
  /** The input is stored backwards, and ends here. */
  InputEnd = 0xa1_0000,
  /** What each lane has walked. */
  Trails = InputEnd,
  /** Room for a block, and odd enough that the trails do not compete for the same sets of the cache. */
  TrailSize = 0xe_00c0,
}
