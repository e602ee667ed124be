// The arguments of `find` and `remove`, and the statements that they match.

import type * as RDF from "@rdfjs/types";
import type { Pattern } from "ridley";
import type { Model } from "ridley/model";
import { type PatternField, passes, testsOf } from "../core/internal/stages.js";
import { doubtAbout } from "../patterns/doubts.js";
import { splitWords } from "./language/words.js";
import { graphOfName } from "./notation.js";
import type { Screen } from "./screen.js";
import type { Workspace } from "./workspace.js";

/** Words that a pattern can begin with, though they could be the short name of a graph. */
const KEYWORD = /^(?:prefix|base|version)$/i;

/** The statements that match, in order. They are those that `ridley filter` would keep. */
export function* matching(model: Model, pattern: Pattern): Generator<RDF.Quad, void> {
  const tests = testsOf(pattern);
  const { subject, predicate, object, graph } = pattern;
  // The index narrows the search by whole terms. A triple term may hold variables, so it is left to the tests.
  const [s, p, o, g] = [subject, predicate, object, graph].map((term) => (isWhole(term) ? term : null));
  for (const quad of model.range("GSPO", s, p, o, g)) if (passes(quad, tests)) yield quad as RDF.Quad;
}

function isWhole(term: PatternField): term is RDF.NamedNode | RDF.BlankNode | RDF.Literal | RDF.DefaultGraph {
  return term?.termType !== undefined && term.termType !== "Variable" && term.termType !== "Quad";
}

/** Says so if the pattern is surely a mistake. */
export function warnOfDoubt(screen: Screen, pattern: Pattern): void {
  const doubt = doubtAbout(pattern);
  if (doubt) screen.note(`warning: the pattern ${doubt}`);
}

/** Reads `GRAPH PATTERN`. A graph at the end of the pattern must be the same one, or a variable. */
export function readGraphAndPattern(workspace: Workspace, text: string): Pattern {
  const [{ text: word = "", start = 0 } = {}] = splitWords(text);
  const graph = workspace.readExistingGraph(word);
  const pattern = workspace.readPattern(text.slice(start + word.length));
  const last = pattern.graph ?? graph;
  if (last.termType === "Variable") return { ...bound(pattern, last, graph), graph };
  if (!isWhole(last) || !last.equals(graph)) throw new Error("the pattern names a second graph");
  return { ...pattern, graph };
}

/** The pattern with `value` in place of `variable`. */
function bound(pattern: Pattern, variable: RDF.Variable, value: RDF.Term): Pattern {
  const replace = (term: PatternField): PatternField => {
    if (term?.termType === "Quad") return { termType: "Quad", ...bound(term, variable, value) };
    return term?.termType === "Variable" && variable.equals(term) ? value : term;
  };
  return { subject: replace(pattern.subject), predicate: replace(pattern.predicate), object: replace(pattern.object) };
}

/** Reads `[GRAPH] PATTERN`. The first word is a graph if there is one of that name, and a pattern follows it. */
export function readSearch(workspace: Workspace, text: string): Pattern {
  try {
    return readGraphAndPattern(workspace, text);
  } catch (error) {
    const [first, ...rest] = splitWords(text).filter((word) => !word.text.startsWith("#"));
    const isGraph = first && rest.length > 2 && graphOfName(first.text) && !KEYWORD.test(first.text);
    if (isGraph) throw error;
    return workspace.readPattern(text);
  }
}
