// The program that every host runs. It uses each entry that works in a browser, and each binary, with no global that
// Jest's jsdom lacks.

import { ConvertTransform, convert, ParseTransform, parse, parseStream, serialize } from "ridley";
import { formatTurtle } from "ridley/format";
import { jsonLd } from "ridley/jsonld";
import { Forge, Sratom, UridMap } from "ridley/lv2";
import { canonicalize, Model } from "ridley/model";
import * as N3 from "ridley/n3";
import { statistics } from "ridley/stats";
import { parseRdfXml, serializeRdfXml } from "ridley/xml";

const TURTLE = "PREFIX : <a:> :s :p 'é🐢' .";
const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
/** The same statement in N-Triples, compressed. */
const GZIP = bytesOf("H4sIAAAAAAAAA7NJtCq2U7BJtCqwU1A6vPLD/AmLlBT0uAD/Z7wXFwAAAA==");
const BZIP2 = bytesOf(
  "QlpoOTFBWSZTWZ4LhJIAAAVZtIAQUAEAFSAASABAAJAgCABAACAAIamhkPUyeoUwAE0xGWlxsNHCQRKpUvi7kinChITwXCSQ",
);

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const reread = async (source, options) => serialize(await collect(parseStream(source, options)));

async function through({ readable, writable }) {
  const writer = writable.getWriter();
  const [items] = await Promise.all([collect(readable), writer.write(TURTLE), writer.close()]);
  return items;
}

const STEPS = {
  text: () => serialize(parse(TURTLE)),
  blob: () => reread(new Blob([TURTLE])),
  gzip: () => reread([GZIP.slice(0, 9).buffer, GZIP.slice(9), GZIP]),
  cutGzip: () => reread(GZIP.slice(0, -3)).catch(({ name, line }) => [name, line]),
  bzip2: () => reread(BZIP2),
  latin1: () => reread(bytesOf(btoa('<a:s> <a:p> "é" .')), { encoding: "latin1" }),
  convert: async () => reread(convert(TURTLE, { output: { format: "turtle" } })),
  parseTransform: async () => serialize(await through(new ParseTransform())),
  convertTransform: async () => reread(await through(new ConvertTransform())),
  // Long enough for the memory to grow, and for the event loop to be given turns.
  long: async () => (await collect(parseStream(`<a:s> <a:p> 0${", 1".repeat(100_000)} .`))).length,
  error: () => reread("<a:s>\n  <a:p> .").catch(({ name, line, column }) => [name, line, column]),
  model: () => serialize(new Model().loadSync(`${TURTLE} :s :q 1 .`).match(null, parse(TURTLE)[0].predicate)),
  canonical: async () => (await canonicalize(parse("[] <a:p> 'é🐢' ."))).digest,
  xml: async () => serialize(await collect(parseRdfXml(serializeRdfXml(parse(TURTLE))))),
  jsonld: () => reread(serialize(parse(TURTLE), { syntaxes: [jsonLd], format: "jsonld" }), { syntaxes: [jsonLd] }),
  format: () => formatTurtle("<a:s>   <a:p>'é🐢'. # kept"),
  stats: async () => (await statistics(TURTLE)).predicates,
  n3: () => new N3.Writer({ format: "N-Quads" }).quadsToString(new N3.Parser().parse(TURTLE)),
  n3Streams: () =>
    new Promise((resolve, reject) => {
      let text = "";
      const parser = new N3.StreamParser();
      const writer = new N3.StreamWriter({ format: "N-Quads" }).import(parser);
      writer.on("data", (chunk) => {
        text += chunk;
      });
      writer.on("error", reject).on("end", () => resolve(text));
      parser.end(TURTLE);
    }),
  lv2() {
    const urids = new UridMap();
    const sratom = new Sratom(urids);
    return sratom.fromTurtle(sratom.toTurtle(new Forge(urids).string("é🐢").finish())).value;
  },
};

/** The result of each step, or its error, as JSON. */
export async function report() {
  const results = {};
  for (const [name, step] of Object.entries(STEPS)) {
    try {
      results[name] = await step();
    } catch (error) {
      results[name] = `${error}\n${error.stack}`;
    }
  }
  return JSON.stringify(results);
}
