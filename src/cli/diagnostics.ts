// Shows faults in documents: the place and the reason, the source line with a caret, and a hint.

import { Outcome, type Problem } from "../../assembly/faults.js";
import { visible } from "../core/quoting.js";
import type { Fault } from "../core/read/fault.js";
import { describeFault, faultsOfErrors } from "../core/read/messages.js";
import type { ParseError, ParseErrorDetails } from "../core/read/parse-error.js";
import { utf8Decoder } from "../core/runtime/instance.js";
import { paint, say } from "./terminal.js";

/** How many characters of the line are shown before the fault, and from it on. */
const SHOWN_BEFORE = 70;
const SHOWN_AFTER = 40;
const MOST_WARNINGS_OF_A_KIND = 10;

const COMBINING = /\p{M}/u;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;

export type Severity = "error" | "warning";

/** The columns that text takes in a terminal. */
function width(text: string): number {
  return Array.from(text).reduce(
    (sum, character) => sum + (COMBINING.test(character) ? 0 : WIDE.test(character) ? 2 : 1),
    0,
  );
}

function characters(bytes: Uint8Array): string[] {
  return Array.from(utf8Decoder.decode(bytes).replaceAll("\t", " "));
}

function showSource({ excerpt, indent, line, column }: Fault): string[] {
  if (excerpt.length === 0) return [];
  const before = characters(excerpt.subarray(0, indent)).slice(-Math.min(SHOWN_BEFORE, column - 1) || Infinity);
  const after = characters(excerpt.subarray(indent));
  const head = (before.length < column - 1 ? "…" : "") + visible(before.join(""));
  const tail = visible(after.slice(0, SHOWN_AFTER).join("")) + (after.length > SHOWN_AFTER ? "…" : "");
  const margin = " ".repeat(String(line).length);
  return [`  ${line} | ${head}${tail}`, `  ${margin} | ${" ".repeat(width(head))}${paint("green", "^")}`];
}

export function formatDiagnostic(name: string, severity: Severity, details: ParseErrorDetails, fault?: Fault): string {
  const place = paint("bold", `${visible(name)}:${details.line}:${details.column}:`);
  const reason =
    severity === "error"
      ? paint("red", details.reason)
      : `${paint("yellow", "warning:")} ${details.reason}; ${details.recovery}`;
  const hint = details.hint ? [`  ${paint("cyan", "hint:")} ${details.hint}`] : [];
  return [`${place} ${reason}`, ...(fault ? showSource(fault) : []), ...hint].join("\n");
}

export function formatError(name: string, error: ParseError): string {
  return formatDiagnostic(name, "error", error, faultsOfErrors.get(error));
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Shows the first warnings of each kind, and counts them all. */
export class WarningLog {
  readonly #counts = new Map<Problem, number>();
  #skipped = 0;
  #repaired = 0;
  #hidden = 0;

  add(name: string, fault: Fault): void {
    if (fault.outcome === Outcome.Skipped) this.#skipped++;
    else this.#repaired++;
    const count = (this.#counts.get(fault.problem) ?? 0) + 1;
    this.#counts.set(fault.problem, count);
    if (count > MOST_WARNINGS_OF_A_KIND) this.#hidden++;
    else say(formatDiagnostic(name, "warning", describeFault(fault), fault));
  }

  summarize(): void {
    if (this.#counts.size === 0) return;
    const hidden = this.#hidden > 0 ? `; ${plural(this.#hidden, "warning")} not shown (ridley check shows all)` : "";
    say(
      `ridley: ${plural(this.#skipped, "bad statement")} skipped, ${plural(this.#repaired, "fault")} repaired${hidden}`,
    );
  }
}
