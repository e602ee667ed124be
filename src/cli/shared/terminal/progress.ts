// The progress bar, which appears on a terminal once work has taken a while.

import type { Progress } from "ridley";
import { showStatus, terminalColumns } from "../../../io/messages/terminal.js";

const DELAY_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 16;

function formatBytes(bytes: number): string {
  return bytes >= 1e9
    ? `${(bytes / 1e9).toFixed(2)} GB`
    : bytes >= 1e6
      ? `${(bytes / 1e6).toFixed(0)} MB`
      : `${(bytes / 1e3).toFixed(0)} kB`;
}

function formatTime(seconds: number): string {
  const whole = Math.ceil(seconds);
  const pad = (part: number): string => String(part % 60).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${pad(whole)}` : `${Math.floor(minutes / 60)}:${pad(minutes)}:${pad(whole)}`;
}

function render({ bytes, totalBytes, statements }: Progress, seconds: number, columns: number): string {
  const rate = bytes / seconds;
  const parts = [formatBytes(bytes), `${statements.toLocaleString("en")} statements`, `${formatBytes(rate)}/s`];
  if (!totalBytes || bytes === 0) return parts.join("  ");
  const share = Math.min(1, bytes / totalBytes);
  const text = [
    `${Math.floor(100 * share)}%`,
    ...parts,
    `${formatTime(Math.max(0, totalBytes - bytes) / rate)} left`,
  ].join("  ");
  const bar = `[${"#".repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, "-")}] `;
  return bar.length + text.length < columns ? bar + text : text;
}

/** One bar over several inputs. */
export class ProgressBar {
  readonly #start = 1000 * process.uptime();
  readonly #totalBytes: number | undefined;
  readonly #isHidden: () => boolean;
  readonly #lead: string;
  #nextDraw = this.#start + DELAY_MILLISECONDS;
  #finished = { bytes: 0, statements: 0 };
  #current = this.#finished;

  /** Without `totalBytes`, the bar is that of the input in hand. `lead` goes before it. */
  constructor(totalBytes: number | undefined, isHidden = (): boolean => false, lead = "") {
    this.#lead = lead;
    this.#isHidden = isHidden;
    this.#totalBytes = totalBytes;
  }

  /** Takes the progress of the current input. */
  readonly update = (progress: Progress): void => {
    const finished = this.#finished;
    this.#current = { bytes: finished.bytes + progress.bytes, statements: finished.statements + progress.statements };
    const now = 1000 * process.uptime();
    const columns = now < this.#nextDraw ? undefined : terminalColumns();
    if (columns === undefined) return;
    this.#nextDraw = now + REDRAW_MILLISECONDS;
    if (this.#isHidden()) return;
    const totalBytes = this.#totalBytes ?? (progress.totalBytes && finished.bytes + progress.totalBytes);
    const text = render({ ...this.#current, totalBytes }, (now - this.#start) / 1000, columns - this.#lead.length);
    showStatus((this.#lead + text).slice(0, columns - 1));
  };

  nextInput(): void {
    this.#finished = this.#current;
  }
}
