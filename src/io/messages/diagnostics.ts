// Shows faults in documents: the place and the reason, the source line with a caret, and a hint.

import type { ParseError, ParseErrorDetails } from "ridley";
import { describeFault, type Fault, faultsOfErrors, visible } from "../../core/internal/errors.js";
import { Outcome, type Problem } from "../../core/internal/records.js";
import { utf8Decoder } from "../../core/internal/runtime.js";
import { reword } from "./advice.js";
import { paint, say, terminalColumns } from "./terminal.js";
import { clip, width } from "./text-width.js";

/** How many columns of the line are shown before the fault, and from it on. */
const SHOWN_BEFORE = 70;
const SHOWN_AFTER = 40;
const MOST_WARNINGS_OF_A_KIND = 10;

export type Severity = "error" | "warning";

/** Each character of some source, as it is shown. */
function glyphs(bytes: Uint8Array): string[] {
  return Array.from(utf8Decoder.decode(bytes).replaceAll("\t", " "), visible);
}

function showSource({ excerpt, indent, line, column }: Fault): string[] {
  if (excerpt.length === 0) return [];
  const margin = " ".repeat(String(line).length);
  // A line that wrapped would part the caret from what it points at.
  const room = (terminalColumns() ?? Infinity) - `  ${margin} | ……`.length;
  const roomBefore = Math.min(SHOWN_BEFORE, Math.floor((2 * room) / 3));
  // A byte order mark is in the excerpt, but has no column.
  const backwards = glyphs(excerpt.subarray(0, indent))
    .reverse()
    .slice(0, column - 1);
  const before = clip(backwards, roomBefore).reverse();
  const head = (before.length < column - 1 ? "…" : "") + before.join("");
  const rest = glyphs(excerpt.subarray(indent));
  const after = clip(rest, Math.min(SHOWN_AFTER, room - width(before.join(""))));
  const tail = after.join("") + (after.length < rest.length ? "…" : "");
  return [`  ${line} | ${head}${tail}`, `  ${margin} | ${" ".repeat(width(head))}${paint("green", "^")}`];
}

export function formatDiagnostic(name: string, severity: Severity, details: ParseErrorDetails, fault?: Fault): string {
  const place = paint("bold", `${visible(name)}:${details.line}:${details.column}:`);
  const reason =
    severity === "error"
      ? paint("red", details.reason)
      : `${paint("yellow", "warning:")} ${details.reason}${["mislabelled", "no-statements", "archive"].includes(details.code) ? "" : `; ${details.recovery}`}`;
  const hint = details.hint ? [`  ${paint("cyan", "hint:")} ${reword(details.hint)}`] : [];
  return [`${place} ${reason}`, ...(fault ? showSource(fault) : []), ...hint].join("\n");
}

export function formatError(name: string, error: ParseError): string {
  return formatDiagnostic(name, "error", error, faultsOfErrors.get(error));
}

export function formatWarning(name: string, fault: Fault): string {
  return formatDiagnostic(name, "warning", describeFault(fault), fault);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Shows the first warnings of each kind, and counts them all. */
export class WarningLog {
  readonly #counts = new Map<Problem | string, number>();
  #skipped = 0;
  #repaired = 0;
  #kept = 0;
  #hidden = 0;
  readonly #show: (text: string) => void;

  constructor(show = say) {
    this.#show = show;
  }

  add(name: string, fault: Fault): void {
    const { outcome, wording } = fault;
    if (!wording?.isAdvisory) this.#count(outcome);
    const kind = wording?.code ?? fault.problem;
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    if (count > MOST_WARNINGS_OF_A_KIND) this.#hidden++;
    else this.#show(formatWarning(name, fault));
  }

  summarize(show = say): void {
    const kept = this.#kept > 0 ? `, ${plural(this.#kept, "invalid literal")} kept` : "";
    const counts = `${plural(this.#skipped, "bad statement")} skipped, ${plural(this.#repaired, "error")} repaired${kept}`;
    const parts = [
      ...(this.#skipped + this.#repaired + this.#kept > 0 ? [counts] : []),
      ...(this.#hidden > 0 ? [`${plural(this.#hidden, "warning")} not shown (ridley check shows all)`] : []),
    ];
    if (parts.length > 0) show(`ridley: ${parts.join("; ")}`);
  }

  #count(outcome: Outcome): void {
    if (outcome === Outcome.Skipped) this.#skipped++;
    else if (outcome === Outcome.Kept) this.#kept++;
    else this.#repaired++;
  }
}
