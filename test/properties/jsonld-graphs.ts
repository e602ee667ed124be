// Makes JSON-LD graphs of many members. Most are plain, and the rest come as near to being plain as they can.

import type { Random } from "../../fuzz/random.js";
import { RDF_NS, XSD } from "../support/notation.js";

const TERMS = {
  ex: "http://e/",
  é: "http://é/",
  http: "http://not-a-scheme/",
  word: "http://e/no-prefix",
  stray: "http://e/{x}/",
  blank: "_:n",
  xsd: XSD,
  id: "@id",
  type: "@type",
  value: "@value",
  nothing: null,
  ref: { "@id": "ex:ref", "@type": "@id" },
  term: { "@id": "ex:term", "@type": "@vocab" },
  date: { "@id": "ex:date", "@type": "xsd:date" },
  text: { "@id": "ex:text", "@type": "xsd:string" },
  none: { "@id": "ex:none", "@type": "@none" },
  tagged: { "@id": "ex:tagged", "@type": `${RDF_NS}langString` },
  json: { "@id": "ex:json", "@type": "@json" },
  de: { "@id": "ex:de", "@language": "de-CH" },
  bare: { "@id": "ex:bare", "@language": null, "@direction": null },
  bad: { "@id": "ex:bad", "@language": "a b" },
  rtl: { "@id": "ex:rtl", "@language": "ar", "@direction": "rtl" },
  set: { "@id": "ex:set", "@container": "@set" },
  list: { "@id": "ex:list", "@container": "@list" },
  map: { "@id": "ex:map", "@container": "@language" },
  of: { "@reverse": "ex:of" },
};
const SCOPED = { Scoped: { "@id": "ex:Scoped", "@context": { ex: "http://other/" } } };
const SETTINGS = [{}, {}, { "@vocab": "http://v/" }, { "@language": "EN" }, SCOPED, { "@base": "http://b/" }];
const RARE_SETTINGS = [{ "@direction": "ltr" }, { "@propagate": false }, { ex: `http://e/${"é".repeat(300)}/` }];
const LONG = "x".repeat(600);

/** Each pair has the common choices and then the rare ones, as the source of JSON. */
const KEYS = [
  "ex:p|ex:q|é:é|http://e/p|a:b|de|bare|set|none",
  String.raw`ref|term|date|text|ex:\u0070|p|nothing|tagged|json|bad|rtl|list|map|of|Scoped|stray:p|blank|ex:a#b#c|@id|id|type|@value|@language|@index|@graph|@list|@included|@x||ex:${LONG}`,
];
const IRIS = [
  "ex:a|ex:b|ex:é|é:a|http://e/a|urn:a|_:a|_:b1|_:b7",
  String.raw`ex:|ex:/a|ex://a|http:a|word:a|stray:a|blank:a|nothing:a|a|:a|:a:b||1:a|1://a|a:b://c|ex:a b|ex:<|ex:>|ex:^|ex:}|ex:\u0061|ex:\/|_:|_:é/|_:${LONG}|@id|@a:b|Scoped|ex:${LONG}`,
];
const DATATYPES = ["xsd:date|xsd:string|a:t", `${RDF_NS}langString|@json|stray:t|_:t|t|Scoped|xsd:double`];
const TAGS = ["en|de-CH", String.raw`|a b|toolongatag|\u0065n`];
const TEXTS = [
  String.raw`|a|a run of some twenty bytes|é|日|😀|\n\t\r\b\f|\"|\\|\/|\u00e9|\u65E5|\u0000|\ud83d\uDE00|\uFFFF`,
  String.raw`${"\n|\t|\x7f"}|\x|\ud800|\udc00\udc00|\u12|${LONG}`,
];
const WORDS = ["0|7|-12|true|false|null|123456789012345", "-0|1.5|1.0|1e3|12345678901234567890|01|-|nul|truer|falsy"];
const COMMAS = [",|, |,\n\t|,\r\n", " ,|,/* */|,// note\n||,,"];

/** `rarity` is how many choices there are for each rare one. */
export function makeGraph(random: Random, members: number, rarity: number): string {
  const pick = (choices: string[]) => random.pick(choices[random.oneIn(rarity) ? 1 : 0].split("|"));
  const quoted = (choices: string[]) => `"${pick(choices)}"`;
  const text = () => `"${pick(TEXTS)}${pick(TEXTS)}"`;
  const joined = (parts: string[]) => parts.reduce((all, part) => (all ? all + pick(COMMAS) + part : part), "");
  const some = (make: () => string) =>
    random.oneIn(3) ? `[${joined(Array.from({ length: random.below(4) }, make))}]` : make();
  const entry = (key: string, source: string) => `"${key}":${random.pick(["", " "])}${source}`;
  const object = (entries: string[]) => {
    if (random.oneIn(rarity)) entries.push(entry(pick(KEYS), text()));
    return `{${joined(random.oneIn(3) ? entries.reverse() : entries)}${random.pick(["", "\n"])}}`;
  };
  const value = (depth: number): string =>
    random.pick([
      text,
      () => quoted(IRIS),
      () => pick(WORDS),
      () => (depth < 3 ? node(depth + 1) : "{}"),
      () => object([entry("@value", random.oneIn(rarity) ? pick(WORDS) : text()), entry("type", quoted(DATATYPES))]),
      () => object([entry("value", text()), entry("@language", quoted(TAGS))]),
      () => (random.oneIn(rarity) ? `[${text()}]` : object([entry("@value", text())])),
    ])();
  const node = (depth: number): string => {
    const keys = new Set(Array.from({ length: random.below(4 - depth) + (depth ? 0 : 1) }, () => pick(KEYS)));
    const entries = [...keys].map((key) =>
      entry(
        key,
        some(() => value(depth)),
      ),
    );
    const iri = () => quoted(random.oneIn(rarity) ? IRIS : DATATYPES);
    if (random.oneIn(3)) entries.push(entry("@type", some(iri)));
    if (random.oneIn(4))
      entries.push(
        entry(
          random.pick(["ref", "date", "text"]),
          some(() => quoted(IRIS)),
        ),
      );
    if (random.oneIn(8)) entries.push(entry("term", some(iri)));
    if (!random.oneIn(4)) entries.unshift(entry("@id", quoted(IRIS)));
    return object(entries);
  };
  const context = { ...TERMS, ...random.pick(random.oneIn(8) ? RARE_SETTINGS : SETTINGS) };
  const name = random.pick(["", "", '"@id": "ex:g", ', '"@id": "_:g", ', '"ex:p": 1, ', '"@id": "a b", ']);
  const graph = joined(Array.from({ length: members }, () => node(0)));
  return `{"@context": ${JSON.stringify(context)}, ${name}"@graph": [\n${graph}\n]}\n`;
}
