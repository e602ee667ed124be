// The exports of the writer of JSON-LD. `src/jsonld/write/binary.ts` declares them to TypeScript.

export {
  beginJsonLd,
  finishJsonLd,
  jsonLdPhrases,
  openJsonLd,
  refusedInJsonLd,
  reserveJsonLdHead,
  takeJsonLd,
  writeJsonLd,
} from "../jsonld-writer/writer";
