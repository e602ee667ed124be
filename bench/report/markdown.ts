// Writes Markdown tables and lists. Each function gives one block, or none if there is nothing to show.

/** Notes quote other programs' messages, which may hold anything. */
function escapeMarkup(text: string): string {
  return text.replace(/[\\|<*_[]/g, "\\$&");
}

/** The columns in `textColumns` are aligned left, and the rest right. */
export function table(headings: string[], lines: string[][], textColumns: number[] = [0]): string[] {
  if (lines.length === 0) return [];
  const line = (cells: string[]): string => `| ${cells.map(escapeMarkup).join(" | ")} |`;
  const rule = `|${headings.map((_, column) => (textColumns.includes(column) ? "---" : "--:")).join("|")}|`;
  return [[line(headings), rule, ...lines.map(line)].join("\n")];
}

export function list(items: string[]): string[] {
  return items.length > 0 ? [items.map((item) => `- ${escapeMarkup(item)}`).join("\n")] : [];
}
