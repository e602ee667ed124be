// Sorts statements as keys, for `src/io/sorting/`. It imports its memory, and the caller gives it every address.
//
// One instance makes keys in the core's memory, where the records are, so there may be no static data. Another has a
// memory of its own, in which it sorts keys, merges runs of them, and spells them out for the writer.

export { sortBatch, takeSorted } from "../sorting/batch";
export { keyRoom, keysMade, longestKey, makeKeys, oddKey, recordReached, setKeyOptions } from "../sorting/keys";
export { beginMerge, openSource, takeMerged } from "../sorting/merging";
export { spellKeys, textEnd, wordsRoom } from "../sorting/statements";
