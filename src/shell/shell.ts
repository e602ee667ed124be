// The shell: commands over a model, which a program can add to and run.

import type * as RDF from "@rdfjs/types";
import type { ReadOptions } from "ridley";
import type { Model } from "ridley/model";
import { describePlainly } from "../io/messages/failure.js";
import type { Header } from "../io/open/http/settings.js";
import { wellKnownPrefixes } from "../io/open/known-prefixes.js";
import type { Context } from "./commands/context.js";
import { addGraphCommands } from "./commands/graphs.js";
import { helpFor, NOTATION_HELP } from "./commands/help.js";
import { addLoadingCommands } from "./commands/loading.js";
import { addPrefixCommands } from "./commands/prefixes.js";
import { addQueryCommands } from "./commands/queries.js";
import { addSavingCommands, openStore } from "./commands/saving.js";
import { defaultHistoryFile, History } from "./history.js";
import { addKinds } from "./kinds.js";
import { type ArgumentKind, type Command, type Completion, Registry } from "./language/registry.js";
import type { Arguments } from "./language/syntax.js";
import { type InputStream, type Interpreter, runScript, runTerminal } from "./loops.js";
import { type OutputStream, Screen } from "./screen.js";
import { Workspace } from "./workspace.js";

/** How a shell is set up. */
export interface ShellOptions {
  /** For results. The default is standard output. */
  output?: OutputStream | undefined;
  /** For remarks and errors. The default is standard error. */
  errors?: OutputStream | undefined;
  /** Where a terminal's history is kept, or `false` for nowhere. By default, in the user's XDG state folder. */
  historyFile?: string | false | undefined;
  /** How long a server may keep silent, in seconds. The default is 30. */
  timeout?: number | undefined;
  /** How long a whole request may take, in seconds. The default is no limit. */
  maxTime?: number | undefined;
  /** Sent to the origin of each URL that is given to `load`. Other origins get none that could hold a secret. */
  headers?: Iterable<readonly [name: string, value: string]> | Readonly<Record<string, string>> | undefined;
  /** A client certificate and its key, as PEM. It is shown to the same origins as the headers. */
  identity?: { cert: string | Buffer; key: string | Buffer; passphrase?: string } | undefined;
  /** The authorities to trust, as PEM, in place of Node's own. */
  ca?: string | Buffer | undefined;
  /** Accept any certificate of a server. */
  insecure?: boolean | undefined;
  /** Skip or repair what is invalid in every document that is loaded, with a warning. */
  lax?: boolean | undefined;
  /** Load nothing from a source that would give a warning that data was dropped or changed. */
  strict?: boolean | undefined;
  /** The remote contexts of JSON-LD, and how to load others, as in the options of reading. */
  contexts?: ReadOptions["contexts"];
  loadContext?: ReadOptions["loadContext"];
  /** A context for every JSON-LD document, and what becomes of `@direction`, as in the options of reading. */
  expandContext?: ReadOptions["expandContext"];
  rdfDirection?: ReadOptions["rdfDirection"];
  /** The namespaces, by prefix, that work without being bound. The default is the well-known ones. */
  knownPrefixes?: ReadonlyMap<string, string> | undefined;
}

function headerList(headers: NonNullable<ShellOptions["headers"]>): Header[] {
  return Symbol.iterator in headers ? [...headers] : Object.entries(headers);
}

/** Runs a command. It may return a promise, and fails by throwing. */
export type Handler<Syntax extends string = string> = (values: Arguments<Syntax>, shell: Shell) => unknown;

/**
 * An interpreter of commands on named graphs.
 *
 * @example
 * const shell = new Shell();
 * shell.register("size <graph>", ({ graph }) => shell.print(`${shell.model.count(null, null, null, graph)}`));
 * process.exitCode = await shell.run();
 */
export class Shell {
  readonly #registry = new Registry();
  readonly #workspace = new Workspace();
  readonly #screen: Screen;
  readonly #history: History;
  #knownPrefixes: ReadonlyMap<string, string> | undefined;
  #running = new AbortController();
  #wantsToQuit = false;

  constructor(options: ShellOptions = {}) {
    const { output = process.stdout, errors = process.stderr, historyFile } = options;
    const { timeout, maxTime, headers = [], identity, ca, insecure } = options;
    const http = { timeout, maxTime, headers: headerList(headers), identity, ca, insecure };
    const { contexts, loadContext, expandContext, rdfDirection } = options;
    this.#knownPrefixes = options.knownPrefixes;
    this.#screen = new Screen(output, errors);
    this.#history = new History(historyFile ?? defaultHistoryFile(), (message) => this.#screen.note(message));
    const context: Context = {
      workspace: this.#workspace,
      screen: this.#screen,
      lax: options.lax ?? false,
      strict: options.strict ?? false,
      contextOptions: { contexts, loadContext, expandContext, rdfDirection },
      http: () => ({ ...http, signal: this.signal, onNotice: (text) => this.#screen.note(text) }),
      register: (syntax, summary, run, read) => this.#registry.addCommand(syntax, summary, run as Command["run"], read),
    };
    addKinds(this.#registry, this.#workspace);
    for (const add of [addLoadingCommands, addGraphCommands, addQueryCommands, addPrefixCommands, addSavingCommands]) {
      add(context);
    }
    this.#addOwnCommands(context);
  }

  /** The statements of all graphs, and the prefixes. Commands may change it. */
  get model(): Model {
    return this.#workspace.model;
  }

  /** The names of the graphs, empty ones too. */
  get graphs(): RDF.Quad_Graph[] {
    return this.#workspace.graphs();
  }

  /** Aborts when the user interrupts the command that is running. */
  get signal(): AbortSignal {
    return this.#running.signal;
  }

  /**
   * Adds a command. Its syntax is made of keywords, `<kind>` or `<name:kind>` for arguments, and `[…]` around what is
   * optional. Where two commands fit a line, the one with more keywords wins, and then the later.
   */
  register<Syntax extends string>(syntax: Syntax, handler: Handler<Syntax>, summary = ""): this {
    if (typeof handler !== "function") throw new TypeError(`The handler of '${syntax}' must be a function`);
    this.#registry.addCommand(syntax, summary, (values) => handler(values as Arguments<Syntax>, this));
    return this;
  }

  /** Adds or replaces a kind of argument. A kind that is never registered takes any word. */
  registerKind(name: string, kind: ArgumentKind = {}): this {
    this.#registry.addKind(name, kind);
    return this;
  }

  /** Runs one line. Rejects if the command fails. */
  async execute(line: string): Promise<void> {
    await this.#prepare();
    await this.#registry.execute(line);
  }

  /** What Tab would offer at the end of a line. */
  async complete(line: string): Promise<Completion> {
    await this.#prepare();
    return this.#registry.complete(line);
  }

  /** Replaces all graphs and prefixes with those of a store. One that is not there yet is made by `save`. */
  async open(path: string): Promise<void> {
    await openStore({ workspace: this.#workspace, screen: this.#screen }, path);
  }

  /** Writes a line of results. */
  print(text = ""): void {
    this.#screen.print(text);
  }

  /** A term as the shell shows it, and as it can be typed. */
  show(term: RDF.Term): string {
    return this.#workspace.notation.term(term);
  }

  /**
   * Reads commands to the end, and gives the exit status. At a terminal it prompts, and goes on after an error. Any
   * other input is a script, which stops at its first error with status 1.
   */
  async run(input: InputStream = process.stdin): Promise<number> {
    const screen = this.#screen;
    const workspace = this.#workspace;
    let outputError: NodeJS.ErrnoException | undefined;
    const onOutputError = (error: Error): void => {
      outputError ??= error;
      this.#running.abort(error);
    };
    let abandon: ((reason: unknown) => void) | undefined;
    const interpreter: Interpreter = {
      execute: async (line) => {
        this.#running = new AbortController();
        this.#wantsToQuit = false;
        try {
          await new Promise((resolve, reject) => {
            abandon = reject;
            this.execute(line).then(resolve, reject);
          });
        } catch (error) {
          if (!outputError) throw error;
        } finally {
          await screen.flush();
        }
        return outputError ? "broken" : this.#wantsToQuit ? "quit" : "more";
      },
      interrupt: () => {
        // A command that does not heed the signal is left behind at the second try.
        if (this.signal.aborted) abandon?.(this.signal.reason);
        this.#running.abort(new Error("interrupted"));
      },
      complete: (line) => this.complete(line),
      unsavedStore: () => (workspace.isChanged ? workspace.store?.name : undefined),
    };
    screen.output.on("error", onOutputError);
    try {
      const status = await (input.isTTY
        ? runTerminal(interpreter, input, screen, this.#history)
        : runScript(interpreter, input, screen));
      if (!outputError || outputError.code === "EPIPE") return status;
      screen.note(`ridley: cannot write the output: ${describePlainly(outputError)}`);
      return 1;
    } finally {
      screen.output.off("error", onOutputError);
      this.#running = new AbortController();
    }
  }

  async #prepare(): Promise<void> {
    this.#knownPrefixes ??= await wellKnownPrefixes();
    this.#workspace.wellKnown = this.#knownPrefixes;
  }

  #addOwnCommands({ register }: Context): void {
    register("help [<command>]", "list the commands, or the forms of one", ({ command }) => {
      for (const each of command ? this.#registry.named(command) : this.#registry.commands) this.print(helpFor(each));
      if (!command) this.print(`\n${NOTATION_HELP}`);
    });
    register("history", "list the lines typed", () => {
      for (const line of this.#history.lines) this.print(line);
    });
    const quit = (): void => {
      this.#wantsToQuit = true;
    };
    register("quit", "leave, as Ctrl-D does", quit);
    register("exit", "the same", quit);
  }
}
