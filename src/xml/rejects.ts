// Saves what is skipped of RDF/XML as one document. Each run of elements gets an `rdf:RDF` with the namespaces, the base
// and the language that were in force. The root is XMP's wrapper, as no other can hold several of those.

import { resolveIri } from "ridley";
import type { Notice } from "../core/internal/reading.js";
import { Event, Kind } from "../core/internal/records.js";
import {
  fromByteString,
  type LabelPlace,
  type RejectsDrain,
  type RejectsSource,
  type RejectsWriter,
  toByteString,
  writeWithNodes,
} from "../core/internal/rejects.js";
import { utf8Decoder } from "../core/internal/runtime.js";
import { labelOfNodeId, nodeIdOf, RDF_NS } from "./syntax.js";

const ATTRIBUTE = /\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;
const INHERITED = /^xmlns(?::|$)|^xml:(?:lang|base)$|:(?:version|dir)$/;
/** A comment, a CDATA section, an instruction, or a tag, of which all between the angle brackets is captured. */
const MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<((?:[^<>"']|"[^<"]*"|'[^<']*')*)>/gs;
const NODE_ID = /(?:^|:)(?:nodeID|annotationNodeID)$/;
const PARSE_TYPE = /(?:^|:)parseType$/;
const CHARACTER_REFERENCE = /&#(x[\da-fA-F]{1,5}|\d{1,6});/g;
const COUNT_SIZE = 4;
/** The count that marks an item of a collection. */
const ITEM = -1;

function quoted(value: string): string {
  return `"${value.replace(/[&<"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

/** The attributes, with their quotes, that an element inherits from these start tags. */
function inheritedFrom(tags: readonly string[], base: string | undefined): Map<string, string> {
  const attributes = new Map(base ? [["xml:base", quoted(base)]] : []);
  for (const [, name = "", value = ""] of tags.join("").matchAll(ATTRIBUTE)) {
    if (!INHERITED.test(name)) continue;
    const outer = name === "xml:base" ? attributes.get(name)?.slice(1, -1) : undefined;
    // A base that begins with an entity is taken to be absolute.
    const isRelative = outer?.includes(":") && !/^.(?:&|[a-z][\w+.-]*:)/i.test(value);
    const resolved = isRelative && resolveIri(value.slice(1, -1).replaceAll('"', "&#34;"), outer as string);
    attributes.set(name, resolved ? `"${resolved}"` : value);
  }
  return attributes;
}

/** Gives an `rdf:li` the number that it had among the others. */
function numbered(text: string, attributes: Map<string, string>, count: number): string {
  const [, qualifier, prefix] = /^<((?:([^\s:>]+):)?)li[\s/>]/.exec(text) ?? [];
  const namespace = attributes.get(prefix ? `xmlns:${prefix}` : "xmlns") ?? "";
  if (qualifier === undefined || !(prefix === "rdf" || namespace.includes(RDF_NS))) return text;
  return text.replace(`<${qualifier}li`, `<${qualifier}_${count}`).replace(/li(?=\s*>$)/, `_${count}`);
}

/** What is no label stays as it is, for the user to mend. */
function spell(label: string): string {
  return nodeIdOf(label) ?? label;
}

/** The values of `rdf:nodeID` and `rdf:annotationNodeID` in a byte string. Those in an XML literal are only text. */
function* labelsIn(text: string): Generator<LabelPlace> {
  let literalDepth = 0;
  for (const { 1: tag, index: tagStart } of text.matchAll(MARKUP)) {
    if (tag === undefined) continue;
    const depthChange = tag.startsWith("/") ? -1 : Number(!tag.endsWith("/"));
    if (literalDepth > 0) {
      literalDepth += depthChange;
      continue;
    }
    for (const { 0: attribute, 1: name = "", 2: quotedValue = "", index } of tag.matchAll(ATTRIBUTE)) {
      const value = quotedValue.slice(1, -1);
      if (PARSE_TYPE.test(name) && !/^(?:Resource|Collection|Triple)$/.test(value)) literalDepth = depthChange;
      if (!NODE_ID.test(name)) continue;
      const id = utf8Decoder.decode(fromByteString(value)).replace(CHARACTER_REFERENCE, (reference, number) => {
        const character = String.fromCodePoint(Number(`0${number}`));
        return nodeIdOf(`a${character}a`) ? character : reference;
      });
      const end = tagStart + index + attribute.length;
      yield [end - value.length, end, { label: labelOfNodeId(id), spell }];
    }
  }
}

/** The rejects of RDF/XML. */
export class XmlRejects implements RejectsWriter {
  readonly #write: RejectsDrain;
  #doctype: string | undefined;
  /** The tags of the `rdf:RDF` that is open. */
  #opening = "";
  #closing = "";

  constructor(write: RejectsDrain) {
    this.#write = write;
  }

  /** The notices come in pairs, as `assembly/xml/skipped.ts` describes. */
  listenTo({ name, isAlone }: RejectsSource, baseIRI: string | undefined): (notice: Notice) => void {
    let heading = isAlone ? "" : `<!-- ${name.replace(/-(?=-)|\p{Cc}/gu, " ")} -->\n`;
    let surroundings = new Uint8Array(COUNT_SIZE);
    return (notice) => {
      if (notice.event !== Event.Skipped) return;
      const { bytes, graph: subject, graphKind } = notice;
      if (graphKind === Kind.Literal) {
        surroundings = bytes.slice();
        return;
      }
      const [doctype = "", ...tags] = utf8Decoder.decode(surroundings.subarray(0, -COUNT_SIZE)).split("\0");
      const attributes = inheritedFrom(tags, baseIRI);
      const rdf = this.#enter(doctype, attributes);
      this.#write(heading);
      heading = "";
      if (graphKind === Kind.None) return this.#writeElements(toByteString(bytes));
      const count = new DataView(surroundings.buffer).getInt32(surroundings.length - COUNT_SIZE, true);
      if (graphKind === Kind.Iri) this.#write(`<${rdf}:Description ${rdf}:about=${quoted(subject)}>\n`);
      else this.#write(`<${rdf}:Description ${rdf}:nodeID="`, { label: subject, isNamed: true, spell }, '">\n');
      const text = toByteString(bytes);
      this.#writeElements(count === ITEM ? `<${rdf}:first>${text}</${rdf}:first>` : numbered(text, attributes, count));
      this.#write(`</${rdf}:Description>\n`);
    };
  }

  ending(): string {
    return this.#doctype === undefined ? "" : `${this.#closing}</x:xmpmeta>\n`;
  }

  #writeElements(text: string): void {
    writeWithNodes(this.#write, `${text}\n`, labelsIn(text));
  }

  /** Opens an `rdf:RDF` with these attributes, unless it is open. Returns the prefix that it has. */
  #enter(doctype: string, attributes: Map<string, string>): string {
    // A later input's own DOCTYPE is out of place, so the user must merge it, and no entity changes its value unseen.
    if (doctype && doctype !== this.#doctype) this.#write(doctype, "\n");
    if (this.#doctype === undefined) this.#write('<x:xmpmeta xmlns:x="adobe:ns:meta/">\n');
    this.#doctype = doctype || (this.#doctype ?? "");

    const rdf = attributes.get("xmlns:rdf")?.includes(RDF_NS) === false ? "rdf0" : "rdf";
    attributes.set(`xmlns:${rdf}`, quoted(RDF_NS));
    const opening = `<${rdf}:RDF${[...attributes].map(([name, value]) => `\n  ${name}=${value}`).join("")}>\n`;
    if (opening !== this.#opening) this.#write(this.#closing, opening);
    this.#opening = opening;
    this.#closing = `</${rdf}:RDF>\n`;
    return rdf;
  }
}
