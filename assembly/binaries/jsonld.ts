// The exports of the binary that parses JSON, and turns plain nodes of JSON-LD into statements.

export { scan } from "../jsonld/grammar";
export { forgetNames } from "../jsonld/names";
export { pack } from "../jsonld/packing";
export { addMembers } from "../jsonld/plain-nodes";
export { countLines, skim } from "../jsonld/skimming";
