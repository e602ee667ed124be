// The published tables: a line for each case, and no targets. The terminal and the JSON have every row and verdict.

import { leadCell } from "./cells.js";
import { formatBytes, formatNumber, formatSeconds, MB, median, rate, ridleyOf, rivalsOf, rowOf } from "./figures.js";
import { list, table } from "./markdown.js";
import type { Case, Layout, Row, SectionResult, Verdict } from "./results.js";

function inputOf({ rows: [row] }: Case): string {
  return row?.bytes ? formatBytes(row.bytes) : "";
}

function peakCell(rows: (Row | undefined)[]): string {
  const peaks = rows.flatMap((row) => row?.peakBytes ?? []);
  return peaks.length > 0 ? formatBytes(Math.max(...peaks)) : "";
}

/** Neighbouring cases share a table if the sides of one are among those of the other. */
function groupBySides(cases: Case[]): { sides: string[]; cases: Case[] }[] {
  const groups: { sides: string[]; cases: Case[] }[] = [];
  for (const result of cases) {
    const sides = result.rows.map(({ name }) => name);
    const last = groups.at(-1);
    const most = last && last.sides.length > sides.length ? last.sides : sides;
    if (last && [...sides, ...last.sides].every((side) => most.includes(side))) {
      last.sides = most;
      last.cases.push(result);
    } else {
      groups.push({ sides, cases: [result] });
    }
  }
  return groups;
}

function ratesTables(all: Case[]): string[] {
  return groupBySides(all).flatMap(({ sides, cases }) => {
    const rateCell = (row: Row | undefined): string => (row ? formatNumber(rate(row) / MB) : "");
    const withLead = cases.some((result) => leadCell(result)) ? (cell: string): string[] => [cell] : (): string[] => [];
    const lines = cases.map((result) => [
      result.title,
      inputOf(result),
      ...sides.map((side) => rateCell(rowOf(result, side))),
      ...withLead(leadCell(result)),
    ]);
    const peaks = sides.map((side) => peakCell(cases.map((result) => rowOf(result, side))));
    return table(
      ["Speed in MB/s", "Input", ...sides, ...withLead("Lead")],
      [...lines, ["Peak memory", "", ...peaks, ...withLead("")]],
    );
  });
}

function timesTable(cases: Case[]): string[] {
  const cost = (row: Row | undefined): string =>
    row ? [formatSeconds(median(row.seconds)), peakCell([row])].filter(Boolean).join(", ") : "";
  const lines = cases.map((result) => {
    const [rival] = rivalsOf(result);
    return [result.title, inputOf(result), cost(ridleyOf(result)), rival?.name ?? "", cost(rival), leadCell(result)];
  });
  return table(["Work", "Input", "Ridley: time, memory", "Peer", "Peer: time, memory", "Lead"], lines, [0, 3]);
}

function describeRange(verdicts: Verdict[]): string {
  const figures = verdicts
    .toSorted((left, right) => (left.value ?? 0) - (right.value ?? 0))
    .map(({ figure }) => figure);
  return [...new Set([figures[0], figures.at(-1)])].join(" to ");
}

/** A line for each measure, with its range over the cases of a section, or over the variants within one case. */
function figuresLines({ title: sectionTitle }: SectionResult, cases: Case[]): string[][] {
  const measures = new Map<string, { subject: string; titles: Set<string>; verdicts: Verdict[] }>();
  for (const { title, verdicts } of cases) {
    for (const verdict of verdicts.filter(({ outcome }) => outcome !== "not measured")) {
      const { subject, variant } = verdict;
      const key = variant === undefined ? subject : `${subject} ${title}`;
      const measure = measures.get(key) ?? { subject, titles: new Set(), verdicts: [] };
      measure.titles.add(title);
      measure.verdicts.push(verdict);
      measures.set(key, measure);
    }
  }
  return Array.from(measures.values(), ({ subject, titles, verdicts }) => [
    titles.size === 1 ? [...titles].join() : `${sectionTitle} (${titles.size} cases)`,
    subject,
    describeRange(verdicts),
  ]);
}

function estimateTable({ estimate, failures }: Case): string[] {
  return estimate && failures.length === 0 ? table(estimate.headings, estimate.lines) : [];
}

/** Each remark once, after the titles of its cases unless it holds for all. */
function remarks(cases: Case[]): string[] {
  const titles = new Map<string, string[]>();
  for (const { title, notes, failures } of cases) {
    for (const remark of [...failures.map((failure) => `FAILED: ${failure}`), ...notes]) {
      titles.set(remark, [...(titles.get(remark) ?? []), title]);
    }
  }
  return Array.from(titles, ([remark, of]) => (of.length === cases.length ? remark : `${of.join("; ")}: ${remark}`));
}

/** A case that failed has no figures here, only its failures. */
export function tablesOf(sections: SectionResult[]): string[] {
  const casesIn = (section: SectionResult, wanted: Layout): Case[] =>
    section.cases.filter(
      ({ layout = section.layout, rows, failures }) => layout === wanted && rows.length > 0 && failures.length === 0,
    );
  return [
    ...ratesTables(sections.flatMap((section) => casesIn(section, "rates"))),
    ...timesTable(sections.flatMap((section) => casesIn(section, "times"))),
    ...table(
      ["Work", "Measure", "Figure"],
      sections.flatMap((section) => figuresLines(section, casesIn(section, "figures"))),
      [0, 1],
    ),
    ...sections.flatMap(({ cases }) => cases.flatMap(estimateTable)),
    ...list(remarks(sections.flatMap(({ cases }) => cases))),
  ];
}
