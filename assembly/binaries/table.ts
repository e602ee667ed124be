// The exports of the tables. `src/table/binary.ts` declares them to TypeScript, and `table/cells.ts` has the protocol.

export { addItem, endList, endRow, isFull, openTable, putCell, putNull, rowCount } from "../table/cells";
export { boundAt, dictionaryOf, entryCount, isPlain, nullCount, resetColumn, valueCount } from "../table/column";
export { clashCount, guardedCount, openCsv, takeText } from "../table/csv";
export { columnAt, encodePage, endPages, openPages } from "../table/pages";
export { addStatements, keepWord, openStatements } from "../table/statements";
export { addRowKeys, addValueKeys, clearKeys, keyBytes, keyCount, longestKey, openKeys } from "../table/subject-keys";
export { addSortedKeys, closeRow, openRows, receiveKeys } from "../table/subject-rows";
