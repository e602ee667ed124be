// The exports of the streaming writer of RDF/XML. `src/xml/write/binary.ts` declares them to TypeScript.

export { closeSubject, continuesSubject, writeRecords } from "../xml-writer/statements";
export {
  appendText,
  createWriter,
  forgetAnswers,
  keepAnswer,
  keepPhrase,
  outputOf,
  reserveText,
  startDocument,
  takeText,
} from "../xml-writer/writer";
