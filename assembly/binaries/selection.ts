// Chooses subjects, for `src/io/selection/`. It imports its memory.
//
// One instance works in the core's memory, where the records are, so there may be no static data. Each of the others
// has a memory of its own, which holds one set of nodes. Keys are copied between them.

export { packAsides, unpackAsides } from "../selection/asides";
export { blankKeysMade, keepRecords, keysMade, makeKeys, noteVerdicts, statementsKept } from "../selection/blocks";
export { reserveKeys } from "../selection/heap";
export { keepKeys } from "../selection/keys";
export { followKeys, judgeAsides } from "../selection/links";
export { addLines, linesAdded } from "../selection/list-fast-path";
export { nodeCount, openNodes } from "../selection/nodes";
export { addKeys, judgeKeys, stampKeys } from "../selection/subjects";
