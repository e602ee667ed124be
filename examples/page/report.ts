// Shows the summary of a document.

import type { Format } from "ridley";
import { byId, element } from "./dom.js";
import { formatCount } from "./figures.js";
import type { Distinct, Problem, Summary } from "./messages.js";
import { SYNTAXES } from "./syntaxes.js";

function formatDistinct({ count, isExact }: Distinct): string {
  return `${formatCount(count)}${isExact ? "" : "+"}`;
}

/** Says how much of a list is shown, unless all of it is. */
function describeShare(shown: number, all: number, allText: string = formatCount(all)): string {
  if (all === 0) return "none";
  return shown < all ? `${formatCount(shown)} of ${allText}` : "";
}

function showCounts(summary: Summary, errors: number): void {
  const tile = (name: string, figure: string, className = ""): HTMLElement =>
    element("div", "card", element("dt", "note", name), element("dd", className, figure));
  byId("counts").replaceChildren(
    tile("Statements", formatCount(summary.statements)),
    tile("Literals", formatCount(summary.literals)),
    tile("Predicates", formatDistinct(summary.predicates)),
    tile("Named graphs", formatDistinct(summary.graphs)),
    tile("Errors", formatCount(errors), errors > 0 ? "fault" : ""),
  );
}

/** A hint names options in backquotes. This page has controls for a few, and advice about any other is left out. */
function inPageTerms(hint: string): string {
  const worded = hint
    .replace("`baseIRI`", "“Base IRI”")
    .replace("`lax`", "“Go on past errors”")
    .replace(/`format: "(turtle|trig|ntriples|nquads)"`/, (_, name: Format) => `the syntax ${SYNTAXES[name].title}`);
  return worded.includes("`") ? (/^[^`]*(?=: )/.exec(worded)?.[0] ?? "") : worded;
}

function problemItem({ line, column, reason, hint, recovery, excerpt }: Problem): HTMLElement {
  const place = element("strong", "fault", `Line ${formatCount(line)}, column ${formatCount(column)}`);
  const remarks = element("span", "note", [hint && inPageTerms(hint), recovery].filter(Boolean).join(" · "));
  const item = element("li", "", element("p", "", place, ` ${reason} `, remarks));
  if (excerpt) item.append(element("pre", "", excerpt[0], element("mark", "", excerpt[1]), excerpt[2]));
  return item;
}

function showPredicates({ commonestPredicates, predicates }: Summary): void {
  const most = commonestPredicates[0]?.[1] ?? 1;
  const rows = commonestPredicates.map(([name, count]) => {
    const row = element("tr", "", element("td", "bar", name), element("td", "figure", formatCount(count)));
    row.style.setProperty("--share", `${(100 * count) / most}%`);
    return row;
  });
  byId("predicates").replaceChildren(...rows);
  byId("predicates-note").textContent = predicates.isExact
    ? describeShare(rows.length, predicates.count)
    : `among the first ${formatCount(predicates.count)}`;
}

function showPrefixes({ firstPrefixes, prefixes }: Summary): void {
  byId("prefixes").replaceChildren(
    ...firstPrefixes.map(([name, iri]) =>
      element("tr", "", element("td", "prefix", `${name}:`), element("td", "", iri)),
    ),
  );
  byId("prefixes-note").textContent = describeShare(firstPrefixes.length, prefixes.count, formatDistinct(prefixes));
}

function showStatements({ firstStatements, statements }: Summary): void {
  byId("statements").replaceChildren(
    ...firstStatements.map((row) => element("tr", "", ...row.map((cell) => element("td", cell.termType, cell.text)))),
  );
  byId("graph-heading").hidden = firstStatements[0]?.length !== 4;
  byId("statements-note").textContent = describeShare(firstStatements.length, statements);
}

export function showReport(summary: Summary, errors: number): void {
  showCounts(summary, errors);
  byId("errors").hidden = errors === 0;
  byId("errors-note").textContent = describeShare(summary.firstProblems.length, errors);
  byId("error-list").replaceChildren(...summary.firstProblems.map(problemItem));
  showPredicates(summary);
  showPrefixes(summary);
  showStatements(summary);
  byId("report").hidden = false;
}

export function hideReport(): void {
  byId("report").hidden = true;
}
