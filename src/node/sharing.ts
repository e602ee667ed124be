// How the work on a file is shared among threads and machines.

/** One of several parts of a file in a line syntax, cut by bytes at line ends. */
export interface Shard {
  /** From 1 to `count`. */
  index: number;
  count: number;
}

export interface Sharing {
  /** How many threads to use. By default, large inputs get as many as help. The result is the same with any number. */
  jobs?: number | undefined;
  /** Read only this part of the file, which must be N-Triples or N-Quads with no compression. */
  shard?: Shard | undefined;
}
