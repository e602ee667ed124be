// `ridley sort`: loads, drops duplicates, and writes pretty or in order; or checks or rewrites files one by one.

import { Event, Pacer } from "../../core/internal.js";
import { withOutputSyntax } from "../../io/syntaxes.js";
import type { ExitStatus } from "../failure.js";
import { protectInputs } from "../inputs.js";
import { loadInputs } from "../loading.js";
import { withOutputs } from "../outputs.js";
import { settingsFrom } from "../settings.js";
import type { SortFlags } from "../sort-flags.js";
import { checkCanonicalStyle, modelToSort, orderOf, printSorted } from "../sorted-form.js";

export async function run(inputs: string[], flags: SortFlags): Promise<ExitStatus> {
  const order = orderOf(flags);
  if (flags.check || flags.write) return (await import("../sorting-in-place.js")).sortEach(inputs, flags, order);
  const all = settingsFrom(inputs, flags);
  protectInputs(all);
  if (order === "rdfc") checkCanonicalStyle(all);
  // TriG with no named graph is Turtle.
  const write = all.write && { ...all.write, format: all.write.format ?? (order === "pretty" ? "trig" : "nquads") };
  return withOutputs({ ...all, write }, async (settings, output) => {
    const model = modelToSort(order, flags);
    let version = write?.version;
    const onDirective = (event: Event, text: string): void => {
      if (event === Event.Version) version ??= text;
    };
    await loadInputs(model, settings, { extras: { onDirective } });
    if (!settings.write) return;
    const options = await withOutputSyntax({ ...settings.write, version });
    const pacer = new Pacer();
    for (const _ of printSorted(model, output.write, order, flags, options, settings.writeExtras)) {
      await output.backlog();
      if (pacer.isDue) await pacer.pause();
    }
  });
}
