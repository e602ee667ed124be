// Real jobs of packages that depend on `n3`, on local data. Each gives `quads`, a written `text`, or another `value`.

import { createReadStream, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";

const BASE = "http://example.org/base/";
const RULES = "PREFIX : <a:> :tom a :Cat . { ?x a :Cat } => { ?x a :Animal } .";
const SHAPES =
  'BASE <http://example.org/s/> PREFIX ex: <v#> shape <Cat> -> ex:Cat { ex:name xsd:string [1..1] pattern="^[A-Z]" . }';

/** The `n3` that a dependent gets. This folder has none of its own. */
export const n3 = () => createRequire(createRequire(import.meta.url).resolve("shaclc-parse"))("n3");

const collect = (stream) =>
  new Promise((resolve, reject) => {
    const items = [];
    stream
      .on("data", (item) => items.push(item))
      .on("error", reject)
      .on("end", () => resolve(items));
  });

async function parse(source, contentType) {
  const { rdfParser } = await import("rdf-parse");
  return rdfParser.parse(source, { contentType, baseIRI: BASE });
}

async function serialize(quads, contentType) {
  const { rdfSerializer } = await import("rdf-serialize");
  return text(rdfSerializer.serialize(quads, { contentType }));
}

/** Each is given the path of a Turtle file. */
export const JOBS = {
  "rdf-parse": async (file) => ({ quads: await collect(await parse(createReadStream(file), "text/turtle")) }),

  "rdf-serialize": async (file) => ({
    text: await serialize(await parse(createReadStream(file), "text/turtle"), "application/trig"),
  }),

  async "@rdfjs/parser-n3"(file) {
    const { default: Parser } = await import("@rdfjs/parser-n3");
    return { quads: await collect(new Parser({ baseIRI: BASE }).import(createReadStream(file))) };
  },

  async "@comunica/query-sparql-file"(file) {
    const { QueryEngine } = await import("@comunica/query-sparql-file");
    const query = "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p ORDER BY ?p";
    const rows = await (await new QueryEngine().queryBindings(query, { sources: [file] })).toArray();
    return { value: rows.map((row) => [row.get("p").value, row.get("n").value]) };
  },

  async "@inrupt/solid-client"(file) {
    const solid = await import("@inrupt/solid-client");
    const response = new Response(readFileSync(file), { headers: { "content-type": "text/turtle" } });
    Object.defineProperty(response, "url", { value: BASE });
    const dataset = await solid.getSolidDataset(BASE, { fetch: async () => response });
    const thing = solid
      .buildThing({ url: `${BASE}#new` })
      .addInteger(`${BASE}#age`, 7)
      .build();
    const changed = solid.setThing(dataset, thing);
    return { quads: [...solid.toRdfJsDataset(changed)], text: await solid.solidDatasetAsTurtle(changed) };
  },

  "rdf-parse, of Notation3": async () => ({ quads: await collect(await parse(Readable.from([RULES]), "text/n3")) }),

  // shaclc-parse calls the parser's private methods, and shaclc-write extends `Store`.
  async "rdf-parse and rdf-serialize, of SHACL's compact syntax"() {
    const quads = await collect(await parse(Readable.from([SHAPES]), "text/shaclc"));
    return { quads, value: await serialize(Readable.from(quads), "text/shaclc") };
  },

  async "the reasoner"() {
    const { Parser, Reasoner, Store } = n3();
    const quads = new Parser({ format: "N3" }).parse(RULES);
    const store = new Store(quads.slice(0, 1));
    new Reasoner(store).reason(new Store(quads));
    return { quads: [...store] };
  },

  async "the lexer, tokens, and a parser with another grammar"() {
    const { Lexer, Parser } = n3();
    class Mirror extends Parser {
      _resolveIRI(iri) {
        return `${iri}!`;
      }
    }
    const tokens = new Lexer().tokenize("<a:s> 1").map(({ type }) => type);
    new Parser().parse("<a:s> a 1 .", { onToken: ({ type }) => tokens.push(type) });
    return { quads: new Mirror().parse("<a:s> <a:p> <a:o> ."), value: tokens };
  },
};
