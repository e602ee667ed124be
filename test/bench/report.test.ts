// What the benchmark publishes, from results that are made up here.

import { expect, test } from "vitest";
import { charted, drawChart } from "../../bench/report/chart.js";
import { insertTables } from "../../bench/report/page.js";

const row = (name, seconds, role = "peer") => ({ name, role, bytes: 1e8, statements: 1, seconds, peakBytes: 5e7 });
const race = (title, own, peer, more = {}) => ({
  title,
  rows: [row("Ridley", [own], "ridley"), row("slow", [100]), row("fast", [peer])],
  verdicts: [{ subject: "Ratio", figure: `${own}×`, value: own, target: "at least 7×", outcome: "missed" }],
  notes: [],
  failures: [],
  ...more,
});
const resultsOf = (layout, ...cases) => ({
  date: "2001-02-03T04:05:06Z",
  hardware: { processor: "A processor", cores: 2, memoryBytes: 1e9 },
  versions: { Node: "20" },
  sections: [{ name: "one", title: "One", layout, cases }],
});
const PAGE = "Before\n<!-- results: one -->\nstale\n<!-- end -->\nAfter";

test.each([
  ["rates", "a | 100 MB | 50 | 1 | 100 | 0.5×"],
  ["times", "a | 100 MB | 2 s, 50 MB | fast | 1 s, 50 MB | 0.5×"],
  ["figures", "One (2 cases) | Ratio | 2× to 10×"],
])("a table of %s shows a loss to the fastest peer, and no target", (layout, line) => {
  const page = insertTables(PAGE, resultsOf(layout, race("b", 10, 20), race("a", 2, 1)));
  expect(page.split("\n")).toContain(line);
  expect(page).toMatch(/^Before\n.*\nAfter$/s);
  expect(page).not.toMatch(/stale|at least|missed/);
});

test("a case that failed is published as its failure, without figures", () => {
  const page = insertTables(PAGE, resultsOf("rates", race("a", 1, 2, { failures: ["fast disagrees."] })));
  expect(page).toContain("FAILED: fast disagrees.");
  expect(page).not.toContain("|");
});

test("results that fill no place, or only part of one, are refused", () => {
  expect(() => insertTables(PAGE.replace("one", "two"), resultsOf("rates"))).toThrow("for any section");
  expect(() => insertTables(PAGE.replace("one", "one two"), resultsOf("rates"))).toThrow("one,two share a place");
});

test("a run of some sections dates its tables, and leaves the others and the setting", () => {
  const others = PAGE.replace("one", "two") + PAGE.replace("one", "setting");
  const page = insertTables(others + PAGE, resultsOf("rates", race("a", 2, 1)));
  expect(page.slice(0, others.length)).toBe(others);
  expect(page.slice(others.length)).toMatch(/\na \| 100 MB .*Measured on 2001-02-03: A processor/s);
});

test("the chart shows the case with the median lead of each task, on one scale", () => {
  const large = [2, 8, 4].map((peer) => charted(race("a", 1, peer), "Large", `lead ${peer}`));
  const chart = drawChart(resultsOf("rates", charted(race("b", 4, 2), "Small", "<data>"), ...large));
  expect(chart.match(/of (lead \d|&lt;data>)/g)).toEqual(["of lead 4", "of &lt;data>"]);
  const widths = Array.from(chart.matchAll(/class="(?:ridley|peer)".*? width="(\d+)"/g), ([, width]) => Number(width));
  expect(widths.map((width) => Math.round((100 * width) / widths[0]))).toEqual([100, 25, 1, 25, 50, 1]);
});
