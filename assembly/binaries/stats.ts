// The exports of the statistics. `src/stats/binary.ts` declares them to TypeScript.

export { distinctSize, isEstimate } from "../stats/distinct";
export { countAt, isCut, listLength, termAt } from "../stats/list";
export { commonCount, countMembers, openTally, partOf, tallyBlock } from "../stats/tally";
