// The exports of the companion that makes literals canonical. `src/core/stages/literals.ts` declares them.

export { respellRecords } from "../literals/block";
export { addDatatype, openDatatypes } from "../literals/datatypes";
export { blameLiteral, respellLiteral } from "../literals/editing";
