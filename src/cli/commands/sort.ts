// `ridley sort`: loads, drops duplicates, and writes pretty or in order; or checks or rewrites files one by one.

import type { ModelWriteOptions } from "ridley/model";
import { Event, Pacer, quote } from "../../core/internal.js";
import { withOutputSyntax } from "../../io/syntaxes.js";
import { ORDERS, printModel } from "../../model/internal.js";
import { type ExitStatus, UsageError } from "../failure.js";
import { protectInputs } from "../inputs.js";
import { createModel, loadInputs } from "../loading.js";
import { withOutputs } from "../outputs.js";
import { settingsFrom } from "../settings.js";
import type { SortFlags } from "../sort-flags.js";

/** The order, and the syntax to write when nothing names one. */
type Form = Pick<ModelWriteOptions, "order" | "format">;

function formOf(name = "pretty"): Form {
  // TriG with no named graph is Turtle.
  if (name.toLowerCase() === "pretty") return { order: "pretty", format: "trig" };
  const order = ORDERS.find((candidate) => candidate === name.toUpperCase());
  if (order) return { order, format: "nquads" };
  throw new UsageError(`unknown order ${quote(name)} for -c: use pretty, ${ORDERS.join(", ")}`);
}

export async function run(inputs: string[], flags: SortFlags): Promise<ExitStatus> {
  const form = formOf(flags.order);
  if (flags.check || flags.write) return (await import("../sorting-in-place.js")).sortEach(inputs, flags, form.order);
  const all = settingsFrom(inputs, flags);
  protectInputs(all);
  const write = all.write && { ...all.write, format: all.write.format ?? form.format };
  return withOutputs({ ...all, write }, async (settings, output) => {
    const model = createModel({ maxBytes: flags.maxMemory });
    let version = write?.version;
    const onDirective = (event: Event, text: string): void => {
      if (event === Event.Version) version ??= text;
    };
    await loadInputs(model, settings, { extras: { onDirective } });
    if (!settings.write) return;
    const options = await withOutputSyntax({ ...settings.write, order: form.order, version });
    const pacer = new Pacer();
    for (const _ of printModel(model, output.write, options, settings.writeExtras)) {
      await output.backlog();
      if (pacer.isDue) await pacer.pause();
    }
  });
}
