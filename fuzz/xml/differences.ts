// The known differences from rdfxml-streaming-parser 3.3 and rapper 2.0. Each is named by its key, and is as narrow as
// the evidence at hand allows.

import type { ParseError } from "ridley";
import type { Rules } from "../differences.js";

/** What a document must show for a reference to read it otherwise, and the statements that may then differ. */
type Misreading = readonly [document: RegExp, statement: RegExp];

export interface Differences {
  /** `message` is that of the reference. */
  readonly refuses: Rules<{ text: string; message: string }>;
  readonly accepts: Rules<{ text: string; error: ParseError }>;
  readonly misreads: Record<string, Misreading>;
}

const ANY = /./s;
const LITERAL = /"/;
const REIFICATION = /#(?:Statement|subject|predicate|object|reifies)>/;
const OTHER_PARSE_TYPE = /parseType\s*=\s*(["'])(?!(?:Resource|Collection|Triple|Literal)\1)/;
const RDF_12 = /:(?:annotation|version|dir)|"Triple"/;
const SPACED_NAMESPACE = /xmlns[^=\s]*="(?:\ufeff|[^"]*\ufeff\s*")/;
const UNQUALIFIED = /\s(?:about|ID|resource|parseType|type)\s*=/;
const ROOT_NODE = /^(?!.*<(?:rdf:)?RDF\s)|<[\w:]+[^<>]*\sxmlns:rdf=.*<rdf:RDF/s;

const because =
  (reason: RegExp, document = ANY) =>
  ({ text, error }: { text: string; error: ParseError }): boolean =>
    reason.test(error.reason) && document.test(text);
const saying =
  (words: RegExp, document = ANY) =>
  ({ text, message }: { text: string; message: string }): boolean =>
    words.test(message) && document.test(text);

/** What both accept, though it is not valid. */
const LENIENCIES: Differences["accepts"] = {
  "it drops text and elements that have no place": because(/cannot hold the text|^expected the end of/),
  "it takes or ignores names with no namespace": because(/has no namespace|is not an absolute IRI|^expected RDF\/XML/),
  "it does not check IRIs": ({ error }) => error.code === "invalid-iri",
  "it does not check language tags": ({ error }) => error.code === "invalid-language",
  "it takes some reserved or rival names": because(/cannot have|^expected a (?:node|property) element/),
};

const SCHEMES: Differences["misreads"] = {
  "it takes any text before a colon for a scheme": [
    /(?:=|<!ENTITY \w+ )"(?!&e;|[a-z][a-z\d+.-]*:)[^"/]*(?::|&e;)/i,
    ANY,
  ],
};

export const OF_STREAMING_PARSER: Differences = {
  refuses: {
    "it takes no other parse type for Literal": saying(ANY, OTHER_PARSE_TYPE),
    "it misreads declarations, and entities that are empty or hold quotes": saying(/undefined entity/, /<!ENTITY/),
    "it trims U+FEFF from a namespace": saying(ANY, SPACED_NAMESPACE),
    "it takes any text before a colon for the scheme of a base": saying(
      /^Found invalid baseIRI/,
      /xml:base="[^":/]*[#?][^"]*:/,
    ),
    "it refuses a middle dot in an ID": saying(/^Not a valid NCName: .*·/),
    "it wants rdf:nodeID before the properties": saying(/^Found both non-rdf:\* property attributes and rdf:nodeID/),
    "it resolves no rdf:type": saying(/^Invalid RDF\/XML IRI|^Invalid IRI/, /type\s*=/),
    "it checks what a triple term holds where there is no version": saying(
      ANY,
      /^(?:(?!.*version="1\.2")|(?=.*version="1\.1")).*"Triple"/s,
    ),
  },
  accepts: {
    "it takes a document that is cut short": ({ error }) => error.code === "unexpected-end",
    "it is given text, with U+FFFD for bad bytes": ({ error }) => error.code === "invalid-encoding",
    "it takes a local name that is no name": because(/expected a name/, /:(?![a-z_/])/i),
    ...LENIENCIES,
    "it takes all up to a semicolon, or the end, for a reference": because(
      /^malformed XML|^expected a reference/,
      /&(?!#?\w+;)/,
    ),
    "it counts the statements of a triple term at an end tag, which it never reaches": because(
      /^expected one statement in rdf:parseType="Triple", found more/,
      /^(?!.*<\/rdf:RDF>)|&[^;]*$/s,
    ),
    "it does not check the ID of a root node, or of an annotation": because(/not an XML name|used twice/),
    "it takes a tag within the DOCTYPE": because(/^malformed XML/, /<!DOCTYPE[^\]]*<\w/),
    "it does not read the DOCTYPE": ({ text, error }) =>
      /<!DOCTYPE/.test(text) &&
      (/entity/.test(error.reason) ||
        text.lastIndexOf("]") >= Buffer.from(text).toString("utf8", 0, error.offset).length - 1 ||
        !/<(?![!?])[\w:]+\s+xmlns/.test(Buffer.from(text).toString("utf8", 0, error.offset))),
  },
  misreads: {
    "it reifies too much or too little": [/(?:ID|annotation\w*)\s*=/, REIFICATION],
    "its XML literals are not canonical": [/"Literal"/, /#XMLLiteral>/],
    "it keeps only the last piece of a text": [/<!--|<!\[CDATA|>[^<]*<\?/, LITERAL],
    "it applies a language only to the attributes after it": [/=[^<>]*\s(?:xml:lang|its:dir|rdf:version)/, LITERAL],
    "it takes rdf:type on a property for a literal": [/rdf:type\s*=/, /#type>/],
    "it takes version 1.1 for 1.2": [/rdf:version="1\.1"/, ANY],
    "it takes no other parse type for Literal": [OTHER_PARSE_TYPE, ANY],
    "it ignores attributes with no namespace": [UNQUALIFIED, ANY],
    "it ignores the attributes of a root node": [ROOT_NODE, ANY],
    "it ignores the attributes of an RDF that is not RDF's": [
      /<rdf:RDF(?![^>]*xmlns:rdf="http:\/\/www\.w3\.org\/1999\/02\/22-rdf-syntax-ns#")/,
      ANY,
    ],
    "it removes dot segments from an absolute IRI": [/="[a-z]+:[^"]*\/\.\.?[/"]/, ANY],
    "it departs from RFC 3986 for a base with no slashes after its scheme": [/xml:base="[a-z]+:(?!\/\/)/, ANY],
    "it keeps the dot segments of a reference against a base with no path": [
      /xml:base="[a-z]+:\/\/[^"/?#]*["?#].*="\.\.\//s,
      ANY,
    ],
    "it drops a dot that begins a segment": [/="(?:[^"]*\/)?\.(?!\.?[/"])/, ANY],
    "it trims U+FEFF from a namespace": [SPACED_NAMESPACE, ANY],
    ...SCHEMES,
    "it expands no reference within an entity": [/<!ENTITY[^>]*&/, /&|é|example\.org\/[^/>]*[sT]>/],
    "it ignores a base on a property, or after another attribute": [/<(?!rdf:RDF)[^<>]*xml:base/, ANY],
  },
};

export const OF_RAPPER: Differences = {
  refuses: {
    "it knows no RDF 1.2": saying(/[Pp]roperty attributes|rdf:parseType/, RDF_12),
    "it refuses a namespace that begins with RDF's": saying(/RDF namespace URI is a prefix/),
    "we check only the declarations that bear on the graph": saying(
      /XML parser error/,
      /<!(?:ELEMENT|ATTLIST)|"[^"]*%/,
    ),
    "we do not look into a triple term where there is no version": saying(ANY, /"Triple"/),
    "its names are those of XML's fourth edition": saying(/Illegal rdf:\w+ value '[^']*\ufeff/),
    "it wants Unicode's composed form": saying(/Normal Form C/),
    "it trims a parse type": saying(ANY, OTHER_PARSE_TYPE),
  },
  accepts: {
    ...LENIENCIES,
    "it knows no RDF 1.2": because(/Triple|ltr or rtl|version of RDF|XML name/, RDF_12),
    "it tidies the spaces of every attribute": because(/^(?:the ID )?'(?: [^']*|[^']* )' is not/),
    "it only warns of some faults of namespaces and declarations": because(
      /unbound prefix|cannot be|a version|encoding/,
    ),
  },
  misreads: {
    "it knows no RDF 1.2": [RDF_12, ANY],
    "its XML literals are not canonical": [/parseType/, /#XMLLiteral>/],
    "it gives no language to attributes": [/xml:lang/, LITERAL],
    "it tidies the spaces of every attribute": [/=\s*(?:"[^"]*[\s&]|'[^']*[\s&])/, LITERAL],
    "it trims a parse type": [OTHER_PARSE_TYPE, ANY],
    "it doubles a backslash in an IRI, which N-Triples does not allow": [/="[^"]*\\/, /<[^<>]*(?:\\|%5C%5C)/],
    "it writes labels that N-Triples lacks": [/nodeID="[^"]*(?:\."|[^ -~])/, ANY],
    ...SCHEMES,
  },
};
