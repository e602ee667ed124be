// Shows the summary of a document.

import { LIST_NAMES, type ListName } from "../../src/stats/result.js";
import { byId, element } from "./dom.js";
import { formatCount } from "./figures.js";
import type { Finding, List, Ranked, Summary, Update } from "./messages.js";

const TITLES: Record<ListName, string> = {
  predicates: "Predicates",
  classes: "Classes",
  languages: "Languages",
  datatypes: "Datatypes",
  graphs: "Named graphs",
};

const OUTCOMES = { skipped: "Skipped", repaired: "Repaired", kept: "Kept as it is" };

/** A long IRI then wraps after a slash, and not within a word. */
function breakable(text: string): (Node | string)[] {
  return text.split(/(?<=[/#])(?!\/)/).flatMap((part) => [part, element("wbr", "")]);
}

function nameCell(className: string, text: string): HTMLElement {
  return element("td", className, ...breakable(text));
}

function formatLength({ length, isCut }: List<unknown>): string {
  return `${formatCount(length)}${isCut ? "+" : ""}`;
}

/** Says how much of a list is shown, unless all of it is. */
function describeShare(shown: number, all: number): string {
  return shown < all ? `${formatCount(shown)} of ${formatCount(all)}` : "";
}

function showCounts({ statements, subjects, lists }: Summary, errors: number): void {
  const tile = (name: string, figure: string, className = ""): HTMLElement =>
    element("div", "card", element("dt", "note", name), element("dd", className, figure));
  byId("counts").replaceChildren(
    tile("Statements", formatCount(statements)),
    tile("Subjects", (subjects.isEstimate ? "~" : "") + formatCount(subjects.count)),
    ...(["predicates", "classes", "languages"] as const).map((name) => tile(TITLES[name], formatLength(lists[name]))),
    tile("Errors", formatCount(errors), errors > 0 ? "fault" : ""),
  );
}

function findingItem({ line, column, reason, hint, recovery, excerpt, isWarning }: Finding): HTMLElement {
  const place = `Line ${formatCount(line)}, column ${formatCount(column)}`;
  const outcome = element("span", "outcome", recovery ? OUTCOMES[recovery] : "Reading stopped here");
  const item = element(
    "li",
    isWarning ? "warning" : "",
    element("p", "place", element("strong", "fault", isWarning ? `Warning: ${place.toLowerCase()}` : place), outcome),
    element("p", "reason", reason),
  );
  if (excerpt) item.append(element("pre", "", excerpt[0], element("mark", "", excerpt[1]), excerpt[2]));
  if (hint) item.append(element("p", "hint", element("b", "", "Hint: "), hint));
  return item;
}

function showFindings({ findings }: Summary, { errors, warnings }: Update): void {
  byId("errors").hidden = findings.length === 0;
  byId("errors-title").textContent = errors === 0 ? "Warnings" : warnings === 0 ? "Errors" : "Errors and warnings";
  byId("errors-note").textContent = describeShare(findings.length, errors + warnings);
  byId("error-list").replaceChildren(...findings.map(findingItem));
}

/** Makes the card of a list, which is filled later, so that it keeps its focus and its place as the figures change. */
function addCard(id: string, title: string, hasButtons: boolean): void {
  const heading = element("h2", "", `${title} `, Object.assign(element("span", "note"), { id: `${id}-note` }));
  const table = element("table", "", Object.assign(element("tbody", ""), { id }));
  const box = Object.assign(element("div", "scroll", table), { tabIndex: hasButtons ? -1 : 0 });
  const card = element("section", "card", heading, box);
  card.id = `${id}-card`;
  card.ariaLabel = table.ariaLabel = title;
  byId("lists").append(card);
}

function showList<Value>(id: string, list: List<Value>, cells: (name: string, value: Value) => HTMLElement[]): void {
  const { rows, length, isCut } = list;
  byId(`${id}-card`).hidden = length === 0;
  byId(`${id}-note`).textContent = isCut || rows.length < length ? `${rows.length} of ${formatLength(list)}` : "";
  byId(id).replaceChildren(...rows.map(([name, value]) => element("tr", "", ...cells(name, value))));
}

/** Each entry is a button whose value is its pattern. A list is one stop for Tab, and the arrow keys move within it. */
function showRanking(id: ListName, list: List<Ranked>): void {
  const most = list.rows[0]?.[1].count ?? 1;
  const focused = byId(id).querySelector<HTMLButtonElement>(":focus")?.value;
  showList(id, list, (name, { count, pattern }) => {
    const button = element("button", "", ...breakable(name));
    Object.assign(button, { type: "button", value: pattern, title: `Filter by ${name}`, tabIndex: -1 });
    const bar = element("td", "bar", button);
    bar.style.setProperty("--share", `${(100 * count) / most}%`);
    return [bar, element("td", "figure", formatCount(count))];
  });
  const buttons = [...byId(id).querySelectorAll("button")];
  if (buttons[0]) buttons[0].tabIndex = 0;
  buttons.find(({ value }) => value === focused)?.focus({ preventScroll: true });
}

function moveInList(event: KeyboardEvent): void {
  const row = (event.target as Element).closest("tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector("button")?.focus();
}

/** Has `filter` told the pattern of each entry that is chosen from a list. */
export function onEntryChosen(filter: (pattern: string) => void): void {
  byId("lists").addEventListener("click", ({ target }) => {
    const button = (target as Element).closest("button");
    if (button) filter(button.value);
  });
}

function showStatements({ firstStatements, statements }: Summary): void {
  byId("first").hidden = firstStatements.length === 0;
  byId("statements").replaceChildren(
    ...firstStatements.map((row) => element("tr", "", ...row.map((cell) => nameCell(cell.termType, cell.text)))),
  );
  byId("graph-heading").hidden = firstStatements[0]?.length !== 4;
  byId("statements-note").textContent = describeShare(firstStatements.length, statements);
}

export function showReport(summary: Summary, update: Update): void {
  byId("syntax").textContent = summary.syntax ?? "";
  showCounts(summary, update.errors);
  showFindings(summary, update);
  showStatements(summary);
  for (const name of LIST_NAMES) showRanking(name, summary.lists[name]);
  showList("prefixes", summary.prefixes, (name, iri) => [element("td", "prefix", name), nameCell("", iri)]);
  byId("report").hidden = false;
}

export function hideReport(): void {
  byId("syntax").textContent = "";
  byId("report").hidden = byId("errors").hidden = true;
}

for (const name of LIST_NAMES) addCard(name, TITLES[name], true);
addCard("prefixes", "Prefixes", false);
byId("lists").addEventListener("keydown", moveInList);
