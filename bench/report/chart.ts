// Draws the README's chart: for each of a few tasks, bars for Ridley and its fastest peers, all on one scale from zero.

import { formatBytes, formatNumber, leadOf, MB, rate, ridleyOf, rivalsOf } from "./figures.js";
import type { Case, Results, Row } from "./results.js";

const WIDTH = 720;
const MARGIN = 20;
const BARS_LEFT = MARGIN + 76;
const LONGEST_BAR = WIDTH - MARGIN - BARS_LEFT - 64;
const BAR_HEIGHT = 14;
const LINE = 19;
const TASK_GAP = 12;
const MOST_PEERS = 2;

// The chart has a background of its own, as an image is told the system's colour scheme, which may not be the page's.
const STYLE = `
text { font: 12px system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; fill: #1f2328 }
.heading { font-size: 15px; font-weight: 600 }
.task { font-size: 13px; font-weight: 600 }
.aside { fill: #59636e }
.card { fill: #ffffff; stroke: #d1d9e0 }
.ridley { fill: #1a7f5a }
.peer { fill: #8c959f }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc }
  .aside { fill: #9198a1 }
  .card { fill: #0d1117; stroke: #3d444d }
  .ridley { fill: #3fb98a }
  .peer { fill: #6e7681 }
}`;

interface Task {
  title: string;
  data: string;
  /** Ridley's, and then its peers'. */
  bars: [Row, ...Row[]];
}

/** Offers a case for the chart. Of the cases of one task, the chart shows that with the median lead. */
export function charted(result: Case, task: string, data: string): Case {
  return { ...result, chart: { task, data } };
}

/** The tasks, from Ridley's fastest to its slowest. A case that failed, or has no peer, is not shown. */
function tasksOf({ sections }: Results): Task[] {
  const offered = sections
    .flatMap(({ cases }) => cases)
    .filter((result) => result.failures.length === 0 && leadOf(result) !== undefined)
    .sort((left, right) => (leadOf(left) ?? 0) - (leadOf(right) ?? 0));
  const titles = new Set(offered.flatMap(({ chart }) => chart?.task ?? []));
  const tasks = Array.from(titles, (title): Task => {
    const cases = offered.filter(({ chart }) => chart?.task === title);
    const middle = cases[Math.floor((cases.length - 1) / 2)] as Case;
    const ridley = ridleyOf(middle) as Row;
    const data = `${formatBytes(ridley.bytes)} of ${middle.chart?.data}`;
    return { title, data, bars: [ridley, ...rivalsOf(middle).slice(0, MOST_PEERS)] };
  });
  return tasks.sort((left, right) => rate(right.bars[0]) - rate(left.bars[0]));
}

function text(x: number, y: number, content: string, attributes = ""): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}

function drawBar(row: Row, y: number, fastest: number): string[] {
  const width = Math.max(1, Math.round((rate(row) / fastest) * LONGEST_BAR));
  return [
    text(BARS_LEFT - 8, y, row.role === "ridley" ? "Ridley" : row.name, 'text-anchor="end"'),
    `<rect class="${row.role}" x="${BARS_LEFT}" y="${y - 11}" width="${width}" height="${BAR_HEIGHT}" rx="2"/>`,
    text(BARS_LEFT + width + 6, y, `${formatNumber(rate(row) / MB)} MB/s`),
  ];
}

export function drawChart(results: Results): string {
  const tasks = tasksOf(results);
  if (tasks.length === 0) throw new Error("the results hold no case to chart");
  const fastest = Math.max(...tasks.flatMap(({ bars }) => bars.map(rate)));
  let y = MARGIN + TASK_GAP;
  const elements = [text(MARGIN, y, "Megabytes read in a second (longer is faster)", 'class="heading"')];
  for (const { title, data, bars } of tasks) {
    y += TASK_GAP + LINE;
    elements.push(
      text(MARGIN, y, title, 'class="task"'),
      text(WIDTH - MARGIN, y, data, 'class="aside" text-anchor="end"'),
    );
    for (const row of bars) {
      y += LINE;
      elements.push(...drawBar(row, y, fastest));
    }
  }
  y += TASK_GAP + LINE;
  const { hardware, versions } = results;
  elements.push(
    text(MARGIN, y, `${hardware.processor}, ${hardware.cores} cores, Node ${versions.Node}`, 'class="aside"'),
  );
  const height = y + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    "<title>The speed of Ridley and its peers</title>",
    `<style>${STYLE}\n</style>`,
    `<rect class="card" x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="6"/>`,
    ...elements,
    "</svg>\n",
  ].join("\n");
}
