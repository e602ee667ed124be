// The commands that search, describe and validate.

import type * as RDF from "@rdfjs/types";
import { factory } from "ridley";
import { type Finding, Model, serializeModel, validate } from "ridley/model";
import { PLACES } from "../kinds.js";
import { type Notation, plural } from "../notation.js";
import type { Context } from "./context.js";

type Pattern = Partial<Record<"subject" | "predicate" | "object" | "graph", RDF.Term>>;

/** The statements that match, in order. A variable with a name stands for the same term wherever it is. */
export function* matching(model: Model, pattern: Pattern): Generator<RDF.Quad, void> {
  const terms = PLACES.map((place) => pattern[place]);
  const [subject, predicate, object] = terms.map((term) => (term?.termType === "Variable" ? null : term));
  const twins = PLACES.map((place) => {
    const term = pattern[place];
    const isNamed = term?.termType === "Variable" && term.value !== "";
    return [place, (isNamed && PLACES.find((other) => term.equals(pattern[other]))) || place] as const;
  }).filter(([place, other]) => place !== other);
  for (const quad of model.range("GSPO", subject, predicate, object, pattern.graph)) {
    if (twins.every(([place, other]) => quad[place].equals(quad[other]))) yield quad as RDF.Quad;
  }
}

/** The triples of a subject, and those of the blank nodes that they lead to. */
function description(model: Model, start: RDF.Term, graph: RDF.Term | undefined): Model {
  const found = new Model();
  const seen = new Set(start.termType === "BlankNode" ? [start.value] : []);
  const pending = [start];
  for (const node of pending) {
    for (const { subject, predicate, object } of model.match(node, null, null, graph)) {
      found.add(factory.quad(subject, predicate, object));
      if (object.termType !== "BlankNode" || seen.has(object.value)) continue;
      seen.add(object.value);
      pending.push(object);
    }
  }
  return found;
}

function formatFinding({ file, line, column, quad, message, check }: Finding, notation: Notation): string {
  return `${file && line ? `${file}:${line}:${column}` : notation.triple(quad)}: ${message} [${check}]`;
}

export function addQueryCommands({ workspace, screen, http, register }: Context): void {
  const { model } = workspace;

  const find = async (pattern: Pattern): Promise<void> => {
    const { notation } = workspace;
    function* lines(): Generator<string, void> {
      for (const quad of matching(model, pattern)) {
        yield `${notation.triple(quad)} .${pattern.graph ? "" : ` # ${notation.graph(quad.graph)}`}`;
      }
    }
    if ((await screen.list(lines(), http().signal)) === 0) screen.note("no triples");
  };

  register("triples <graph>", "list the triples of a graph", find);
  register("triples <graph> subject <subject:term>", "those with a subject", find);
  register("triples <graph> predicate <predicate:term>", "those with a predicate", find);
  register("triples <graph> object <object:term>", "those with an object", find);
  register(
    "find [<graph>] <subject:pattern> <predicate:pattern> <object:pattern>",
    "list the triples that match, such as: find ?s a ?class",
    find,
  );

  register("describe [<graph>] <subject>", "show what is said of a resource, as Turtle", async ({ graph, subject }) => {
    const { notation } = workspace;
    const found = description(model, subject, graph);
    if (found.size === 0) return screen.note(`no triples about ${notation.term(subject)}`);
    const text = serializeModel(found, { format: "turtle", prefixes: notation.prefixes, contextual: true });
    await screen.turtle(text.trimStart());
  });

  register(
    "validate [<graph>] [--check <checks>] [--exclude <excluded:checks>]",
    "check against the RDFS and OWL schemas in any graph",
    ({ graph, checks, excluded }) => {
      const findings = validate(model, { graph, checks: checks?.split(","), exclude: excluded?.split(",") });
      const { notation } = workspace;
      for (const finding of findings) screen.print(formatFinding(finding, notation));
      if (findings.length > 0) throw new Error(plural(findings.length, "finding"));
      screen.note("valid");
    },
  );
}
