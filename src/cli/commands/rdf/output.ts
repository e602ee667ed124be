// What the subcommands print: exact bytes for a pipe or a file, and harmless, coloured text for a terminal.

import { harmless, highlightTurtle, wantsColour } from "../../../io/messages/highlighting.js";
import { isTerminal } from "../../../io/messages/terminal.js";
import { type Outlet, standardOutput } from "../../../io/output/output.js";
import { print as printText } from "../../shared/terminal/output.js";

type Piece = string | Uint8Array;

/** How much text is gathered to be coloured as a whole, since a long string may span pieces. */
const MOST_GATHERED = 1 << 20;

/** Prints what `produce` writes. With `highlight`, a terminal shows it coloured as Turtle. */
export async function printFrom(produce: (output: Outlet) => Promise<void>, highlight: boolean): Promise<void> {
  if (!isTerminal(1)) return produce(standardOutput());
  const decoder = new TextDecoder();
  let isColoured = highlight && wantsColour({ isTTY: true });
  let text = "";
  const write = (bytes: Uint8Array): void => {
    text += decoder.decode(bytes, { stream: true });
    isColoured &&= text.length <= MOST_GATHERED;
    if (isColoured || text.endsWith("\r")) return;
    printText(harmless(text));
    text = "";
  };
  try {
    await produce({ write, backlog: () => undefined });
  } finally {
    printText((isColoured ? highlightTurtle : harmless)(text + decoder.decode()));
  }
}

/** `printFrom`, for text or its pieces. */
export function print(data: string | Iterable<Piece> | AsyncIterable<Piece>, highlight = false): Promise<void> {
  return printFrom(async (output) => {
    for await (const piece of typeof data === "string" ? [data] : data) {
      output.write(typeof piece === "string" ? Buffer.from(piece) : piece);
    }
  }, highlight);
}

export function printLines(lines: Iterable<string>): Promise<void> {
  return print(Array.from(lines, (line) => `${line}\n`).join(""));
}
