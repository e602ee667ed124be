// The exports of the core. `src/core/runtime/exports.ts` declares them to TypeScript.

export { decodeBlock } from "../bridge/decoding";
export { encodeBlock, nameBlankNode } from "../bridge/encoding";
export { readsFast, writesFast } from "../bridge/fast-paths";
export { reserveInbox } from "../bridge/inbox";
export { bindPrefix, measureNeedlessStep, qualifyIri, relativizeIri, resolveIri, splitIri } from "../bridge/iris";
export { openDecoding } from "../bridge/recipes";
export {
  setChoppedPrefix,
  setGeneratedPrefix,
  setLabelPrefix,
  setReaderBase,
  setReaderGraph,
  setReaderPrefix,
  setWriterBase,
  setWriterRoot,
} from "../bridge/settings";
export { forgetTerms } from "../bridge/term-cache";
export { printTerm } from "../bridge/terms";
export { seedHash } from "../memory/bytes";
export { allocate, heapEnd, heapStart, reserveHeap } from "../memory/heap";
export {
  cutBlock,
  faultCount,
  receiveBlock,
  recordsEnd,
  recordsStart,
  reserveSide,
  statementCount,
} from "../memory/records";
export { loadLabels, saveLabels } from "../reader/labels";
export { openReader, parkReader, readBlock, reserveInput } from "../reader/reader";
export { recodeInput } from "../reader/recoding";
export { locateEnd, reportLiteral } from "../reader/report";
export { isSuspect, suspectDocument } from "../reader/suspicion";
export { closeInput, commitInput, windowEnd, windowStart } from "../reader/window";
export { applyReaderFilters, filterRecords, loadFilter, setReaderFilters } from "../stages/filter";
export { assignGraph } from "../stages/graph";
export { namespacesSize, openNamespaces } from "../writer/namespaces";
export { outputIsFull, outputStart, takeOutput } from "../writer/output";
export { refusedTerm } from "../writer/style";
export { blockIsPending, finishWriter, openWriter, writeBlock } from "../writer/writer";
