// Draws the README's chart: a panel of bars for each charted section, on a scale of its own that starts at zero.

import { formatNumber, MB, rate } from "./figures.js";
import type { Case, Results, Row, SectionResult } from "./results.js";

const MARGIN = 20;
const PANEL_WIDTH = 410;
const PANEL_GAP = 30;
const PANELS_ACROSS = 2;
const NAME_WIDTH = 124;
const LONGEST_BAR = PANEL_WIDTH - NAME_WIDTH - 44;
const BAR_HEIGHT = 13;
const LINE = 18;
const CASE_GAP = 10;

// The chart has a background of its own, as an image is told the system's colour scheme, which may not be the page's.
const STYLE = `
text { font: 12px system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; fill: #1f2328 }
.heading { font-size: 15px; font-weight: 600 }
.case { font-weight: 600 }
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

interface Panel {
  elements: string[];
  height: number;
}

function text(x: number, y: number, content: string, attributes = ""): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${x}" y="${y}"${attributes && ` ${attributes}`}>${escaped}</text>`;
}

/** The rows to draw. A case that failed has none. */
function barsOf({ rows, failures }: Case): Row[] {
  return failures.length > 0 ? [] : rows.filter(({ role }) => role !== "floor");
}

function drawBar(row: Row, y: number, fastest: number): string[] {
  const width = Math.max(1, Math.round((rate(row) / fastest) * LONGEST_BAR));
  return [
    text(NAME_WIDTH - 8, y, row.name, 'text-anchor="end"'),
    `<rect class="${row.role}" x="${NAME_WIDTH}" y="${y - 11}" width="${width}" height="${BAR_HEIGHT}" rx="2"/>`,
    text(NAME_WIDTH + width + 6, y, formatNumber(rate(row) / MB)),
  ];
}

function drawPanel({ title, cases }: SectionResult): Panel {
  const fastest = Math.max(...cases.flatMap(barsOf).map(rate));
  let y = 2 * LINE;
  const elements = [
    text(0, LINE, title, 'class="heading"'),
    text(0, y, "MB of input a second; longer is faster", 'class="aside"'),
  ];
  for (const result of cases.filter((candidate) => barsOf(candidate).length > 0)) {
    y += CASE_GAP + LINE;
    elements.push(text(0, y, result.title, 'class="case"'));
    for (const row of barsOf(result)) {
      y += LINE;
      elements.push(...drawBar(row, y, fastest));
    }
  }
  return { elements, height: y + LINE };
}

export function drawChart({ sections, hardware, versions, scale }: Results): string {
  const panels = sections.filter(({ charted, cases }) => charted && cases.flatMap(barsOf).length > 0).map(drawPanel);
  if (panels.length === 0) throw new Error("the results hold no section to chart");
  const groups: string[] = [];
  let top = MARGIN / 2;
  for (let first = 0; first < panels.length; first += PANELS_ACROSS) {
    const band = panels.slice(first, first + PANELS_ACROSS);
    for (const [column, { elements }] of band.entries()) {
      groups.push(
        `<g transform="translate(${MARGIN + column * (PANEL_WIDTH + PANEL_GAP)} ${top})">`,
        ...elements,
        "</g>",
      );
    }
    top += Math.max(...band.map(({ height }) => height));
  }
  const width = 2 * MARGIN + Math.min(panels.length, PANELS_ACROSS) * (PANEL_WIDTH + PANEL_GAP) - PANEL_GAP;
  const height = top + LINE + MARGIN;
  const caption = `${hardware.processor}, Node ${versions.Node}${scale === 1 ? "" : `, sizes scaled by ${scale}`}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    "<title>The speed of Ridley and its peers</title>",
    `<style>${STYLE}\n</style>`,
    `<rect class="card" x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="6"/>`,
    ...groups,
    text(MARGIN, top + LINE, caption, 'class="aside"'),
    "</svg>\n",
  ].join("\n");
}
