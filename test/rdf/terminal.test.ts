// Highlighting and completion, on a real terminal that util-linux's `script` provides.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync } from "node:fs";
import { describe, expect } from "vitest";
import { type Folder, until } from "../cli/fixtures.js";
import { cliPath } from "../support/command.js";
import { turtle } from "../support/servers.js";
import { hasTool } from "../support/tools.js";
import { HISTORY, RC, test } from "./fixtures.js";

const PROMPT = "ready>";
const ODD = "http://example.org/odd?a=$(>ran)&b='1'";

const SHELLS = {
  bash: ["bash --noprofile --rcfile start -i", "source <(ridley rdf completion bash)"],
  zsh: ["zsh -d -i", "autoload compinit; compinit -u -D; source <(ridley rdf completion zsh)"],
  "zsh, from its fpath": [
    "zsh -d -i",
    "ridley rdf completion zsh > _rdf; fpath+=($PWD); autoload compinit; compinit -u -D",
  ],
};

/** Types each line into a shell, and returns the arguments that `ridley rdf` was given for it. */
async function type(
  shell: keyof typeof SHELLS,
  lines: string[],
  folder: Folder,
  env: NodeJS.ProcessEnv,
): Promise<string[]> {
  const [command, setup] = SHELLS[shell];
  const start = `${setup}\nalias rdf='ridley rdf'\nPS1='${PROMPT}'\n`;
  const program = `#!/bin/sh
case $2 in __complete|completion) exec "${process.execPath}" "${cliPath}" "$@";; esac
shift; echo "$*" >> log`;
  chmodSync(folder.write({ start, ".zshrc": start, "bin/ridley": program, log: "" }).path("bin/ridley"), 0o755);
  const own = {
    PATH: `${folder.path("bin")}:${process.env.PATH}`,
    ZDOTDIR: folder.root,
    TERM: "xterm",
    INPUTRC: "/dev/null",
  };
  const child = spawn("script", ["-qec", command, "/dev/null"], {
    cwd: folder.root,
    env: { ...process.env, ...env, ...own },
    timeout: 55_000,
  });
  let screen = "";
  child.stdout.on("data", (text) => (screen += text));
  const log = () => folder.read("log").split("\n").slice(0, -1);
  for (const [index, line] of [...lines, "exit"].entries()) {
    await until(() => log().length === index && screen.includes(PROMPT));
    screen = "";
    child.stdin.write(`${line}\r`);
  }
  await once(child, "close");
  return log();
}

describe.skipIf(!hasTool("script"))("on a terminal", () => {
  test("Turtle is coloured unless that is turned off, and is harmless either way", async ({ folder, env, server }) => {
    server.serve({ "/": turtle('<a:s> <a:p> "\x1b[2J" .') });
    const show = async (more = {}) =>
      (
        await folder.shell(`SHELL=bash script -qec 'ridley rdf get ${server.url}' /dev/null`, {
          ...env,
          TERM: "xterm",
          NO_COLOR: "",
          ...more,
        })
      ).stdout;
    const plain = '<a:s> <a:p> "\\u001B[2J" .';
    expect(await show()).toBe('\x1b[34m<a:s>\x1b[0m \x1b[34m<a:p>\x1b[0m \x1b[32m"\\u001B[2J"\x1b[0m .');
    expect(await show({ NO_COLOR: "1" })).toBe(plain);
    folder.write({ [RC]: 'RDFSH_HIGHLIGHTING_SUPPRESS="true"' });
    expect(await show()).toBe(plain);
  });

  test.for(Object.keys(SHELLS) as (keyof typeof SHELLS)[])(
    "%s completes commands, flags, prefixes, files and resources",
    async (shell, { folder, env, skip }) => {
      if (shell !== "bash" && !hasTool("zsh")) skip();
      folder.write({ [HISTORY]: `http://example.org/people/tramp\nhttp://example.com/a\n${ODD}\n`, "my data.ttl": "" });
      const cases = {
        "rdf des\ttramp\tntr\t": "desc http://example.org/people/tramp ntriples",
        "ridley rdf gsp-d\thttp://example.c\t": "gsp-delete http://example.com/a",
        "rdf -H a:b ns skosx\tsp\t": "-H a:b ns skosxl sparql",
        "rdf turtleize --drop\tmy\t": "turtleize --drop-graphs my data.ttl",
        "rdf get odd\t": `get ${ODD}`,
        "rdf get 'http://example.org/p\t": "get http://example.org/people/tramp",
      };
      expect(await type(shell, Object.keys(cases), folder, env)).toEqual(Object.values(cases));
      expect(existsSync(folder.path("ran"))).toBe(false);
    },
  );
});
