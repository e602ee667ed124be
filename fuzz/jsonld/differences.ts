// The known differences from jsonld.js 9.0. Each is named by its key, and is as narrow as the evidence at hand allows.

import type { Quad } from "ridley";
import type { Rules } from "../differences.js";
import type { Reading } from "../reading.js";

/** `text` has no white space between its tokens. `message` is that of the side that refuses. */
interface Facts {
  readonly text: string;
  readonly message: string;
  /** The reasons of our warnings, joined. */
  readonly warned: string;
}

const MEANINGLESS = /means nothing here/;
const ILL_FORMED_KEY = /stands for (?:the ill-formed IRI|a blank node)/;
/** A keyword as the value of a key that is no keyword, or of one that takes an IRI. */
const KEYWORD_AS_IRI = /"(?:[^@"][^"]*|@id|@type|@vocab|@reverse|@base|)":\[*(?:"[^"]*",)*"@/;
const FREE_VALUE = /is not that of any property/;

const ONLY_JSONLD_JS_REFUSES: Rules<Facts> = {
  "we drop a scalar in @graph with a warning, as the specification allows": ({ message }) =>
    message.includes('"@graph" value must'),
  "jsonld.js expands the value of a keyword that means nothing as a key": ({ warned, text }) =>
    MEANINGLESS.test(warned) || /"@(?:none|json|base|vocab|container|protected|propagate|prefix)":null/.test(text),
  "we keep a value in an id or type map, and jsonld.js refuses it": ({ message, text }) =>
    message.includes("illegal key to value object") && /"@container":[^}]*"@(?:id|type)"/.test(text),
  "jsonld.js refuses a bare reference, or an empty node, in @included": ({ message }) =>
    message.includes("values of @included"),
  "we take a container that repeats a keyword, or is empty": ({ message, text }) =>
    message.includes("@container value must be") && /"@container":\[(?:\]|[^\]]*("@\w+")[^\]]*\1)/.test(text),
  "jsonld.js takes no odd blank node, and nothing that begins with @, as the IRI of a term": ({ message, text }) =>
    /a @context @(?:id|reverse) value must be|invalid scoped context/.test(message) &&
    /"_:a b"|"@id":"@|"[^@"]*":"@/.test(text),
  "jsonld.js checks a definition that the specification ignores": ({ text }) =>
    /"@reverse":"@\w+"|"@ignoreMe"/.test(text),
  "jsonld.js takes __proto__ for a keyword, or for the prototype": ({ text }) => text.includes('"__proto__"'),
};

const ONLY_JSONLD_JS_ACCEPTS: Rules<Facts> = {
  "jsonld.js takes an array as @value": ({ message }) => /^invalid value object value.*an array/.test(message),
  "jsonld.js takes a value in an index map whose term has a scoped context": ({ message, text }) =>
    message.includes("the property of an index") && /"@index":"\w+","@context"/.test(text),
  "jsonld.js drops a scalar in @included, and a stray keyword in @reverse": ({ message }) =>
    /^invalid @included value|@reverse cannot hold @(?:base|container|json|nest|none|pr|vocab)/.test(message),
  "jsonld.js finds no alias of @value in a context that does not propagate": ({ message, text }) =>
    message.startsWith("invalid value object:") && /"@context":\{"\w+":"@value"/.test(text),
  "jsonld.js lets a protected term that has a scoped context be redefined": ({ message, text }) =>
    message.startsWith("protected term redefinition") && /"@protected":true,"@context"/.test(text),
  "RDF has no lone surrogates": ({ message }) => message.includes("the escape of a Unicode character"),
  "jsonld.js unwraps a @context within a context": ({ text, message }) =>
    /"@context":\[?\{.*"@context":/.test(text) &&
    (message.includes("@context cannot be") || /"@context":\[?\{(?:[^{}]|\{[^{}]*\})*"@context"/.test(text)),
  "jsonld.js takes any value of @protected, @propagate or @vocab": ({ message }) =>
    /invalid (?:@protected|@propagate) value|invalid vocab mapping.*'@/.test(message),
  "jsonld.js drops a free list or set before it checks its keys": ({ message }) =>
    message.startsWith("invalid set or list"),
  "jsonld.js takes an array of datatypes": ({ message }) => /^invalid typed value.*an array/.test(message),
  "jsonld.js skips a key with an ill-formed IRI, and all within it": ({ text }) =>
    /"[^"]*[^\w.+:"/#@-][^"]*:[^"]*":|"[^"]*:[^"]* [^"]*":|"\W[^"]*:[^"]*":/.test(text),
  "jsonld.js takes __proto__ for the prototype": ({ text }) => text.includes('"__proto__"'),
};

const OTHER_DATASET: Rules<Facts> = {
  "jsonld.js ignores the scoped context of a term for @nest": ({ text }) =>
    /"@id":"@nest",[^}]*"@context"|"@context":.*\},"@id":"@nest"/.test(text),
  "jsonld.js applies a relative @base twice": ({ text }) => /"@base":"(?![a-z]+:)[^"]/.test(text),
  "jsonld.js makes a list of a @set in a list": ({ text }) => /"@list".*\{"@set":/.test(text),
  "jsonld.js obeys @propagate within an array of contexts": ({ text }) => /"@context":\[.*"@propagate"/.test(text),
  "jsonld.js keeps an IRI with '<' or '>'": ({ warned }) => /the IRI '[^']*[<>]/.test(warned),
  "jsonld.js skips a key with an ill-formed IRI, and all within it": ({ warned }) => ILL_FORMED_KEY.test(warned),
  "jsonld.js keeps an ill-formed language tag": ({ warned }) => warned.includes("the language tag"),
  "jsonld.js makes no graph for a value in a graph container": ({ warned, text }) =>
    /"@container":[^}]*"@graph"/.test(text) &&
    (FREE_VALUE.test(warned) ||
      /has no mapping/.test(warned) ||
      /\{"@language":"\w*"\}|[,[]\{\}/.test(text) ||
      /:\[?\{(?:"@id":"[^"]*")?\}/.test(text)),
  "jsonld.js takes a keyword for an IRI, or makes a node for it": ({ warned, text }) =>
    warned.includes("stands for no IRI") && KEYWORD_AS_IRI.test(text),
  "jsonld.js expands the value of a keyword that means nothing as a key": ({ warned }) => MEANINGLESS.test(warned),
  "jsonld.js takes __proto__ for the prototype": ({ text }) => text.includes('"__proto__"'),
};

/** The name of the known difference that explains a disagreement, if there is one. */
export function explainDifference(source: string, ours: Reading, theirs: Quad[] | Error): string | undefined {
  const refusal = theirs instanceof Error ? theirs.message : undefined;
  const facts = {
    text: JSON.stringify(JSON.parse(source)),
    message: refusal ?? ours.error?.reason ?? "",
    warned: ours.warnings.map(({ reason }) => reason).join("\n"),
  };
  const rules = refusal ? ONLY_JSONLD_JS_REFUSES : ours.error ? ONLY_JSONLD_JS_ACCEPTS : OTHER_DATASET;
  return Object.entries(rules).find(([, applies]) => applies(facts))?.[0];
}
