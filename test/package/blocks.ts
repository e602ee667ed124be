// Finds the fenced blocks of a Markdown page, and replays those that show a session in a shell.

import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { inject } from "vitest";
import { ROOT, run } from "./project.js";

const FENCE = /^( *)(`{3,})(.*)\n([\s\S]*?)^ *\2 *$/gm;
const COMMAND = /^\$ (.*)$/gm;
const SHOW_STATUS = "echo $?";

export interface Block {
  /** The page and the line, such as `README.md:6`. */
  place: string;
  /** What follows the opening fence, such as `js` or `js ignore`. */
  language: string;
  code: string;
  /** The text between the block before and this one. */
  prose: string;
}

export function readPage(page: string): string {
  return readFileSync(join(ROOT, page), "utf8");
}

/** The pages directly in `docs/`, in the order of the README's numbered list. */
export const GUIDE: string[] = Array.from(
  readPage("README.md").matchAll(/^\d+\. \[.*\]\((.*)\)$/gm),
  ([, page]) => page,
);

export function blocksOf(page: string): Block[] {
  const text = readPage(page);
  let end = 0;
  return [...text.matchAll(FENCE)].map(({ 0: whole, 1: indent, 3: language, 4: code, index }) => {
    const prose = text.slice(end, index);
    end = index + whole.length;
    return {
      place: `${page}:${text.slice(0, index).split("\n").length}`,
      language: language.trim(),
      code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
      prose,
    };
  });
}

/** Runs a script as a user who has installed the command, and gives its standard output. Git has none of our settings. */
export function shell(folder: string, script: string): Promise<string> {
  const programs = [join(inject("installed"), "node_modules/.bin"), dirname(process.execPath), process.env.PATH];
  return run(folder, ["bash", "-o", "pipefail", "-c", script], {
    PATH: programs.join(delimiter),
    GIT_CONFIG_GLOBAL: "/dev/null",
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_AUTHOR_NAME: "test",
    GIT_COMMITTER_NAME: "test",
    EMAIL: "test@example.org",
  });
}

/**
 * Runs the `$ ` lines of a `console` block in one shell, and gives the block as it should read. A command that fails
 * adds a line with its status, unless the block shows that with `echo $?`.
 */
export async function replay(folder: string, session: string): Promise<string> {
  const commands = [...session.matchAll(COMMAND)].map(([, command]) => command);
  const steps = commands.flatMap((command, index) => [
    `printf '$ %s\\n' '${command.replaceAll("'", "'\\''")}'`,
    '(exit "$status")',
    command,
    "status=$?",
    commands[index + 1] === SHOW_STATUS ? "" : '[ "$status" = 0 ] || echo "(exit status $status)"',
  ]);
  const printed = await shell(folder, ["exec 2>&1", "status=0", ...steps].join("\n"));
  // CSV ends its lines in CR LF, which a terminal shows as any other line end.
  return printed.replaceAll("\r\n", "\n");
}
