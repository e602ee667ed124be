// Puts a fault of the XML reader into words, and guesses its cause.

import type { ParseErrorCode } from "ridley";
import { type Fault, quote, visible, type Wording } from "../../core/internal/errors.js";
import { Problem } from "../../core/internal/records.js";
import { utf8Decoder } from "../../core/internal/runtime.js";
import { ANY_SYNTAX, identify } from "../../core/internal/syntaxes.js";
import { OtherKind, Setting, Wanted, XmlProblem } from "./codes.js";

/** What a fault has beside its problem. */
interface FaultDetails {
  /** The text at fault, and the second text; both also in quotes. */
  readonly text: string;
  readonly other: string;
  readonly shown: string;
  readonly otherShown: string;
  readonly detail: number;
  readonly encoding: string;
}

type Words = readonly [code: ParseErrorCode, reason: string, hint?: string | undefined];

/** What was wanted, and the likely cause of its absence. */
const WANTED: Record<Wanted, readonly [what: string, hint?: string]> = {
  [Wanted.Name]: ["a name"],
  [Wanted.ElementName]: ["a name", "in text, '<' is written &lt;"],
  [Wanted.TagEnd]: ["an attribute or the end of the tag", "the tag may be missing its '>'"],
  [Wanted.Close]: ["'>'"],
  [Wanted.Equals]: ["'=' after the name of an attribute", 'each attribute has a value, as in name="value"'],
  [Wanted.Quote]: ["a quote", "put the value in quotes"],
  [Wanted.ValueEnd]: ["the quote that ends the value", "a quote may be missing; in a value, '<' is written &lt;"],
  [Wanted.Space]: ["a space"],
  [Wanted.SpaceOrTagEnd]: ["a space or the end of the tag", "in a value, a quote is written &quot;"],
  [Wanted.Semicolon]: ["a reference that ends in ';'", "an ampersand is written &amp;"],
  [Wanted.Markup]: ["a comment, a CDATA section or a DOCTYPE after '<!'"],
  [Wanted.Declaration]: ["a declaration of the DOCTYPE, or its ']>'"],
  [Wanted.XmlDeclaration]: ["a version, and then perhaps an encoding", 'write <?xml version="1.0" encoding="UTF-8"?>'],
  [Wanted.CommentEnd]: ["the '-->' of this comment"],
  [Wanted.SectionEnd]: ["the ']]>' of this section"],
  [Wanted.InstructionEnd]: ["the '?>' of this instruction"],
  [Wanted.DoctypeEnd]: ["the ']>' of the DOCTYPE"],
  [Wanted.Root]: ["a root element"],
  [Wanted.EndTag]: ["the end tag"],
};

const KINDS: Record<OtherKind, string> = {
  [OtherKind.Xml]: "XML of another kind, as its root has no namespace",
  [OtherKind.Html]: "an HTML page",
  [OtherKind.OwlXml]: "OWL/XML, not RDF/XML",
  [OtherKind.SparqlResults]: "SPARQL results, not RDF/XML",
  [OtherKind.TriX]: "TriX, not RDF/XML",
};

const FOR_MARKUP = 'for markup in a literal, give the property rdf:parseType="Literal"';
const FOR_PROPERTIES = 'for properties within a property, give the outer one rdf:parseType="Resource"';
const FOR_VERSION = 'put rdf:version="1.2" on the root element';
const DECLARE_ENCODING = "declare the right one, or use `encoding`";

/** What a document that begins so is, if not XML. */
function disguise(start: string): string | undefined {
  const seen = identify(start);
  if (typeof seen === "string") return `the input seems to be ${seen}`;
  if (seen === ANY_SYNTAX) return 'the input seems to be Turtle: read it with `format: "trig"`';
  return seen && seen.name !== "rdfxml" ? `the input seems to be ${seen.title}, not RDF/XML` : undefined;
}

function malformed({ text, shown, other, detail }: FaultDetails): Words {
  const [what, hint] = WANTED[detail as Wanted];
  const found = text === "" ? "none" : text === " " ? "a space" : shown;
  return ["unexpected-token", `malformed XML: expected ${what}, found ${found}`, disguise(other) ?? hint];
}

function cutShort({ otherShown, detail }: FaultDetails): Words {
  const what = detail === Wanted.EndTag ? `the end tag of ${otherShown}` : WANTED[detail as Wanted][0];
  const hint = detail === Wanted.Root ? "the input is empty, or is cut short" : "the input may be cut short";
  return ["unexpected-end", `the document ends too soon: expected ${what}`, hint];
}

function outsideRoot({ text, detail }: FaultDetails): Words {
  if (!detail) return ["unexpected-token", "expected XML, found text before any element", disguise(text)];
  const reason = `malformed XML: expected nothing after the root element, found ${quote(text.trim())}`;
  return ["unexpected-token", reason, "a document has one root; if several files were joined, read each by itself"];
}

function misplaced({ text, shown }: FaultDetails): Words {
  const hint = text.startsWith("<?") ? "nothing may come before the XML declaration, not even a space" : undefined;
  return ["unexpected-token", `malformed XML: ${shown} cannot stand here`, hint];
}

function characterReference({ text, shown }: FaultDetails): Words {
  if (!text.endsWith(";")) {
    return ["invalid-escape", "expected a reference such as '&#233;' or '&#xE9;'", "an ampersand is written &amp;"];
  }
  const isSurrogate = /^\p{Cs}$/u.test(String.fromCharCode(Math.min(Number(`0${text.slice(2, -1)}`), 0xffff)));
  const hint = isSurrogate ? "write one reference for the whole character" : "remove it";
  return ["invalid-escape", `${shown} is not a character of XML`, hint];
}

function reservedAttribute({ text, shown, otherShown, detail }: FaultDetails): Words {
  const role = detail === Setting.Property ? "property" : "node";
  const local = text.slice(text.indexOf(":") + 1);
  let hint = "RDF/XML no longer has it";
  if (!/^(?:aboutEach|bagID)/.test(local)) {
    if (role === "property") hint = "a property names its value with rdf:resource, or holds a node element";
    else hint = detail === Setting.Value ? FOR_PROPERTIES : "a node is named with rdf:about, and holds its properties";
  }
  return ["invalid-name", `the ${role} element ${otherShown} cannot have ${shown}`, hint];
}

function reservedElement({ text, shown, detail }: FaultDetails): Words {
  const role = detail === Setting.Property ? "property" : "node";
  let hint = role === "node" ? "put it in a node element, such as rdf:Description" : "put it in a property element";
  if (/(?:^|:)RDF$/.test(text)) hint = "it must be the root, or stand in an XMP wrapper";
  else if (!/(?:^|:)(?:li|Description)$/.test(text)) hint = "RDF/XML reserves this name";
  return ["invalid-name", `expected a ${role} element, found ${shown}`, hint];
}

function unqualified(kind: string, { shown, detail }: FaultDetails): Words {
  const usual = kind === "element" ? "give it a prefix, or declare a default namespace with xmlns" : "give it a prefix";
  const hint = detail === Setting.Value ? `${FOR_MARKUP}; otherwise, ${usual}` : usual;
  return ["invalid-name", `the ${kind} ${shown} has no namespace`, hint];
}

const EMPTY_PROPERTY = "a property that has rdf:resource, rdf:nodeID or attributes that are properties must be empty";

function strayText({ shown, otherShown, detail }: FaultDetails): Words {
  const hints: Record<Setting, string> = {
    [Setting.Node]: "text belongs in a property element; node and property elements take turns",
    [Setting.Value]: `${FOR_MARKUP}; ${FOR_PROPERTIES}`,
    [Setting.Property]: `a property has one value; ${FOR_MARKUP}`,
    [Setting.EmptyProperty]: EMPTY_PROPERTY,
  };
  return ["unexpected-token", `${otherShown} cannot hold the text ${shown}`, hints[detail as Setting]];
}

function beliedEncoding({ text, shown, encoding }: FaultDetails): Words {
  const reason = /^[a-z]/i.test(text)
    ? `the declared encoding is ${shown}, but the bytes are ${encoding}`
    : `${shown} is unlikely in ${encoding}: the bytes may be UTF-8, or a Windows code page`;
  return ["invalid-encoding", reason, DECLARE_ENCODING];
}

function entityFault(code: ParseErrorCode, what: string, hint: string): (details: FaultDetails) => Words {
  return ({ shown }) => [code, `the entity ${shown} ${what}`, hint];
}

const WORDS: Record<XmlProblem, (details: FaultDetails) => Words> = {
  [XmlProblem.Malformed]: malformed,
  [XmlProblem.CutShort]: cutShort,
  [XmlProblem.EndTag]: ({ shown, otherShown }) => [
    "unexpected-token",
    `malformed XML: expected the end tag of ${otherShown}, found that of ${shown}`,
    "an end tag may be missing or misspelled; an empty element ends in '/>'",
  ],
  [XmlProblem.RepeatedAttribute]: ({ shown }) => [
    "unexpected-token",
    `malformed XML: the attribute ${shown} is given twice`,
    "to give a property two values, use two elements",
  ],
  [XmlProblem.Character]: ({ text }) => [
    "unexpected-token",
    `malformed XML: ${quote(text || "\0")} is not a character of XML`,
    "remove it",
  ],
  [XmlProblem.Delimiter]: ({ text, shown }) => [
    "unexpected-token",
    `malformed XML: ${text === "--" ? "a comment" : "text"} cannot hold ${shown}`,
    text === "--" ? "put a space between the hyphens" : "write its '>' as &gt;",
  ],
  [XmlProblem.OutsideRoot]: outsideRoot,
  [XmlProblem.Misplaced]: misplaced,
  [XmlProblem.Binding]: ({ shown, other, otherShown }) => [
    "unexpected-token",
    `malformed XML: ${shown} cannot be ${otherShown}`,
    other
      ? "the prefixes xml and xmlns, and their namespaces, are reserved"
      : "only the default namespace can be empty",
  ],
  [XmlProblem.UnboundPrefix]: ({ text, shown }) => [
    "undefined-prefix",
    `expected a declared prefix, found the unbound prefix ${shown}`,
    `declare it, as in xmlns:${visible(text)}="…"`,
  ],
  [XmlProblem.UnknownEncoding]: ({ shown }) => ["invalid-encoding", `unknown encoding ${shown}`, DECLARE_ENCODING],
  [XmlProblem.BeliedEncoding]: beliedEncoding,

  [XmlProblem.CharacterReference]: characterReference,
  [XmlProblem.UndeclaredEntity]: entityFault(
    "invalid-escape",
    "is not declared in the document",
    "declare it in the DOCTYPE, or write its character; an ampersand is written &amp;",
  ),
  [XmlProblem.ExternalEntity]: entityFault(
    "invalid-escape",
    "is external, and none is ever fetched",
    "put its text in the document",
  ),
  [XmlProblem.UncertainEntity]: entityFault(
    "invalid-escape",
    "is declared after a parameter entity that is never fetched, and may declare it too",
    "declare it before that",
  ),
  [XmlProblem.EntityMarkup]: entityFault(
    "invalid-escape",
    "holds markup, which is not supported",
    "write the markup in its place",
  ),
  [XmlProblem.EntityLoop]: entityFault("too-deep", "refers to itself", "it can have no value"),
  [XmlProblem.EntityDepth]: () => ["too-deep", "entities nest more than 32 deep", "write some of them out"],
  [XmlProblem.EntitySize]: entityFault("too-long", "expands to too much text for a document this size", "write it out"),
  [XmlProblem.ParameterInValue]: () => [
    "invalid-escape",
    "malformed XML: the value of an entity cannot refer to a parameter entity",
    "write its text in its place; a percent sign is written &#37;",
  ],
  [XmlProblem.DefaultAttribute]: ({ shown }) => [
    "unexpected-token",
    `the DOCTYPE gives ${shown} a default attribute, which is not supported`,
    "write the attribute on the element",
  ],

  [XmlProblem.NotRdf]: ({ shown, detail }) => [
    detail === OtherKind.Xml || detail === OtherKind.OwlXml ? "invalid-name" : "unexpected-token",
    `expected RDF/XML, found ${shown}`,
    `the input seems to be ${KINDS[detail as OtherKind]}`,
  ],
  [XmlProblem.UnqualifiedElement]: (details) => unqualified("element", details),
  [XmlProblem.UnqualifiedAttribute]: (details) => unqualified("attribute", details),
  [XmlProblem.ReservedElement]: reservedElement,
  [XmlProblem.ReservedAttribute]: reservedAttribute,
  [XmlProblem.StrayElement]: ({ shown, otherShown, detail }) => [
    "unexpected-token",
    `expected the end of ${otherShown}, found ${shown}`,
    detail === Setting.EmptyProperty ? EMPTY_PROPERTY : `a property has one value; ${FOR_MARKUP}`,
  ],
  [XmlProblem.StrayText]: strayText,
  [XmlProblem.RivalAttributes]: ({ shown, otherShown }) => [
    "unexpected-token",
    `an element cannot have both ${otherShown} and ${shown}`,
    "remove one of them",
  ],
  [XmlProblem.IriCharacter]: ({ text, shown, otherShown }) => [
    "invalid-iri",
    `the IRI ${otherShown} cannot hold ${text === " " ? "a space" : shown}`,
    text === " " ? "percent-encode it, as %20" : "percent-encode it",
  ],
  [XmlProblem.StrayInIri]: ({ shown, otherShown }) => [
    "invalid-iri",
    `the IRI ${otherShown} holds ${shown}, so other RDF tools may refuse the output`,
    "percent-encode the character, or if this is a URI template, make it a string",
  ],
  [XmlProblem.NoBase]: ({ shown }) => [
    "relative-iri",
    `the relative IRI ${shown} has no base`,
    "give a base with xml:base, or with `baseIRI`",
  ],
  [XmlProblem.RelativeName]: ({ shown }) => [
    "relative-iri",
    `the name ${shown} is not an absolute IRI`,
    "a namespace is never resolved against the base, so write it in full",
  ],
  [XmlProblem.Id]: ({ shown }) => [
    "invalid-name",
    `the ID ${shown} is not an XML name`,
    "begin it with a letter or '_', and go on with those, digits, '-' and '.'",
  ],
  [XmlProblem.RepeatedId]: ({ text, shown }) => [
    "unexpected-token",
    `the rdf:ID ${shown} is used twice`,
    `to say more of the same node, use rdf:about="#${visible(text)}"; otherwise give each its own ID`,
  ],
  [XmlProblem.Language]: ({ shown }) => [
    "invalid-language",
    `${shown} is not a language tag`,
    'write it as in xml:lang="en-GB"',
  ],
  [XmlProblem.Direction]: ({ shown }) => [
    "invalid-language",
    `expected ltr or rtl, found ${shown}`,
    'for no direction, write its:dir=""',
  ],
  [XmlProblem.TaggedType]: ({ shown }) => [
    "invalid-literal",
    `the datatype ${shown} comes from the language tag, and cannot be given`,
    "remove rdf:datatype, as xml:lang is enough",
  ],
  [XmlProblem.UntaggedType]: ({ shown }) => [
    "invalid-literal",
    `the datatype ${shown} needs a language tag`,
    "use xml:lang in place of rdf:datatype",
  ],
  [XmlProblem.Version]: ({ shown }) => [
    "unexpected-token",
    `unknown version of RDF ${shown}`,
    "the versions are 1.1, 1.2-basic and 1.2",
  ],
  [XmlProblem.EmptyTriple]: () => [
    "unexpected-token",
    'expected one statement in rdf:parseType="Triple", found none',
    "give its node element one property",
  ],
  [XmlProblem.CrowdedTriple]: () => [
    "unexpected-token",
    'expected one statement in rdf:parseType="Triple", found more',
    "give it an rdf:Description with one property",
  ],
  [XmlProblem.IgnoredTriple]: () => ["unexpected-token", "a triple term needs RDF 1.2", FOR_VERSION],
  [XmlProblem.IgnoredDirection]: () => ["unexpected-token", "a base direction needs RDF 1.2", FOR_VERSION],
};

const ADVISORY = [
  XmlProblem.BeliedEncoding,
  XmlProblem.IgnoredTriple,
  XmlProblem.IgnoredDirection,
  XmlProblem.StrayInIri,
];

/** Returns `undefined` for a fault that the core words, such as passing a limit. */
export function wordFault(fault: Fault): Wording | undefined {
  const problem: number = fault.problem;
  const { encoding } = fault.circumstances;
  if (problem === Problem.InvalidUtf8 && encoding === "us-ascii") {
    return { code: "invalid-encoding", reason: "expected US-ASCII, found a byte above 0x7F", hint: DECLARE_ENCODING };
  }
  const word = WORDS[problem as XmlProblem];
  if (!word) return undefined;
  const whole = utf8Decoder.decode(fault.text);
  // Only text outside the root may hold a zero of its own, and it has no second text.
  const zero = problem === XmlProblem.OutsideRoot ? -1 : whole.indexOf("\0");
  const [text, other] = zero < 0 ? [whole, ""] : [whole.slice(0, zero), whole.slice(zero + 1)];
  const details = { text, other, shown: quote(text), otherShown: quote(other), detail: fault.expected, encoding };
  const [code, reason, hint] = word(details);
  return { code, reason, hint, isAdvisory: ADVISORY.includes(problem) };
}
