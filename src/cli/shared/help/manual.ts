// What help and completion need to know of a command beyond what its parser does.

import type { Words } from "../flags/option-words.js";

/** A section of `--help` that explains words. */
export interface WordTable {
  readonly title: string;
  readonly words: Words;
  /** Whether `-h` lists the words too. */
  readonly isCommon?: boolean;
  /** What else will do in place of a word. */
  readonly note?: string;
}

/** What the value of a flag or an argument may be. */
export interface Values {
  readonly tables?: readonly WordTable[];
  readonly paths?: "files" | "folders";
  /** The arguments with which `ridley` prints further values, one a line. Completion runs it each time. */
  readonly source?: string;
}

/** A subcommand inherits `values`, `statuses`, `environment` and `page` from its parent, and may add to them. */
export interface Manual {
  /** What follows the command's name in the usage line, if commander would not say it well. */
  readonly usage?: string;
  /** The paragraphs that open `--help`. */
  readonly about?: readonly string[];
  /** The flags and subcommands that `-h` describes, the most used first. Without subcommands here, it has them all. */
  readonly common?: readonly string[];
  /** Whole command lines. `-h` has the first few. */
  readonly examples?: readonly string[];
  /** By a flag, as in `--from`; by the name of an argument, as in `input`; or by a flag's value, as in `<file>`. */
  readonly values?: Readonly<Record<string, Values>>;
  readonly statuses?: Words;
  readonly environment?: Words;
  /** Its page in `docs/`. */
  readonly page?: string;
  readonly commands?: Readonly<Record<string, Manual>>;
}

export const STATUSES: Words = { 0: "success", 1: "bad data, or a failure to read or write", 2: "bad usage" };

export const FILES: Values = { paths: "files" };
