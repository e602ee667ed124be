// The exports of the binary that cuts output into parts. `src/io/parts/binary.ts` declares them to TypeScript.

export { beginPart, nextSlice, openCutter, passBlock, sliceStatements } from "../parts/cutter";
export { hasForgotten, noteLabels, openLabels } from "../parts/labels";
export { openLevels, restartLevels, stampLevels } from "../parts/levels";
export { graphRunEnd, packedSize, packRecords, unpackedEnd, unpackRecords } from "../parts/packing";
export { enqueue, openQueue, releaseQueue } from "../parts/queue";
