// The binary that writes JSON-LD, and the fixed texts that it is given. It works in the memory of an instance of the core.

import binary from "assemblyscript:jsonldwriter";
import { type JsonLdRefusal, Phrase, PhraseField } from "../../../assembly/jsonld-writer/protocol.js";
import { companionIn, type Instance, utf8Encoder, type Word } from "../../core/internal/runtime.js";
import { XSD } from "../../core/internal/terms.js";
import { RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE } from "../syntax.js";

/** What `assembly/jsonld-writer/writer.ts` documents. A writer and a term are addresses. */
export interface Writing {
  openJsonLd(options: number, chance: number): Word;
  jsonLdPhrases(writer: Word): Word;
  reserveJsonLdHead(writer: Word, size: number): Word;
  beginJsonLd(writer: Word, size: number, prefixCount: number): void;
  writeJsonLd(writer: Word, start: Word, end: Word): JsonLdRefusal;
  refusedInJsonLd(writer: Word): Word;
  finishJsonLd(writer: Word): void;
  takeJsonLd(writer: Word): Word;
}

function phraseTable(): Uint8Array {
  const texts: Record<Exclude<Phrase, Phrase.Count>, string> = {
    [Phrase.Id]: '"@id": ',
    [Phrase.Type]: '"@type": ',
    [Phrase.List]: '"@list": [',
    [Phrase.Graph]: '"@graph": [',
    [Phrase.NoContext]: '"@context": null',
    [Phrase.OpenReference]: '{ "@id": ',
    [Phrase.OpenValue]: '{ "@value": ',
    [Phrase.Datatype]: ', "@type": ',
    [Phrase.Language]: ', "@language": "',
    [Phrase.LeftToRight]: ', "@direction": "ltr"',
    [Phrase.RightToLeft]: ', "@direction": "rtl"',
    [Phrase.CloseInline]: " }",
    [Phrase.EmptyList]: '{ "@list": [] }',
    [Phrase.AfterKey]: ": ",
    [Phrase.BlankPrefix]: "_:",
    [Phrase.CurrentFolder]: "./",
    [Phrase.True]: "true",
    [Phrase.False]: "false",
    [Phrase.EscapeLetters]: "uuuuuuuubtnufr",
    [Phrase.RdfType]: RDF_TYPE,
    [Phrase.RdfFirst]: RDF_FIRST,
    [Phrase.RdfRest]: RDF_REST,
    [Phrase.RdfNil]: RDF_NIL,
    [Phrase.XsdString]: `${XSD}string`,
    [Phrase.XsdBoolean]: `${XSD}boolean`,
    [Phrase.XsdInteger]: `${XSD}integer`,
  };
  const table = new Uint8Array(Phrase.Count * PhraseField.Size);
  for (const [phrase, text] of Object.entries(texts)) {
    const entry = table.subarray(Number(phrase) * PhraseField.Size);
    entry[PhraseField.Length] = utf8Encoder.encodeInto(text, entry).written;
  }
  return table;
}

let phrases: Uint8Array | undefined;

export function writingIn(instance: Instance): Writing {
  return companionIn(instance, "jsonldwriter", binary);
}

/** Makes a writer in the session that `instance` holds. `options` are bits of `JsonLdOption`. */
export function openWriter(instance: Instance, options: number): Word {
  const writing = writingIn(instance);
  const writer = writing.openJsonLd(options, instance.hashSeed);
  phrases ??= phraseTable();
  instance.bytes.set(phrases, writing.jsonLdPhrases(writer) >>> 0);
  return writer;
}
