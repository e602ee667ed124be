// The outermost elements: `rdf:RDF`, a lone node element, the wrapper of XMP, or the root of another kind of document.

import { ReadOption } from "../layout";
import { spells } from "../memory/bytes";
import { Frame } from "../memory/stack";
import { Settings } from "../reader/settings";
import { Found, OF_ROOT, sortAttributes } from "./attributes";
import { Holds } from "./context";
import { Elements } from "./elements";
import { OtherKind, Setting, XmlProblem } from "./faults";
import { Space } from "./namespaces";
import { elementKeyword, openNode } from "./node-element";
import { addComment, fail, specify } from "./report";
import { enterScope } from "./scope";
import { ELEMENT } from "./tag";
import { Keyword } from "./vocabulary";

function isIn(namespace: string): bool {
  return spells(Elements.bindings.iriOf(ELEMENT.space), ELEMENT.space.length, namespace);
}

function isNamed(local: string): bool {
  return spells(ELEMENT.local, ELEMENT.localLength, local);
}

function refuse(kind: i32): bool {
  specify(kind);
  return fail(XmlProblem.NotRdf, ELEMENT.start, ELEMENT.start, ELEMENT.end);
}

/** Opens the root, or an element within a wrapper. Returns false at a fault. */
export function openOuter(frame: Frame): bool {
  const isRdf = elementKeyword() === Keyword.Rdf;
  const isXmp = isIn("adobe:ns:meta/") && (isNamed("xmpmeta") || isNamed("xapmeta"));
  // Rewriting the document would lose the wrapper, as it would an instruction.
  if (isXmp && Settings.has(ReadOption.Comments) && Settings.has(ReadOption.Instructions)) {
    addComment(ELEMENT.start, ELEMENT.end - ELEMENT.start);
  }
  if (isRdf || isXmp || frame.parent.kind === Holds.Anything) {
    frame.kind = isRdf ? Holds.Nodes : Holds.Anything;
    return sortAttributes(OF_ROOT, Setting.Node) && enterScope(frame, isRdf);
  }
  if (spells(ELEMENT.start, ELEMENT.end - ELEMENT.start, "html", true)) return refuse(OtherKind.Html);
  if (isIn("http://www.w3.org/2005/sparql-results#") && isNamed("sparql")) return refuse(OtherKind.SparqlResults);
  if (isIn("http://www.w3.org/2004/03/trix/trix-1/")) return refuse(OtherKind.TriX);
  Found.mayBeOwlXml = isNamed("Ontology");
  if (ELEMENT.space.kind === Space.None) return refuse(Found.mayBeOwlXml ? OtherKind.OwlXml : OtherKind.Xml);
  return openNode(frame);
}
