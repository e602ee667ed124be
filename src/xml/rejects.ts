// Saves what is skipped of RDF/XML as one document. Each run of elements gets an `rdf:RDF` with the namespaces, the base
// and the language that were in force. The root is XMP's wrapper, as no other can hold several of those.

import { resolveIri } from "ridley";
import type { Notice } from "../core/internal/reading.js";
import { Event, Kind } from "../core/internal/records.js";
import {
  fromByteString,
  type RejectsDrain,
  type RejectsSource,
  type RejectsWriter,
  toByteString,
} from "../core/internal/rejects.js";
import { utf8Decoder } from "../core/internal/runtime.js";
import { RDF_NS } from "./syntax.js";

const ATTRIBUTE = /\s([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;
const INHERITED = /^xmlns(?::|$)|^xml:(?:lang|base)$|:(?:version|dir)$/;
const COUNT_SIZE = 4;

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
      if (graphKind === Kind.None) return this.#write(bytes, "\n");
      const count = new DataView(surroundings.buffer).getUint32(surroundings.length - COUNT_SIZE, true);
      this.#write(
        `<${rdf}:Description ${rdf}:${graphKind === Kind.Iri ? "about" : "nodeID"}=${quoted(subject)}>\n`,
        fromByteString(numbered(toByteString(bytes), attributes, count)),
        `\n</${rdf}:Description>\n`,
      );
    };
  }

  ending(): string {
    return this.#doctype === undefined ? "" : `${this.#closing}</x:xmpmeta>\n`;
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
