// The binary that streams RDF/XML. It works in the memory of an instance of the core, where the records are.

import binary from "assemblyscript:xml-writer";
import { companionIn, type Instance, type Word } from "../../core/internal/runtime.js";

/** What `assembly/binaries/xml-writer.ts` lists and documents. A writer and a record are addresses. */
export interface XmlWriting {
  createWriter(chance: number): Word;
  startDocument(writer: Word, options: number, baseLength: Word, rootLength: Word): void;
  reserveText(writer: Word, size: number): Word;
  keepPhrase(writer: Word, phrase: number, length: Word): void;
  keepAnswer(writer: Word, question: number, keyLength: Word, nameLength: Word, restLength: Word): number;
  forgetAnswers(writer: Word): void;
  writeRecords(writer: Word, start: Word, end: Word, isChecked: boolean): Word;
  continuesSubject(writer: Word, record: Word): 0 | 1;
  closeSubject(writer: Word): void;
  appendText(writer: Word, length: Word): void;
  outputOf(writer: Word): Word;
  takeText(writer: Word): Word;
}

export function xmlWritingIn(instance: Instance): XmlWriting {
  return companionIn(instance, "xml-writer", binary);
}
