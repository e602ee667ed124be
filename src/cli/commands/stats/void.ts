// Statistics as a VoID description: https://www.w3.org/TR/void/

import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { Model } from "ridley/model";
import { ReadOption } from "../../../core/internal/records.js";
import { COMMON_PREFIXES, TermPrinter } from "../../../core/internal/terms.js";
import { withOutputSyntax } from "../../../io/open/syntaxes.js";
import type { Output } from "../../../io/output/output.js";
import { printModel } from "../../../model/internal.js";
import { DISTINCT_NAMES, type Statistics } from "../../../stats/result.js";
import type { Settings } from "../../shared/flags/settings.js";

const { blankNode, literal, namedNode, quad, variable } = factory;
const { rdf, rdfs, xsd } = COMMON_PREFIXES;
const VOID = "http://rdfs.org/ns/void#";
/** VoID has no words for languages and datatypes, which this extension adds, or for graphs, which SPARQL's has. */
const EXTENSION = "http://ldf.fi/void-ext#";
const SERVICE = "http://www.w3.org/ns/sparql-service-description#";

/** For each list: what leads to a partition, what names its subject matter, and what gives its size. */
const PARTITIONS = [
  ["predicates", `${VOID}propertyPartition`, `${VOID}property`, `${VOID}triples`],
  ["classes", `${VOID}classPartition`, `${VOID}class`, `${VOID}entities`],
  ["languages", `${EXTENSION}languagePartition`, `${EXTENSION}language`, `${VOID}triples`],
  ["datatypes", `${EXTENSION}datatypePartition`, `${EXTENSION}datatype`, `${VOID}triples`],
] as const;

type Properties = Record<string, RDF.Quad_Object | number>;

function describe(result: Statistics, hasMemberCounts: boolean, termOf: (key: string) => RDF.Quad_Object): Model {
  const model = new Model();
  let nodes = 0;
  const add = (subject: RDF.BlankNode, properties: Properties): RDF.BlankNode => {
    for (const [predicate, value] of Object.entries(properties)) {
      const object = typeof value === "number" ? literal(String(value), namedNode(`${xsd}integer`)) : value;
      model.add(quad(subject, namedNode(predicate), object));
    }
    return subject;
  };
  const node = (properties: Properties): RDF.BlankNode => add(blankNode(`part${++nodes}`), properties);
  const dataset = blankNode("dataset");
  const say = (predicate: string, value: Properties[string]): unknown => add(dataset, { [predicate]: value });

  say(`${rdf}type`, namedNode(`${VOID}Dataset`));
  say(`${VOID}triples`, result.statements);
  for (const name of DISTINCT_NAMES) say(VOID + name, result[name]);
  if (!result.cut.includes("predicates")) say(`${VOID}properties`, Object.keys(result.predicates).length);
  if (!result.cut.includes("classes")) say(`${VOID}classes`, Object.keys(result.classes).length);
  for (const name of result.estimated) say(`${rdfs}comment`, literal(`void:${name} is an estimate.`, "en"));
  for (const name of result.cut) {
    say(`${rdfs}comment`, literal(`The list of ${name} was cut: some are missing, and counts may be too low.`, "en"));
  }
  if (!hasMemberCounts)
    say(`${rdfs}comment`, literal("void:entities is left out: there are too many to tell apart.", "en"));
  for (const [list, link, topic, size] of PARTITIONS) {
    for (const [key, count] of Object.entries(result[list])) {
      const sizes = list === "classes" && !hasMemberCounts ? {} : { [size]: count };
      say(link, node({ [topic]: list === "languages" ? literal(key) : termOf(key), ...sizes }));
    }
  }
  const graphs = Object.entries(result.graphs);
  for (const [key, count] of graphs.some(([key]) => key) ? graphs : []) {
    const graph = node({ [`${VOID}triples`]: count });
    const name = key.startsWith("_:") ? {} : { [`${SERVICE}name`]: termOf(key) };
    if (key) say(`${SERVICE}namedGraph`, node({ ...name, [`${SERVICE}graph`]: graph }));
    else say(`${SERVICE}defaultGraph`, graph);
  }
  return model;
}

/** `hasMemberCounts` says that the counts of the classes are those of distinct subjects, as `void:entities` needs. */
export async function writeVoid(
  result: Statistics,
  hasMemberCounts: boolean,
  prefixes: ReadonlyMap<string, string>,
  { write, writeExtras, readBits }: Settings,
  output: Output,
): Promise<void> {
  if (!write) return;
  const hasVariables = (readBits & ReadOption.Variables) !== 0;
  const model = describe(result, hasMemberCounts, (key) =>
    hasVariables && key[0] === "?" ? variable(key.slice(1)) : namedNode(key),
  );
  const usable = new TermPrinter([...prefixes, ["void", VOID], ["void-ext", EXTENSION], ["sd", SERVICE]]).prefixes;
  for (const [name, iri] of usable) model.prefixes.set(name, iri);
  const options = await withOutputSyntax({ ...write, format: write.format ?? "turtle" });
  for (const _ of printModel(model, output.write, options, writeExtras)) await output.backlog();
}
