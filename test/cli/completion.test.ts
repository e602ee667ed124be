// Completion, in bash, zsh and fish themselves. util-linux's `script` gives them a terminal.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync } from "node:fs";
import { describe, expect } from "vitest";
import { HISTORY, test } from "../rdf/fixtures.js";
import { cliPath } from "../support/command.js";
import { hasTool } from "../support/tools.js";
import { type Folder, misuse, success, until } from "./fixtures.js";

const PROMPT = "ready>";
const ODD = "http://example.org/odd?a=$(>ran)&b='1'";

const BASH = "bash --noprofile --rcfile start -i";
const COMPINIT = "autoload compinit; compinit -u -D";
const FISH = "fish -i -C 'source start'";

/** For each way to install a script: the shell, how it is started, and the line in its start-up file. */
const SETUPS = {
  bash: ["bash", BASH, 'eval "$(ridley completion bash)"'],
  zsh: ["zsh", "zsh -d -i", `${COMPINIT}; source <(ridley completion zsh)`],
  "zsh, from its fpath": ["zsh", "zsh -d -i", `ridley completion zsh > _ridley; fpath+=($PWD); ${COMPINIT}`],
  fish: ["fish", FISH, "ridley completion fish | source"],
};

const RDF_SETUPS = {
  bash: ["bash", BASH, "source <(ridley rdf completion bash)"],
  zsh: ["zsh", "zsh -d -i", `${COMPINIT}; source <(ridley rdf completion zsh)`],
  "zsh, from its fpath": ["zsh", "zsh -d -i", `ridley rdf completion zsh > _rdf; fpath+=($PWD); ${COMPINIT}`],
  fish: ["fish", FISH, "ridley rdf completion fish | source"],
};

/** Puts a `ridley` on the path that answers the scripts, and only logs the arguments of any other command. */
function install(folder: Folder): NodeJS.ProcessEnv {
  const program = `#!/bin/sh
case "$1 $2" in *completion*|*__complete|"lv2 list") exec "${process.execPath}" "${cliPath}" "$@";; esac
echo "$*" >> log`;
  chmodSync(folder.write({ "bin/ridley": program, log: "" }).path("bin/ridley"), 0o755);
  // Without this folder, fish starts to read every manual page in the background.
  folder.write({ "share/fish/generated_completions/.keep": "" });
  return {
    PATH: `${folder.path("bin")}:${process.env.PATH}`,
    XDG_DATA_HOME: folder.path("share"),
    LV2_PATH: `${process.cwd()}/examples`,
  };
}

/** Types each line into a shell, and returns the arguments that `ridley` was given for it. */
async function type([shell, command, setup], lines: string[], folder: Folder, env): Promise<string[]> {
  const prompt =
    shell === "fish"
      ? `function fish_prompt; echo '${PROMPT}'; end; set fish_autosuggestion_enabled 0`
      : `PS1='${PROMPT}'`;
  const start = `${setup}\nalias rdf='ridley rdf'\n${prompt}\n`;
  const own = { ...install(folder), ZDOTDIR: folder.root, TERM: "xterm", INPUTRC: "/dev/null" };
  folder.write({ start, ".zshrc": start });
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
  test.for(Object.keys(SETUPS))(
    "%s completes commands, flags, words and paths",
    async (name, { folder, env, skip }) => {
      if (name !== "bash" && !hasTool(SETUPS[name][0])) skip();
      folder.write({ "my data.ttl": "", "outside.ttl": "", "outputs/a.ttl": "", "turnip.ttl": "" });
      const cases = {
        "ridley conv\t--drop\t-O tur\tmy\t": "convert --drop-graphs -O turtle my data.ttl",
        "ridley convert --to=cont\t--output=my\t": "convert --to=contextual --output=my data.ttl",
        "ridley convert -Ivari\t-B reb\t": "convert -Ivariables -B rebase",
        "ridley convert --out-dir out\ta": "convert --out-dir outputs/a",
        "ridley filter '?s -O ?o' -vO tur\tturn\t": "filter ?s -O ?o -vO turtle turnip.ttl",
        "ridley count -- -I tur\t": "count -- -I turnip.ttl",
        "ridley sort -c GPO\t--hash sha3\t": "sort -c GPOS --hash sha384",
        "ridley validate -X classCy\t-W ever\t": "validate -X classCycle -W everything",
        "ridley serdi -o nq\tturn\t": "serdi -o nquads turnip.ttl",
        "ridley shell --no-h\t": "shell --no-history",
        "ridley lv2 inf\t--js\thttp://example.org/ec\t": "lv2 info --json http://example.org/echo",
        "ridley rdf ns skosx\t": "rdf ns skosxl",
        "ridley help vali\t": "help validate",
        "ridley count --jobs turn\t": "count --jobs turn",
      };
      expect(await type(SETUPS[name], Object.keys(cases), folder, env)).toEqual(Object.values(cases));
    },
  );

  test.for(Object.keys(RDF_SETUPS))(
    "%s completes the alias rdf, and resources",
    async (name, { folder, env, skip }) => {
      if (name !== "bash" && !hasTool(RDF_SETUPS[name][0])) skip();
      folder.write({ [HISTORY]: `http://example.org/people/tramp\nhttp://example.com/a\n${ODD}\n`, "my data.ttl": "" });
      const cases = {
        "rdf des\ttramp\tntr\t": "rdf desc http://example.org/people/tramp ntriples",
        "ridley rdf gsp-d\thttp://example.c\t": "rdf gsp-delete http://example.com/a",
        "rdf -H 'a: b' ns skosx\tsp\t": "rdf -H a: b ns skosxl sparql",
        "rdf turtleize --drop\tmy\t": "rdf turtleize --drop-graphs my data.ttl",
        "rdf get odd\t": `rdf get ${ODD}`,
        "rdf get 'http://example.org/p\t": "rdf get http://example.org/people/tramp",
        "rdf list x --in=tramp\t": "rdf list x --in=http://example.org/people/tramp",
        "ridley vali\t": "validate",
      };
      expect(await type(RDF_SETUPS[name], Object.keys(cases), folder, env)).toEqual(Object.values(cases));
      expect(existsSync(folder.path("ran"))).toBe(false);
    },
  );
});

describe.skipIf(!hasTool("fish"))("fish", () => {
  async function offers(line: string, folder: Folder, env): Promise<string[]> {
    const script = `fish -c 'ridley completion fish | source; complete -C $LINE'`;
    const { stdout, stderr } = await folder.shell(script, { ...env, ...install(folder), LINE: line });
    expect(stderr).toBe("");
    return stdout.split("\n").slice(0, -1);
  }

  test("shows descriptions as they are written", async ({ folder, env }) => {
    expect(await offers("ridley convert --hea", folder, env)).toEqual([
      "--header\tsend this header, given as 'Name: value'",
    ]);
    expect(await offers("ridley convert -I vari", folder, env)).toEqual(["variables\taccept ?x and $x as terms"]);
  });

  test.for(["convert", "validate", "serdi", "shell", "rdf split", "lv2 list"])(
    "offers the flags that the help of %s explains",
    async (name, { folder, env }) => {
      const help = (await folder.run(`${name} --help`)).stdout.replace(/^Also accepted.*?\n\n/ms, "");
      const explained = [...help.matchAll(/^(?: {2}(-\w)(?:, (--[\w-]+))?| {6}(--[\w-]+))/gm)].flatMap(([, ...names]) =>
        names.filter(Boolean),
      );
      const offered = (await offers(`ridley ${name} -`, folder, env)).map((line) => line.split("\t")[0]);
      expect(offered.sort()).toEqual(explained.sort());
    },
  );
});

test.skipIf(!hasTool("zsh"))("zsh holds descriptions as they are written", async ({ folder }) => {
  const script = `compdef() {}; source ./script; _ridley_find ridley convert -; print -rl -- $offers`;
  const { stdout } = await folder.shell('ridley completion zsh > script; zsh -fc "$SCRIPT"', { SCRIPT: script });
  expect(stdout.split("\n")).toContain("--header:send this header, given as 'Name\\: value'");
});

test("a script that was saved from version 0.1 still gets its answers", async ({ rdf, folder }) => {
  folder.write({ [HISTORY]: "http://example.org/a\n" });
  const ask = (...words: string[]) => rdf(["__complete", ...words]);
  expect(await ask("desc", "")).toEqual(success("resources files\nhttp://example.org/a\n"));
  expect(await ask("-H", "a:b", "ns", "foaf", "")).toEqual(success("words\nsparql\nn3\nplain\n"));
  expect(await ask("nsdist", "a.ttl", "")).toEqual(success("words files\n"));
  expect((await ask("ns", "")).stdout).toMatch(/^words\n.*^foaf$/ms);
  expect((await ask("")).stdout).toMatch(/^words\nns\n.*^help$/ms);
  expect((await ask("split", "-")).stdout).toMatch(/^words\n--directory\n.*^--timeout$/ms);
});

test("a missing or unknown shell is bad usage", async ({ folder }) => {
  expect(await folder.run("completion")).toEqual(misuse("completion needs a shell: use bash, zsh or fish"));
  expect(await folder.run("completion tcsh")).toEqual(misuse("unknown shell 'tcsh': use bash, zsh or fish"));
  expect(await folder.run("rdf completion toString")).toMatchObject({ status: 2, stdout: "" });
});
