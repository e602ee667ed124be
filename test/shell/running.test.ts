// The executable, scripts and the prompt.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { PassThrough } from "node:stream";
import { expect } from "vitest";
import { failure, MANY, success, test, until } from "../cli/fixtures.js";
import { cliPath } from "../support/command.js";
import { hasTool } from "../support/tools.js";
import { Collector, hideUserFiles, PEOPLE, serve, TestShell } from "./fixtures.js";

hideUserFiles();

/** A shell at a stand-in for a terminal. */
function atTerminal(historyFile: string | false = false) {
  const shell = new TestShell({ historyFile });
  const input = Object.assign(new PassThrough(), { isTTY: true });
  Object.assign(shell.output, { isTTY: true });
  const ended = shell.run(input);
  /** Types, and waits for text to be written. */
  const type = async (keys: string, expected: string): Promise<void> => {
    shell.output.text = "";
    shell.errors.text = "";
    input.write(keys);
    await until(() => (shell.errors.text + shell.output.text).includes(expected));
  };
  return { shell, input, ended, type };
}

test("a script prints only results on standard output, and keeps no history", async ({ folder }) => {
  const script = "# people\r\n\r\nload people.ttl g\r\ntriples g subject ex:bob\r\nsave s.db\r\nquit\r\nnever";
  expect(await folder.write({ "people.ttl": PEOPLE }).run("shell", script, { XDG_STATE_HOME: folder.root })).toEqual(
    success(
      "ex:bob rdf:type ex:Person .\n",
      "loaded 7 triples from people.ttl into g\nsaved 1 graph, 7 triples to s.db\n",
    ),
  );
  expect(await folder.run("shell s.db", "drop g\n")).toEqual(
    success("", "opened s.db: 1 graph, 7 triples\nridley: warning: changes were not saved to s.db\n"),
  );
  expect(folder.list()).toEqual(["people.ttl", "s.db"]);
});

test("a script stops at its first error, though its input stays open", async ({ folder }) => {
  const { child, seen, ended } = folder.start("shell");
  child.stdin.write("create g\nload gone.ttl g\nsave s.db\n");
  expect({ status: await ended, ...seen }).toEqual(
    failure("ridley: line 2: Cannot read gone.ttl: no such file or directory\n"),
  );
  expect(folder.list()).toEqual([]);
});

test.for(["--frob", "a.db b.db", "--timeout 0", "-H nameless", "--key k.pem"])(
  "%s is bad usage",
  async (words, { folder }) => {
    expect(await folder.run(`shell ${words}`)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^ridley: .*\n$/),
    });
  },
);

test("a script that is not UTF-8 is refused at its line, and not mended", async ({ folder }) => {
  const lines = Buffer.from('create g\nadd g <a:s> <a:p> "é\u2028"\ntriples g\n');
  folder.write({ script: Buffer.concat([lines, Buffer.from('add g <a:s> <a:p> "é"\n', "latin1")]) });
  expect(await folder.shell("ridley shell < script")).toEqual({
    status: 1,
    stdout: '<a:s> <a:p> "é\u2028" .\n',
    stderr: "ridley: line 4: it is not valid UTF-8\n",
  });
});

test("a script whose input breaks fails", async () => {
  const [shell, input] = [new TestShell(), new PassThrough()];
  const ended = shell.run(input);
  input.destroy(new Error("unplugged"));
  expect([await ended, shell.errors.text]).toEqual([1, expect.stringContaining("unplugged")]);
});

test("the prefixes of prefix.local come before the well-known ones", async ({ folder }) => {
  folder.write({ "rdf.sh/prefix.local": "my|a:my/\nfoaf|a:foaf/\n" });
  const script = "create g\nadd g my:s foaf:p skos:o\nunprefix my\nunprefix foaf\ntriples g\n";
  expect(await folder.run("shell", script, { XDG_CONFIG_HOME: folder.root })).toEqual(
    success("<a:my/s> <a:foaf/p> skos:o .\n"),
  );
});

test("a closed pipe ends quietly, and a full disk does not", async ({ folder }) => {
  folder.write({ "many.nt": MANY, script: "load many.nt g\ntriples g\n" });
  expect(await folder.shell("ridley shell < script | head -1")).toEqual(
    success('<a:s0> <a:p> "value 0" .\n', "loaded 50000 triples from many.nt into g\n"),
  );
  if (process.platform !== "linux") return;
  expect(await folder.shell("echo help | ridley shell > /dev/full")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("ENOSPC"),
  });
});

test("at a terminal, no error ends the shell", async () => {
  const { shell, input, ended, type } = atTerminal();
  shell.register("fail", () => Promise.reject("\x1b[2J"));
  shell.registerKind("graph", { complete: () => Promise.reject(new Error("broken")) });
  await type("frob\rfail\r", "error: \\u001B[2J");
  await type("drop \t", "drop ");
  await type("\x03", "^C");
  await type("create g\rlist\r", "g  0 triples");
  input.write("\x04");
  expect(await ended).toBe(0);
});

test("Ctrl-C interrupts a request, and twice a command that does not heed it", async ({ onTestFinished }) => {
  const { origin, asked } = await serve(onTestFinished, { "/slow": () => {} });
  const { shell, input, ended, type } = atTerminal();
  shell.register("hang", () => new Promise(() => shell.print("hanging")));
  input.write(`load ${origin}/slow\r`);
  await until(() => asked.length > 0);
  await type("\x03", "error: interrupted");
  await type("hang\r", "hanging");
  await type("\x03\x03", "error: interrupted");
  input.end();
  expect(await ended).toBe(0);
});

test("leaving with unsaved changes takes a second try", async ({ folder }) => {
  const { shell, input, ended, type } = atTerminal();
  await shell.open(folder.path("s.db"));
  await type("create g\rquit\r", "quit again");
  await type("list\r", "0 triples");
  await type("\x04", "quit again");
  input.write("\x04");
  expect(await ended).toBe(0);
});

test("the history is private, lacks passwords, and comes back", async ({ folder }) => {
  const path = folder.path("state/history");
  const first = atTerminal(path);
  first.input.write("create g\r create unlisted\rprefix x: http://me:secret@example.org/\r\x04");
  await first.ended;
  expect(folder.read("state/history")).toBe("create g\nprefix x: http://example.org/\n");
  expect(statSync(path).mode & 0o777).toBe(0o600);
  const second = atTerminal(path);
  await second.type("history\r", "create g\nprefix x: http://example.org/\nhistory\n");
  second.input.end();
  await second.ended;
});

test("a history file that cannot be used is done without", async ({ folder }) => {
  const { shell, input, ended } = atTerminal(folder.root);
  input.write("create g\rlist\r\x04");
  expect(await ended).toBe(0);
  expect(shell.errors.text.match(/history will not be kept/g)).toHaveLength(1);
  expect(shell.output.text).toContain("g  0 triples");
});

test.skipIf(!hasTool("script"))("a real terminal has completion, history, colour and Ctrl-Z", async ({ folder }) => {
  const env = { ...process.env, TERM: "xterm", NO_COLOR: "", HOME: folder.root, XDG_STATE_HOME: "" };
  folder.write({
    "people.ttl": PEOPLE,
    ".local/state/ridley/shell_history": "triples g subject ex:bob\n",
    job: `set -m; '${process.execPath}' '${cliPath}' shell; echo resuming; fg`,
  });
  const child = spawn("script", ["-qec", "bash job", "/dev/null"], { cwd: folder.root, env, timeout: 60_000 });
  const ended = once(child, "exit");
  const screen = child.stdout.pipe(new Collector());
  for (const [expected, keys] of [
    [/ridley> /, "load pe"],
    [/load pe/, "\t"],
    [/ople.ttl /, "g\r"],
    [/loaded 7 triples/, "\x1b[A\x1b[A\r"],
    [/\[36mex:Person.*ridley> /s, "\x1a"],
    [/resuming.*ridley> /s, "list\r"],
    [/g {2}7 triples/, "quit\r"],
  ]) {
    await until(() => expected.test(screen.text));
    child.stdin.write(keys);
  }
  expect(await ended).toEqual([0, null]);
});
