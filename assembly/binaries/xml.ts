// The exports of the reader of RDF/XML. `src/xml/read/exports.ts` declares them to TypeScript.

export { reserveInbox } from "../bridge/inbox";
export { seedHash } from "../memory/bytes";
export { heapEnd, heapStart, reserveHeap } from "../memory/heap";
export { faultCount, recordsEnd, recordsStart, statementCount } from "../memory/records";
export { loadLabels, saveLabels } from "../reader/labels";
export { recodeInput } from "../reader/recoding";
export { locateEnd } from "../reader/report";
export { closeInput, commitInput, windowEnd, windowStart } from "../reader/window";
export { relocateBlock, textSpans } from "../xml/block-transfer";
export { declareEncoding } from "../xml/document";
export { openReader, parkReader, readBlock, reserveInput } from "../xml/reader";
