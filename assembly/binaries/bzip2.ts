// The exports of the bzip2 decoder, which decodes one block at a time. `src/core/input/bzip2/blocks.ts` calls them in turn.

import { Limit, Place } from "../bzip2/layout";

export { bitPosition } from "../bzip2/bits";
export { extendChecksum } from "../bzip2/checksum";
export { readHeader } from "../bzip2/header";
export { expandRuns, textUsed } from "../bzip2/runs";
export { blockSize, readSymbols } from "../bzip2/symbols";
export { unsort } from "../bzip2/unsorting";

// Only the pages that are touched take memory, which is about a quarter of them.
memory.grow(((Place.Trails + Limit.Lanes * Place.TrailSize) >> 16) + 1);
