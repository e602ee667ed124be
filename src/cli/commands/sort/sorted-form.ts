// The forms that `ridley sort` writes: pretty, in an order, or canonical by RDFC-1.0.

import { type Model, type ModelWriteOptions, WorkLimitError } from "ridley/model";
import { quote } from "../../../core/internal/errors.js";
import { syntaxOf } from "../../../core/internal/syntaxes.js";
import type { Drain } from "../../../core/internal/writing.js";
import { causeOf, UsageError } from "../../../io/messages/failure.js";
import {
  canonicalLines,
  labelCanonically,
  OutOfMemoryError,
  type PrintExtras,
  printModel,
  storageOf,
} from "../../../model/internal.js";
import { createWorkModel } from "../../shared/documents/loading.js";
import { unclaimedPrefixes } from "../../shared/flags/known-prefixes.js";
import { namingFlags } from "../../shared/flags/limits.js";
import type { Settings } from "../../shared/flags/settings.js";
import type { SortFlags } from "./flags.js";
import { SORT_ORDERS, type SortOrder } from "./orders.js";

export function orderOf({ order: name = "pretty", stableLabels, hash, maxWork }: SortFlags): SortOrder {
  const orders = [...SORT_ORDERS.keys()];
  const order = orders.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  if (!order) throw new UsageError(`unknown order ${quote(name)} for -c: use ${orders.join(", ")}`);
  if ((hash || maxWork) && order !== "rdfc" && !stableLabels) {
    throw new UsageError(`${hash ? "--hash" : "--max-work"} goes with -c rdfc or --stable-labels`);
  }
  return order;
}

/** Refuses a syntax or a style in which the output would not be the canonical form. */
export function checkCanonicalStyle({ write }: Settings, format: string | undefined = write?.format): void {
  const syntax = syntaxOf(format ?? "nquads");
  const style = write?.ascii ? "ASCII" : write?.version ? "a version" : syntax.isLines ? undefined : syntax.title;
  if (style) throw new UsageError(`-c rdfc writes canonical N-Quads, not ${style}: use --stable-labels in its place`);
}

export function modelToSort(order: SortOrder, flags: SortFlags): Model {
  return createWorkModel(flags.maxMemory, order === "rdfc" && flags.dropGraphs);
}

/** What keeps all the statements in memory, and the way round it if there is one. */
function whyInMemory(order: SortOrder, { stableLabels, check, write }: SortFlags): [what: string, way?: string] {
  if (order === "rdfc") return ["-c rdfc"];
  if (stableLabels) return ["--stable-labels"];
  const lines = "an order and a line syntax, such as -c SPO -O nquads";
  if (check || write) return [check ? "--check" : "--write", `use -o with ${lines}`];
  return order === "pretty" ? ["pretty output", `use ${lines}`] : ["this syntax", "use -O nquads or -O ntriples"];
}

/** The error to report in place of `error`. */
export function explainingMemory(error: unknown, order: SortOrder, flags: SortFlags): unknown {
  const cause = causeOf(error);
  if (!(cause instanceof OutOfMemoryError)) return error;
  const [what, way] = whyInMemory(order, flags);
  const ways = [way && `for data of any size, ${way}`, cause.cause ? "split the data" : "raise --max-memory"];
  const advice = `${what} needs all statements in memory: ${ways.filter(Boolean).join("; or ")}`;
  return new Error(`Out of memory: ${cause.reason}, and ${advice}`, { cause });
}

function* printCanonical(model: Model, drain: Drain, { format }: ModelWriteOptions, flags: SortFlags): Generator<void> {
  const syntax = syntaxOf(format ?? "nquads");
  if (storageOf(model).quads.hasGraphs && !syntax.hasGraphs) {
    throw new Error(`${syntax.title} has no named graphs: write N-Quads, or merge them with --drop-graphs`);
  }
  for (const piece of canonicalLines(model, flags)) yield drain(piece);
}

/** `printModel`, in any order of `-c` and with the labels that the flags ask for. */
export function* printSorted(
  model: Model,
  drain: Drain,
  order: SortOrder,
  flags: SortFlags,
  options: ModelWriteOptions,
  extras: PrintExtras,
): Generator<void, void> {
  for (const [name, iri] of unclaimedPrefixes(flags.wellKnown ?? [], [...model.prefixes, ...(flags.prefix ?? [])])) {
    model.prefixes.set(name, iri);
  }
  const relabel: PrintExtras["relabel"] = (rowSet) => labelCanonically(rowSet, flags);
  try {
    if (order === "rdfc") yield* printCanonical(model, drain, options, flags);
    else yield* printModel(model, drain, { ...options, order }, flags.stableLabels ? { ...extras, relabel } : extras);
  } catch (error) {
    throw error instanceof WorkLimitError ? namingFlags(error) : error;
  }
}
