// A process that runs the built command many times, one run after another, as if each were a process of its own.
//
// Its arguments are the paths of the command and of a named pipe to make.
// Each message from `host-pool.ts` is `{ args, cwd, env, input, marker }`.
// The run writes to the real descriptors 1 and 2, and is over when the event loop is empty. The host then writes
// `marker` to both, and replies `{ status }`. The reply is `{ isDeclined: true }` if the input does not fit in a pipe.
//
// A run that exits, crashes, is killed or leaves anything open ends the host, whose exit status is then the run's.

const { execFileSync } = require("node:child_process");
const { closeSync, constants, openSync, readdirSync, readFileSync, writeSync } = require("node:fs");
const Module = require("node:module");
const { Socket } = require("node:net");
const { dirname, sep } = require("node:path");

const [cliPath, fifoPath] = process.argv.slice(2);
const DIST = dirname(cliPath) + sep;
const MOST_MEMORY = 512 * 1024 * 1024;
const OUTPUTS = [process.stdout, process.stderr];

/** The function that evaluates each file of `dist/`, by path. It keeps compiled code, and no state. */
const evaluators = new Map();
const loadScript = Module._extensions[".js"];
Module._extensions[".js"] = (module, path) => {
  if (!path.startsWith(DIST)) return loadScript(module, path);
  if (!evaluators.has(path)) {
    const source = readFileSync(path, "utf8").replace(/^#!/, "//");
    // Node's own loader compiles the function, so that `import()` works in it.
    const wrapper = new Module(path);
    wrapper._compile(`module.exports = function (exports, require, module, __filename, __dirname) {${source}\n}`, path);
    evaluators.set(path, { evaluate: wrapper.exports, require: Module.createRequire(path) });
  }
  const { evaluate, require } = evaluators.get(path);
  evaluate.call(module.exports, module.exports, require, module, path, dirname(path));
};

/** Each WebAssembly binary that has been compiled. A module has no state: only its instances do. */
const binaries = [];
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Compiled, [bytes]) {
    if (!(bytes instanceof Uint8Array)) return new Compiled(bytes);
    const known = binaries.find((binary) => binary.bytes.equals(bytes));
    if (!known) binaries.push({ bytes: Buffer.from(bytes), module: new Compiled(bytes) });
    return (known ?? binaries.at(-1)).module;
  },
});

let stdin;
Object.defineProperty(process, "stdin", {
  get() {
    stdin ??= Object.assign(new Socket({ fd: 0, readable: true, writable: false, manualStart: true }), { fd: 0 });
    return stdin;
  },
});

/** Makes descriptor 0 a new pipe that holds `input` and then ends. Returns whether all of the input fitted. */
function fillStandardInput(input) {
  closeSync(0);
  if (openSync(fifoPath, constants.O_RDONLY | constants.O_NONBLOCK) !== 0) throw new Error("descriptor 0 was taken");
  const writer = openSync(fifoPath, constants.O_WRONLY | constants.O_NONBLOCK);
  const written = writeSync(writer, input);
  closeSync(writer);
  return written === input.length;
}

function setEnvironment(env) {
  for (const name of Object.keys(process.env)) if (env[name] === undefined) delete process.env[name];
  for (const [name, value] of Object.entries(env)) if (value !== undefined) process.env[name] = value;
}

/** Notes the listeners of an emitter, and returns a function that removes any added since. */
function noteListeners(emitter) {
  const before = new Map(emitter.eventNames().map((name) => [name, emitter.rawListeners(name)]));
  return () => {
    for (const name of emitter.eventNames()) {
      const added = emitter.rawListeners(name).filter((listener) => !before.get(name)?.includes(listener));
      for (const listener of added) emitter.off(name, listener);
    }
  };
}

const countDescriptors = () => readdirSync("/dev/fd").length;

/** Notes the state of the process. The function returned restores it, or returns false if only an exit can. */
function noteState() {
  const globals = new Set(Reflect.ownKeys(globalThis));
  const restorers = [process, ...OUTPUTS].map(noteListeners);
  const descriptors = countDescriptors();
  const exitListeners = process.listenerCount("exit");
  return () => {
    // A worker thread or a connection that is still there holds a descriptor too.
    if (countDescriptors() !== descriptors || process.listenerCount("exit") !== exitListeners) return false;
    if (process.memoryUsage.rss() > MOST_MEMORY || !OUTPUTS.every((output) => output.writable)) return false;
    for (const restore of restorers) restore();
    for (const key of Reflect.ownKeys(globalThis)) if (!globals.has(key)) delete globalThis[key];
    for (const path of evaluators.keys()) delete require.cache[path];
    stdin?.destroy();
    stdin = undefined;
    module.children.length = 0;
    return true;
  };
}

function run({ args, cwd, env, input, marker }) {
  if (!fillStandardInput(input)) return process.send({ isDeclined: true });
  process.chdir(cwd);
  setEnvironment(env);
  process.argv = [process.execPath, cliPath, ...args];
  const restoreState = noteState();
  const removeFaults = env.TEST_FAULTS && require("./faults.cjs").injectFaults();
  process.once("beforeExit", (status) => {
    removeFaults?.();
    if (!restoreState()) return;
    process.exitCode = undefined;
    process.channel?.ref();
    for (const output of OUTPUTS) output.write(marker);
    if (process.connected) process.send({ status });
  });
  process.channel.unref();
  require(cliPath);
}

execFileSync("mkfifo", [fifoPath]);
process.on("message", run);
