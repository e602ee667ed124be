// What the writers of tables are given, and what they give back. `writer.ts` has the protocol.

import type { Instance, Word } from "../core/internal/runtime.js";
import type { TableFormat } from "./formats.js";

export const DEFAULT_SEPARATOR = "|";

export interface TableColumn {
  readonly name: string;
  readonly isList?: boolean | undefined;
}

export interface TableSettings {
  readonly format: TableFormat;
  /** Whether CSV and TSV go without the guard against formulas. */
  readonly exact?: boolean | undefined;
  /** What joins the items of a list in CSV and TSV. It is not empty, and the default is `|`. */
  readonly separator?: string | undefined;
  /** The prefixes that shorten IRIs. */
  readonly prefixes?: readonly (readonly [name: string, iri: string])[] | undefined;
}

/** Keeps bytes until the table ends, as a `Spool` does. */
export interface ByteStore {
  readonly size: number;
  append(bytes: Uint8Array): void;
  pieces(): Iterable<Uint8Array>;
}

export interface TableSummary {
  /** The header is not counted. */
  readonly rows: number;
  /** The cells that were given an apostrophe. */
  readonly guarded: number;
  /** The items of lists that hold the separator. */
  readonly clashes: number;
}

export interface TableWriter {
  /** The address that the binary's functions for cells take. */
  readonly table: Word;
  /** Hands to the drain as much of the output as the format allows. */
  flush(instance: Instance): void;
  finish(instance: Instance): TableSummary;
}
