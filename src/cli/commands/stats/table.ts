// Statistics as a short table for people. A name comes last in its row, so that no text can upset the columns.

import { factory } from "ridley";
import { visible } from "../../../core/internal/errors.js";
import { TermPrinter } from "../../../core/internal/terms.js";
import { coloured } from "../../../io/messages/terminal.js";
import { clip, width } from "../../../io/messages/text-width.js";
import { LIST_NAMES, type ListName, type Statistics } from "../../../stats/result.js";

const DEFAULT_ROWS = 10;
const WIDEST_BAR = 20;
/** On a narrower terminal, the names get all the room. */
const NARROWEST_WITH_BARS = 40;
const SHORTEST_NAME = 8;
/** From one eighth of a column to a whole one. */
const BLOCKS = "▏▎▍▌▋▊▉█";

export interface TableStyle {
  /** The most rows of each list. */
  readonly top?: number | undefined;
  readonly ascii?: boolean | undefined;
  /** The width of the terminal. Without one there are no bars, no colours, and no name is shortened. */
  readonly columns: number | undefined;
}

function figure(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

/** The smallest share still shows. */
function bar(share: number, columns: number, ascii: boolean | undefined): string {
  if (ascii) return "#".repeat(Math.ceil(share * columns));
  const eighths = Math.ceil(share * columns * BLOCKS.length) - 1;
  return BLOCKS.slice(-1).repeat(Math.floor(eighths / BLOCKS.length)) + BLOCKS[eighths % BLOCKS.length];
}

/** Leaves out the middle, as IRIs differ most at their ends. */
function shortened(name: string, columns: number, ellipsis: string): string {
  if (width(name) <= columns) return name;
  const characters = Array.from(name);
  const head = clip(characters, Math.floor((columns - ellipsis.length) / 3)).join("");
  const tail = clip(characters.toReversed(), columns - ellipsis.length - width(head)).reverse();
  return head + ellipsis + tail.join("");
}

export function tableOf(result: Statistics, prefixes: ReadonlyMap<string, string>, style: TableStyle): string {
  const { top = DEFAULT_ROWS, ascii, columns } = style;
  const printer = new TermPrinter(prefixes);
  const paint: typeof coloured = (colour, text) => (columns && !process.env.NO_COLOR ? coloured(colour, text) : text);
  const figureWidth = figure(result.statements).length + 2;
  const barWidth = columns && columns >= NARROWEST_WITH_BARS ? Math.min(WIDEST_BAR, Math.floor(columns / 5)) : 0;
  const nameWidth = Math.max(SHORTEST_NAME, (columns ?? Infinity) - figureWidth - 2 - (barWidth && barWidth + 1));
  const row = (count: string, rest: string): string => `${count.padStart(figureWidth)}  ${rest}`;

  const nameOf = (list: ListName, key: string): string => {
    if (list === "graphs" && key === "") return "(default graph)";
    return visible(list === "languages" || key.startsWith("_:") ? key : printer.print(factory.namedNode(key)));
  };
  const section = (list: ListName): string[] => {
    const entries = Object.entries(result[list]);
    const isCut = result.cut.includes(list);
    if (!isCut && entries.every(([key]) => list === "graphs" && key === "")) return [];
    const most = entries.reduce((highest, [, count]) => Math.max(highest, count), 0);
    const rows = entries.slice(0, top).map(([key, count]) => {
      const drawn = barWidth ? `${paint("cyan", bar(count / most, barWidth, ascii).padEnd(barWidth))} ` : "";
      return row(figure(count), drawn + shortened(nameOf(list, key), nameWidth, ascii ? "..." : "…"));
    });
    const over = isCut ? "over " : "";
    const title = paint("bold", list.charAt(0).toUpperCase() + list.slice(1));
    if (entries.length > top) rows.push(row("", `and ${over}${figure(entries.length - top)} more`));
    return ["", `${title} (${over}${figure(entries.length)}${isCut ? "; the list was cut" : ""})`, ...rows];
  };
  const total = (count: number, noun: string, isEstimate = false): string =>
    row((isEstimate ? "~" : "") + figure(count), `${noun}${count === 1 ? "" : "s"}${isEstimate ? " (estimate)" : ""}`);

  const lines = [
    total(result.statements, "statement"),
    total(result.distinctSubjects, "distinct subject", result.estimated.includes("distinctSubjects")),
    total(result.distinctObjects, "distinct object", result.estimated.includes("distinctObjects")),
    ...LIST_NAMES.flatMap(section),
  ];
  return `${lines.join("\n")}\n`;
}
