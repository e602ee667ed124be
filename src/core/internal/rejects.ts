// The saving of skipped text, for the other folders. Not public. It is a door of its own, so that it is loaded on demand.

export {
  fromByteString,
  type LabelPlace,
  type RejectsDrain,
  type RejectsSource,
  type RejectsWriter,
  toByteString,
  writeWithNodes,
} from "../write/rejects.js";
export { TurtleRejects } from "../write/turtle-rejects.js";
