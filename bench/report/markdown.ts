// Writes Markdown tables and lists. Each function gives one block, or none if there is nothing to show.

/** Notes quote other programs' messages, which may hold anything. */
function escapeMarkup(text: string): string {
  return text.replace(/[\\|<*_[]/g, "\\$&");
}

/** A row of a table. Markdown needs a bar at an end only if the cell there is empty. */
function line(cells: string[]): string {
  return `${cells[0] ? "" : "| "}${cells.map(escapeMarkup).join(" | ")}${cells.at(-1) ? "" : " |"}`;
}

/** The columns in `textColumns` are aligned left, and the rest right. */
export function table(headings: string[], lines: string[][], textColumns: number[] = [0]): string[] {
  if (lines.length === 0) return [];
  const rule = `|${headings.map((_, column) => (textColumns.includes(column) ? "---" : "--:")).join("|")}|`;
  return [[line(headings), rule, ...lines.map(line)].join("\n")];
}

export function list(items: string[]): string[] {
  return items.length > 0 ? [items.map((item) => `- ${escapeMarkup(item)}`).join("\n")] : [];
}
