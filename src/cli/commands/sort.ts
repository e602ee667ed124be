// `ridley sort`: loads, drops duplicates, and writes pretty or in order; or checks or rewrites files one by one.

import type { ModelWriteOptions } from "ridley/model";
import { Event, Pacer, quote } from "../../core/internal.js";
import { ORDERS, printModel } from "../../model/internal.js";
import { ExitStatus, UsageError } from "../failure.js";
import type { Flags } from "../flags.js";
import { protectInputs } from "../inputs.js";
import { withOutput } from "../job.js";
import { createModel, loadInputs } from "../loading.js";
import { settingsFrom } from "../settings.js";

export interface SortFlags extends Flags {
  order?: string;
  check?: boolean;
  write?: boolean;
  dropComments?: boolean;
  maxMemory?: number;
}

/** The order, and the syntax to write when nothing names one. */
export type Form = Pick<ModelWriteOptions, "order" | "format">;

function formOf(name = "pretty"): Form {
  // TriG with no named graph is Turtle.
  if (name.toLowerCase() === "pretty") return { order: "pretty", format: "trig" };
  const order = ORDERS.find((candidate) => candidate === name.toUpperCase());
  if (order) return { order, format: "nquads" };
  throw new UsageError(`unknown order ${quote(name)} for -c: use pretty, ${ORDERS.join(", ")}`);
}

export async function run(inputs: string[], flags: SortFlags): Promise<ExitStatus> {
  const form = formOf(flags.order);
  if (flags.check || flags.write) return (await import("../sorting/in-place.js")).sortEach(inputs, flags, form);
  const settings = settingsFrom(inputs, flags);
  protectInputs(settings);
  await withOutput(settings.output, async (output) => {
    const model = createModel({ maxBytes: flags.maxMemory });
    let version = settings.xml?.version;
    await loadInputs(model, settings, {
      onDirective: (event, text) => {
        if (event === Event.Version) version ??= text;
      },
    });
    if (!settings.write) return;
    const options = { ...settings.write, order: form.order, format: settings.write.format ?? form.format };
    const pacer = new Pacer();
    const steps = settings.xml?.writes
      ? (await import("../rdfxml/model.js")).printRdfXml(model, output.write, { ...options, version })
      : printModel(model, output.write, options, settings.writeExtras);
    for (const _ of steps) {
      await output.backlog();
      if (pacer.isDue) await pacer.pause();
    }
  });
  return ExitStatus.Success;
}
