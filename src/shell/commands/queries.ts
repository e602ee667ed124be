// The commands that search, describe and validate.

import { factory, type Pattern } from "ridley";
import { type Finding, Model, serializeModel, validate } from "ridley/model";
import { plural } from "../../io/messages/diagnostics.js";
import { descriptionOf } from "../../model/internal.js";
import type { Notation } from "../notation.js";
import { matching, readSearch, warnOfDoubt } from "../patterns.js";
import type { Context } from "./context.js";

function formatFinding({ file, line, column, quad, message, check }: Finding, notation: Notation): string {
  return `${file && line ? `${file}:${line}:${column}` : notation.triple(quad)}: ${message} [${check}]`;
}

export function addQueryCommands({ workspace, screen, http, register }: Context): void {
  const { model } = workspace;

  const find = async (pattern: Pattern): Promise<void> => {
    const { notation } = workspace;
    warnOfDoubt(screen, pattern);
    const namesGraph = pattern.graph && pattern.graph.termType !== "Variable";
    function* lines(): Generator<string, void> {
      for (const quad of matching(model, pattern)) {
        yield `${notation.triple(quad)} .${namesGraph ? "" : ` # ${notation.graph(quad.graph)}`}`;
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
    (text) => readSearch(workspace, text),
  );

  register("describe [<graph>] <subject>", "show what is said of a resource, as Turtle", async ({ graph, subject }) => {
    const { notation } = workspace;
    const found = new Model();
    // Turtle has no graphs, so the triples of all are merged.
    for (const quad of descriptionOf(model, subject, graph))
      found.add(factory.quad(quad.subject, quad.predicate, quad.object));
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
