// Sorts the attributes of an element into those of the syntax and those that are properties, and checks them.

import { quote } from "../../core/internal.js";
import { ITS_NS, RDF_NS, SYNTAX_NAMES, XML_NS, XMLNS_NS } from "../syntax.js";
import { Flaw } from "./flaw.js";
import type { Attribute, Tag } from "./sax.js";

/** What the first RDF/XML let stand without a namespace. */
const UNQUALIFIED = ["ID", "about", "resource", "parseType", "type"];
const ALLOWED = {
  root: ["version"],
  node: ["version", "about", "ID", "nodeID"],
  property: ["version", "ID", "resource", "nodeID", "datatype", "parseType", "annotation", "annotationNodeID"],
};
/** No element has two of one group. */
const RIVALS = {
  root: [],
  node: [["about", "ID", "nodeID"]],
  property: [
    ["resource", "nodeID", "datatype", "parseType"],
    ["annotation", "annotationNodeID"],
  ],
};

export type Role = keyof typeof ALLOWED;

export interface Attributes {
  /** The values of `rdf:about` and the like, by local name. */
  readonly syntax: Map<string, string>;
  readonly properties: Attribute[];
  base?: string;
  language?: string;
  direction?: string;
}

export function rdfAttribute(local: string, value: string): Attribute {
  return { name: `rdf:${local}`, prefix: "rdf", local, uri: RDF_NS, value };
}

/** The error for a name with no namespace. */
export function unqualified(kind: string, name: string, tag: Tag): Flaw {
  const hint = tag.local === "Ontology" ? "the input seems to be OWL/XML, not RDF/XML" : undefined;
  return new Flaw("invalid-name", `the ${kind} ${quote(name)} has no namespace`, hint);
}

export function sortAttributes(tag: Tag, role: Role): Attributes {
  const found: Attributes = { syntax: new Map(), properties: [] };
  for (const name in tag.attributes) {
    let attribute = tag.attributes[name] as Attribute;
    if (!attribute.uri && UNQUALIFIED.includes(name)) attribute = rdfAttribute(name, attribute.value);
    const { uri, local, value } = attribute;
    if (uri === XML_NS && local === "base") found.base = value;
    else if (uri === XML_NS && local === "lang") found.language = value;
    else if (uri === ITS_NS && local === "dir") found.direction = value;
    else if (uri === XMLNS_NS || /^xml/i.test(name) || (uri === ITS_NS && local === "version")) continue;
    else if (uri === RDF_NS && ALLOWED[role].includes(local)) found.syntax.set(local, value);
    // Such as `xsi:schemaLocation`, which says nothing of the graph.
    else if (role === "root") continue;
    else if (!uri) throw unqualified("attribute", name, tag);
    else if (uri !== RDF_NS || !SYNTAX_NAMES.has(local)) found.properties.push(attribute);
    else throw new Flaw("invalid-name", `the ${role} element ${quote(tag.name)} cannot have ${quote(name)}`);
  }
  for (const group of found.syntax.size > 1 ? RIVALS[role] : []) {
    const [first, second] = group.filter((local) => found.syntax.has(local));
    if (second)
      throw new Flaw("unexpected-token", `${quote(tag.name)} cannot have both rdf:${first} and rdf:${second}`);
  }
  return found;
}
