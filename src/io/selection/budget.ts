// Shares out the memory that choosing subjects may take, and refuses to go past it.

import { PieceSpool } from "./piece-spool.js";

const MEBIBYTE = 1 << 20;
/** The share of the limit for what spools hold in memory, and the most that one of them holds. */
const SPOOL_SHARE = 1 / 4;
const MOST_SPOOLED = 8 * MEBIBYTE;
/** The same for candidates that may not be chosen in the end. */
const WORK_SHARE = 1 / 3;
const MOST_WORK = 128 * MEBIBYTE;

export class SelectionMemoryError extends RangeError {
  constructor(reason: string, advice = "", options?: ErrorOptions) {
    super(`Out of memory: ${reason}: ${advice && `${advice}, or `}choose fewer subjects at a time`, options);
  }
}

export class Budget {
  /** The most bytes for candidates that may not be chosen in the end. */
  readonly workRoom: number;
  readonly #limit: number;
  readonly #folder: string | undefined;
  readonly #advice: string | undefined;
  readonly #spools: PieceSpool[] = [];
  #spoolRoom: number;
  #used = 0;

  /** Temporary files go in `folder`, or else in the system's. `advice` says how to raise the limit. */
  constructor(limit: number, folder?: string, advice?: string) {
    this.#advice = advice;
    this.#limit = limit;
    this.#folder = folder;
    this.#spoolRoom = SPOOL_SHARE * limit;
    this.workRoom = Math.min(WORK_SHARE * limit, MOST_WORK);
  }

  /** Counts more bytes for a set of nodes. `content` says what the set holds, for the error. */
  count(bytes: number, content: string): void {
    if (this.#used + bytes > (1 - SPOOL_SHARE) * this.#limit) {
      const limit = Number((this.#limit / MEBIBYTE).toPrecision(3));
      throw new SelectionMemoryError(`${content} do not fit in ${limit} MiB`, this.#advice);
    }
    this.#used += bytes;
  }

  /** A spool that is closed with the budget, if not before. */
  openSpool(): PieceSpool {
    const held = Math.floor(Math.min(this.#spoolRoom / 2, MOST_SPOOLED));
    this.#spoolRoom -= held;
    const spool = new PieceSpool(held, this.#folder);
    this.#spools.push(spool);
    return spool;
  }

  close(): void {
    for (const spool of this.#spools) spool.close();
  }
}
