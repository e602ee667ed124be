// The exports of the binary that gives blank nodes IRIs. `src/core/stages/skolemize.ts` declares them to TypeScript.

export { openSkolem, skolemizeBlock } from "../stages/skolem";
