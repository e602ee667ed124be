// Reads commands: from a script until one fails, or from a terminal until the user leaves.

import { isUtf8 } from "node:buffer";
import { createInterface, type Interface } from "node:readline";
import { PassThrough } from "node:stream";
import { describePlainly } from "../io/messages/failure.js";
import { harmless } from "../io/messages/highlighting.js";
import { HISTORY_SIZE, type History } from "./history.js";
import type { Completion } from "./language/registry.js";
import type { Screen } from "./screen.js";

/** A stream of commands, such as `process.stdin`. */
export type InputStream = NodeJS.ReadableStream & { readonly isTTY?: boolean };

export interface Interpreter {
  /** Says whether to go on: not if the user has asked to quit, or the output takes no more. */
  execute(line: string): Promise<"more" | "quit" | "broken">;
  interrupt(): void;
  complete(line: string): Promise<Completion>;
  /** The name of the open store, if it lacks some changes. */
  unsavedStore(): string | undefined;
}

const PROMPT = "ridley> ";
const MOST_SHOWN = 120;

export async function runScript(interpreter: Interpreter, input: InputStream, screen: Screen): Promise<number> {
  // Lines are cut as bytes, since readline would put U+FFFD in place of any that are not UTF-8.
  const bytes = new PassThrough({ encoding: "latin1" });
  const fail = (error: Error): void => void bytes.destroy(error);
  const reader = createInterface({ input: input.on("error", fail).pipe(bytes), crlfDelay: Infinity });
  let number = 0;
  try {
    for await (const raw of reader) {
      number++;
      const line = Buffer.from(raw, "latin1");
      if (!isUtf8(line)) throw new Error("it is not valid UTF-8");
      if ((await interpreter.execute(line.toString())) !== "more") break;
    }
  } catch (error) {
    screen.note(`ridley: line ${number}: ${describePlainly(error)}`);
    return 1;
  } finally {
    input.off("error", fail).unpipe(bytes);
    reader.close();
  }
  const store = interpreter.unsavedStore();
  if (store) screen.note(`ridley: warning: changes were not saved to ${store}`);
  return 0;
}

/** What readline should insert or list. It inserts what all have in common, which a shortened list must keep. */
function offer({ word, candidates: all }: Completion): [string[], string] {
  const candidates = all.filter((text) => harmless(text) === text && !text.includes("\n"));
  const [first = "", last = first] = [candidates[0], candidates.at(-1)];
  if (candidates.length === 1) return [[/[/:]$/.test(first) ? first : `${first} `], word];
  if (candidates.length <= MOST_SHOWN) return [candidates, word];
  let shared = 0;
  while (first[shared] === last[shared]) shared++;
  const rest = `${first.slice(0, shared)}… ${candidates.length - MOST_SHOWN} more`;
  return [[...candidates.slice(0, MOST_SHOWN), rest], word];
}

export async function runTerminal(
  interpreter: Interpreter,
  input: InputStream,
  screen: Screen,
  history: History,
): Promise<number> {
  let isBusy = false;
  let isWarned = false;
  let isHungUp = false;
  const hangUp = (): void => {
    isHungUp = true;
  };
  /** The first try to leave with unsaved changes is refused. */
  const mayLeave = (): boolean => {
    const store = interpreter.unsavedStore();
    if (!store || isWarned) return true;
    screen.note(`there are changes that ${store} lacks: save them, or quit again to lose them`);
    isWarned = true;
    return false;
  };

  const open = (): Interface => {
    const reader = createInterface({
      input,
      output: screen.promptStream,
      prompt: PROMPT,
      history: [...history.lines].reverse(),
      historySize: HISTORY_SIZE,
      completer(line: string, done: (error: null, result: [string[], string]) => void): void {
        interpreter
          .complete(line)
          .then(offer, (): [string[], string] => [[], line])
          .then((result) => done(null, result));
      },
    });
    // After Ctrl-Z, readline leaves its input paused, and the process would end for lack of work.
    reader.on("SIGCONT", () => reader.resume());
    return reader.on("SIGINT", () => {
      if (isBusy) return interpreter.interrupt();
      reader.write("", { ctrl: true, name: "e" });
      reader.write("", { ctrl: true, name: "u" });
      // On a dumb terminal, readline knows neither key.
      Object.assign(reader, { line: "", cursor: 0 });
      screen.promptStream.write("^C\n");
      reader.prompt();
    });
  };

  /** Reads until the user leaves, giving true, or types Ctrl-D, which closes a reader for good. */
  const converse = async (reader: Interface): Promise<boolean> => {
    let isClosed = false;
    reader.once("close", () => {
      isClosed = true;
    });
    reader.prompt();
    for await (const line of reader) {
      history.add(line);
      isBusy = true;
      const next = await interpreter
        .execute(line)
        .catch((error: unknown) => screen.note(`error: ${describePlainly(error)}`));
      isBusy = false;
      if (next === "broken" || (next === "quit" && mayLeave())) return true;
      if (next !== "quit") isWarned = false;
      if (!isClosed) reader.prompt(true);
    }
    screen.promptStream.write("\n");
    return false;
  };

  history.load();
  screen.note("Type help for the commands. Tab completes, and Ctrl-D leaves.");
  input.once("end", hangUp);
  try {
    for (;;) {
      const reader = open();
      if ((await converse(reader).finally(() => reader.close())) || isHungUp || mayLeave()) return 0;
    }
  } finally {
    input.off("end", hangUp);
  }
}
