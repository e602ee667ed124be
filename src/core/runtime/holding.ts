// Keeps a reading alive while it waits for its source.
//
// A promise does not hold whatever will settle it, and Chromium holds the stream of a blob only weakly. So a reading
// that nothing but its own pending read refers to can be collected, and whoever awaits it then waits for ever.

const held = new Set<object>();

/** Waits for `pending`, and keeps `reader` from the collector meanwhile. A reader has one read pending at a time. */
export async function holding<Result>(reader: object, pending: Result | Promise<Result>): Promise<Result> {
  held.add(reader);
  try {
    return await pending;
  } finally {
    release(reader);
  }
}

/** Lets go of a reader that is cancelled, as its pending read may never end. */
export function release(reader: object): void {
  held.delete(reader);
}
