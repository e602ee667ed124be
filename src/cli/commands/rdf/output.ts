// Standard output: exact bytes for a pipe or a file, and harmless, coloured text for a terminal.

import { PassThrough } from "node:stream";
import { FileError } from "ridley/node";
import { send } from "../../../io/compression/codecs.js";
import { harmless, highlightTurtle, wantsColour } from "../../../io/messages/highlighting.js";
import { type Outlet, standardOutput } from "../../../io/output/output.js";

type Piece = string | Uint8Array;

/** How much text is gathered to be coloured as a whole, since a long string may span pieces. */
const MOST_GATHERED = 1 << 20;

function write(piece: Piece): Promise<void> {
  return new Promise<void>((resolve, reject) => {
    process.stdout.write(piece, (error) => (error ? reject(error) : resolve()));
  }).catch((error: unknown) => {
    throw new FileError("write", "standard output", error);
  });
}

async function show(pieces: Iterable<Piece> | AsyncIterable<Piece>, isTurtle: boolean): Promise<void> {
  const decoder = new TextDecoder();
  let isColoured = isTurtle && wantsColour(process.stdout);
  let text = "";
  try {
    for await (const piece of pieces) {
      text += typeof piece === "string" ? piece : decoder.decode(piece, { stream: true });
      isColoured &&= text.length <= MOST_GATHERED;
      if (isColoured || text.endsWith("\r")) continue;
      await write(harmless(text));
      text = "";
    }
  } finally {
    await write((isColoured ? highlightTurtle : harmless)(text + decoder.decode()));
  }
}

/** Writes data, no faster than it is taken. With `highlight`, a terminal shows it coloured as Turtle. */
export async function print(data: string | Iterable<Piece> | AsyncIterable<Piece>, highlight = false): Promise<void> {
  const pieces = typeof data === "string" ? [data] : data;
  if (process.stdout.isTTY) await show(pieces, highlight);
  else for await (const piece of pieces) await write(piece);
}

/** `print`, for what is written to an outlet. */
export async function printFrom(produce: (output: Outlet) => Promise<void>, highlight: boolean): Promise<void> {
  if (!process.stdout.isTTY) return produce(standardOutput());
  const pipe = new PassThrough();
  let sent: Promise<void> | undefined;
  const write = (bytes: Uint8Array): void => {
    sent = send(pipe, new Uint8Array(bytes));
  };
  const produced = produce({ write, backlog: () => sent }).finally(() => pipe.end());
  for (const result of await Promise.allSettled([produced, show(pipe, highlight)])) {
    if (result.status === "rejected") throw result.reason;
  }
}

export function printLines(lines: Iterable<string>): Promise<void> {
  return print(Array.from(lines, (line) => `${line}\n`).join(""));
}
