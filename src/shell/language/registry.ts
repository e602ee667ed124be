// Holds the commands and the kinds of argument, and with them interprets and completes a line.

import { type Form, type Part, readSyntax } from "./syntax.js";
import { requote, splitWords, unquote, type Word } from "./words.js";

/** Where an argument stands. */
export interface ArgumentContext {
  /** Its name in the syntax. */
  readonly name: string;
  /** The values of the arguments before it. In completion, those that are not valid are missing. */
  readonly earlier: Readonly<Record<string, unknown>>;
}

/** How the arguments of one kind are completed, checked and read. */
export interface ArgumentKind {
  /** The candidates. Those that do not start with `prefix` are dropped. By default, the values used before. */
  complete?(prefix: string, context: ArgumentContext): Iterable<string> | Promise<Iterable<string>>;
  /** `true` for a valid word; otherwise `false`, or the reason. By default, any word is valid. */
  validate?(word: string, context: ArgumentContext): boolean | string;
  /** What the handler gets for a valid word. It may throw to refuse one. By default, the word. */
  parse?(word: string, context: ArgumentContext): unknown;
  /** The three functions work with words as they are typed, with their quotes and backslashes. */
  verbatim?: boolean;
}

/** What could be typed at the end of a line. */
export interface Completion {
  /** The end of the line, which a candidate would replace. */
  readonly word: string;
  /** In order, without repeats. */
  readonly candidates: string[];
}

export interface Command {
  readonly name: string;
  /** As help shows it, with each argument by its name alone. */
  readonly syntax: string;
  readonly summary: string;
  readonly forms: readonly Form[];
  readonly run: (values: Record<string, unknown>) => unknown;
  /** Reads all the arguments from the text after the command's name, for a command with a language of its own. */
  readonly read?: ((text: string) => object) | undefined;
}

interface Reading {
  readonly command: Command;
  readonly form: Form;
}

const FLAG = /^--\w/;

function keywordCount({ form }: Reading): number {
  return form.filter(({ kind }) => !kind).length;
}

function fits(part: Part | undefined, { text }: Word): boolean {
  return part?.kind ? !FLAG.test(text) : part?.name === text;
}

export class Registry {
  #commands: Command[] = [];
  readonly #kinds = new Map<string, ArgumentKind>();
  readonly #used = new Map<string, Set<string>>();

  /** In the order of their registration. */
  get commands(): readonly Command[] {
    return this.#commands;
  }

  addCommand(text: string, summary: string, run: Command["run"], read?: Command["read"]): void {
    const forms = readSyntax(text);
    const syntax = text
      .trim()
      .replace(/\s+/g, " ")
      .replace(/<([\w-]+):[\w-]+>/g, "<$1>");
    const name = syntax.split(" ", 1).join();
    this.#commands = [
      ...this.#commands.filter((old) => old.syntax !== syntax),
      { name, syntax, summary, forms, run, read },
    ];
  }

  addKind(name: string, kind: ArgumentKind): void {
    this.#kinds.set(name, kind);
  }

  /** The commands of a name. Throws if there is none. */
  named(name: string): Command[] {
    const commands = this.#commands.filter((command) => command.name === name);
    if (commands.length === 0) throw new Error(`unknown command '${name}' (help lists the commands)`);
    return commands;
  }

  /** Runs a line. Of the forms that fit it, the one with most keywords wins, and then the last that accepts it. */
  async execute(line: string): Promise<void> {
    const words = splitWords(line).filter(({ text }) => !text.startsWith("#"));
    const [first] = words;
    if (!first) return;
    const lacking = words.at(-1)?.lacks;
    if (lacking) throw new Error(`the line ends before the closing ${lacking}`);

    const hasOwnLanguage = words.length > 1 && !words.some(({ text }) => FLAG.test(text));
    const readings = [
      ...this.#readings(words).filter(({ command, form }) => !command.read && form.length === words.length),
      ...this.#readings([first]).filter(({ command }) => command.read && hasOwnLanguage),
    ];
    const most = Math.max(...readings.map(keywordCount));
    const refusals: unknown[] = [];
    for (const { command, form } of readings.filter((reading) => keywordCount(reading) === most)) {
      const values = command.read
        ? { ...command.read(line.slice(first.start + first.text.length)) }
        : this.#read(form, words, refusals);
      if (!values) continue;
      if (!command.read) this.#remember(form, words);
      await command.run(values);
      return;
    }
    const usage = this.named(first.text).map(({ syntax }) => syntax);
    throw refusals[0] ?? new Error(`usage: ${usage.join("\n   or: ")}`);
  }

  async complete(line: string): Promise<Completion> {
    const words = splitWords(line);
    const last = words.at(-1);
    const isBegun = last && last.start + last.text.length === line.length;
    const word = (isBegun && words.pop()) || { text: "", start: line.length, lacks: undefined };
    const found = new Set<string>();
    for (const { form } of this.#readings(words)) {
      const part = form[words.length];
      if (part) for (const text of await this.#candidates(part, word, form, words)) found.add(text);
    }
    return { word: word.text, candidates: [...found].filter((text) => text.startsWith(word.text)).sort() };
  }

  /** The forms that can start with these words, the last registered first. */
  #readings(words: readonly Word[]): Reading[] {
    return [...this.#commands]
      .reverse()
      .flatMap((command) => command.forms.map((form) => ({ command, form })))
      .filter(({ form }) => words.every((word, index) => fits(form[index], word)));
  }

  #textFor(kind: string, word: Word): string {
    return this.#kinds.get(kind)?.verbatim ? word.text : unquote(word);
  }

  #valueOf(kind: string, word: Word, context: ArgumentContext): unknown {
    const definition = this.#kinds.get(kind);
    const text = this.#textFor(kind, word);
    const verdict = definition?.validate ? definition.validate(text, context) : true;
    if (verdict !== true) throw new Error(`'${text}' is not a valid ${kind}${verdict ? `: ${verdict}` : ""}`);
    return definition?.parse ? definition.parse(text, context) : text;
  }

  /** The values of the arguments. At a word that is refused, it notes why and gives up, if there are `refusals`. */
  #read(form: Form, words: readonly Word[], refusals?: unknown[]): Record<string, unknown> | undefined {
    const values: Record<string, unknown> = {};
    for (const [index, word] of words.entries()) {
      const { name, kind } = form[index] as Part;
      try {
        if (kind) values[name] = this.#valueOf(kind, word, { name, earlier: { ...values } });
        else if (FLAG.test(name)) values[name.slice(2)] ??= true;
      } catch (error) {
        if (refusals?.push(error)) return undefined;
      }
    }
    return values;
  }

  #remember(form: Form, words: readonly Word[]): void {
    for (const [index, { kind }] of form.entries()) {
      if (!kind || this.#kinds.get(kind)?.complete) continue;
      this.#used.set(kind, (this.#used.get(kind) ?? new Set<string>()).add(this.#textFor(kind, words[index] as Word)));
    }
  }

  async #candidates({ name, kind }: Part, word: Word, form: Form, before: readonly Word[]): Promise<string[]> {
    if (!kind) return [name];
    const definition = this.#kinds.get(kind);
    const context = { name, earlier: this.#read(form, before) ?? {} };
    const texts = (await definition?.complete?.(this.#textFor(kind, word), context)) ?? this.#used.get(kind) ?? [];
    return [...texts].map((text) => (definition?.verbatim ? text : requote(text, word)));
  }
}
