// The progress bar, which appears on a terminal once work has taken a while.

import type { Progress } from "ridley";
import { showStatus, terminalColumns } from "../../../io/messages/terminal.js";
import type { Rereading } from "../../../io/open/rereading.js";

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

/** How many readings of the same inputs come before and after the one in hand. */
interface Readings {
  readonly before: number;
  readonly after: number;
}

/** The share done and the time left are those of all the readings, and the other figures those of the one in hand. */
function render(progress: Progress, { before, after }: Readings, seconds: number, columns: number): string {
  const { bytes, totalBytes, statements } = progress;
  const rate = bytes / seconds;
  const parts = [formatBytes(bytes), `${statements.toLocaleString("en")} statements`, `${formatBytes(rate)}/s`];
  if (!totalBytes || bytes === 0) return parts.join("  ");
  const share = (before + Math.min(1, bytes / totalBytes)) / (before + 1 + after);
  const text = [
    `${Math.floor(100 * share)}%`,
    ...parts,
    `${formatTime((Math.max(0, totalBytes - bytes) + after * totalBytes) / rate)} left`,
  ].join("  ");
  const bar = `[${"#".repeat(share * BAR_WIDTH).padEnd(BAR_WIDTH, "-")}] `;
  return bar.length + text.length < columns ? bar + text : text;
}

/** One bar over several inputs. */
export class ProgressBar {
  readonly #start = 1000 * process.uptime();
  readonly #totalBytes: number | undefined;
  readonly #isHidden: () => boolean;
  #lead: string;
  #readings: Readings = { before: 0, after: 0 };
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
    const seconds = (now - this.#start) / 1000;
    const text = render({ ...this.#current, totalBytes }, this.#readings, seconds, columns - this.#lead.length);
    showStatus((this.#lead + text).slice(0, columns - 1));
  };

  /** Makes this the bar of one of two readings. The first fills half of it, and the second goes on from there. */
  shareWith({ isSecond, startTime }: Rereading): void {
    this.#readings = isSecond ? { before: 1, after: 0 } : { before: 0, after: 1 };
    this.#lead = `reading ${isSecond ? 2 : 1} of 2  `;
    this.#nextDraw = startTime + DELAY_MILLISECONDS;
  }

  nextInput(): void {
    this.#finished = this.#current;
  }
}
