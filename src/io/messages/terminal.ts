// The terminal: messages on standard error, colour, and the line that the progress bar redraws.

import { fstatSync } from "node:fs";
import { writeAll } from "../output/disk.js";

const STDOUT = 1;
const STDERR = 2;
const CLEAR_LINE = "\r\x1b[K";
const DEFAULT_COLUMNS = 80;
const STYLES = { bold: 1, red: 31, green: 32, yellow: 33, cyan: 36 };

let hasStatusLine = false;
let isPlain = false;
let isStderrTerminal: boolean | undefined;

export function isTerminal(descriptor: number): boolean {
  // `node:tty` is slow to load, and a pipe or a file needs no more than this.
  if (!fstatSync(descriptor).isCharacterDevice()) return false;
  // The command is built as CommonJS, and `createRequire` would be slower still.
  return (require("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

/** Whether standard error is a terminal that obeys escape sequences. */
export function isInteractive(): boolean {
  isStderrTerminal ??= process.env.TERM !== "dumb" && isTerminal(STDERR);
  return isStderrTerminal;
}

/** The width of standard error, if it is a terminal and the text in hand is for it. */
export function terminalColumns(): number | undefined {
  return !isPlain && isInteractive() ? process.stderr.columns || DEFAULT_COLUMNS : undefined;
}

/** The width of standard output, if it is a terminal that obeys escape sequences. */
export function outputColumns(): number | undefined {
  return process.env.TERM !== "dumb" && isTerminal(STDOUT) ? process.stdout.columns || DEFAULT_COLUMNS : undefined;
}

export function coloured(style: keyof typeof STYLES, text: string): string {
  return `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

/** Colours text that is for standard error, if that takes colour. */
export function paint(style: keyof typeof STYLES, text: string): string {
  return !isPlain && !process.env.NO_COLOR && isInteractive() ? coloured(style, text) : text;
}

/** Makes a message that is not for the terminal. */
export function plainly<Result>(make: () => Result): Result {
  isPlain = true;
  try {
    return make();
  } finally {
    isPlain = false;
  }
}

function write(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(text));
  } catch {
    // There is nowhere left to complain, and the work itself can go on.
  }
}

/** Writes whole lines, in place of any status line. */
export function say(text: string): void {
  write(`${hasStatusLine ? CLEAR_LINE : ""}${text}\n`);
  hasStatusLine = false;
}

/** Draws the status line, or with no text removes it. */
export function showStatus(text = ""): void {
  if (text || hasStatusLine) write(CLEAR_LINE + text);
  hasStatusLine = text !== "";
}
