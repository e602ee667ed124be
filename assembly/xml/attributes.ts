// Sorts the attributes of an element into those of the syntax and those that are properties, and checks them.

import { RDF_TYPE } from "../iri/vocabulary";
import { spells } from "../memory/bytes";
import { Elements, mentionElement } from "./elements";
import { OtherKind, XmlProblem } from "./faults";
import { Space } from "./namespaces";
import { fail, mention, reject, specify } from "./report";
import { Attribute, Tag } from "./tag";
import { takeName, takeReference } from "./terms";
import { Keyword, keywordOf } from "./vocabulary";

/** What an attribute says of a node. */
export enum Says {
  Nothing,
  Literal,
  Type,
}

// The attributes of the syntax that each kind of element may have. The root ignores all others.
export const OF_ROOT = Keyword.Version;
export const OF_NODE = Keyword.Version | Keyword.About | Keyword.Id | Keyword.NodeId;
const VALUES = Keyword.Resource | Keyword.NodeId | Keyword.Datatype | Keyword.ParseType;
const REIFIERS = Keyword.Annotation | Keyword.AnnotationNodeId;
export const OF_PROPERTY = Keyword.Version | Keyword.Id | VALUES | REIFIERS;

/** What the first RDF/XML let stand without a namespace. */
const UNQUALIFIED = Keyword.Id | Keyword.About | Keyword.Resource | Keyword.ParseType | Keyword.Type;

/** The attribute for each bit of a keyword. */
const FOUND = memory.data(32 * sizeof<usize>(), 4);

/** The attributes of the last start tag. */
export class Found {
  static keywords: i32 = 0;
  /** The last that is a property, if any. */
  static property: Attribute | null = null;
  /** Whether the root is an `Ontology`, as it is in OWL/XML. */
  static mayBeOwlXml: bool = false;

  @inline static has(keywords: i32): bool {
    return (Found.keywords & keywords) !== 0;
  }

  /** The attribute that is one of these keywords. */
  @inline static get(keywords: i32): Attribute {
    return load<Attribute>(FOUND + <usize>ctz(Found.keywords & keywords) * sizeof<usize>());
  }
}

export function rejectRivals(first: Attribute, second: Attribute): bool {
  const later = first.start > second.start ? first : second;
  const earlier = later === first ? second : first;
  mention(earlier.start, earlier.end);
  return reject(XmlProblem.RivalAttributes, later.start, later.start, later.end);
}

/** The keywords that no element has beside this one. */
function rivalsOf(keyword: i32, allowed: i32): i32 {
  if (allowed === OF_NODE) return keyword === Keyword.Version ? keyword : OF_NODE & ~Keyword.Version;
  return (keyword & VALUES) !== 0 ? VALUES : (keyword & REIFIERS) !== 0 ? REIFIERS : keyword;
}

/** Old documents give `about` and `rdf:about` both, to suit every reader. */
function isRestated(attribute: Attribute, keyword: i32): bool {
  return Found.has(keyword) && Found.get(keyword).value.equals(attribute.value);
}

/** @inline */
function note(attribute: Attribute, keyword: i32): void {
  Found.keywords |= keyword;
  store<Attribute>(FOUND + <usize>ctz(keyword) * sizeof<usize>(), attribute);
}

function rejectAttribute(problem: i32, attribute: Attribute, setting: i32): bool {
  const start = attribute.start;
  const isOfOwl = spells(attribute.end - 3, 3, "IRI") || spells(start, attribute.end - start, "name");
  if (problem === XmlProblem.UnqualifiedAttribute && Found.mayBeOwlXml && Elements.depth <= 3 && isOfOwl) {
    specify(OtherKind.OwlXml);
    return fail(XmlProblem.NotRdf, start, start, attribute.end);
  }
  specify(setting);
  mentionElement(0);
  return reject(problem, start, start, attribute.end);
}

/** Sets `Found`, and what each attribute `says`. Returns false at a fault, whose `Setting` is given. */
export function sortAttributes(allowed: i32, setting: i32): bool {
  Found.keywords = 0;
  Found.property = null;
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    const space = attribute.space.kind;
    const keyword = keywordOf(attribute);
    const isRdf = space === Space.Rdf || (space === Space.None && (keyword & UNQUALIFIED) !== 0);
    attribute.says = Says.Nothing;
    if (isRdf && (keyword & allowed) !== 0) {
      if (Found.keywords !== 0 && Found.has(rivalsOf(keyword, allowed)) && !isRestated(attribute, keyword)) {
        return rejectRivals(Found.get(rivalsOf(keyword, allowed)), attribute);
      }
      note(attribute, keyword);
    } else if (space === Space.Xml) {
      if ((keyword & (Keyword.Base | Keyword.Lang)) !== 0) note(attribute, keyword);
    } else if (space === Space.Its && (keyword & (Keyword.Dir | Keyword.Version)) !== 0) {
      if (keyword === Keyword.Dir) note(attribute, keyword);
    } else if (allowed !== OF_ROOT && !spells(attribute.start, 3, "xml", true)) {
      if (isRdf ? (keyword & Keyword.Reserved) !== 0 : space === Space.None) {
        return rejectAttribute(
          isRdf ? XmlProblem.ReservedAttribute : XmlProblem.UnqualifiedAttribute,
          attribute,
          setting,
        );
      }
      attribute.says = isRdf && keyword === Keyword.Type ? Says.Type : Says.Literal;
      Found.property = attribute;
    }
  }
  return true;
}

/** Gives each attribute that is a property its predicate and its object. Returns false at a fault. */
export function takeProperties(): bool {
  for (let attribute = Tag.first; Tag.holds(attribute); attribute = attribute.next) {
    if (attribute.says === Says.Type) {
      attribute.predicate.assign(RDF_TYPE);
      if (!takeReference(attribute.value, attribute)) return false;
    } else if (attribute.says === Says.Literal && !takeName(attribute.predicate, attribute)) {
      return false;
    }
  }
  return true;
}
