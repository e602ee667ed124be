// `ridley sort`: loads, drops duplicates, and writes pretty or in order; or checks or rewrites files one by one.

import type { Notice } from "../../../core/internal/reading.js";
import { Event } from "../../../core/internal/records.js";
import { Pacer } from "../../../core/internal/runtime.js";
import { syntaxOf } from "../../../core/internal/syntaxes.js";
import type { ExitStatus } from "../../../io/messages/failure.js";
import { withOutputSyntax } from "../../../io/open/syntaxes.js";
import type { Outlet } from "../../../io/output/output.js";
import { storageOf } from "../../../model/internal.js";
import { protectInputs } from "../../shared/documents/inputs.js";
import { loadInputs } from "../../shared/documents/loading.js";
import { withOutputs } from "../../shared/documents/outputs.js";
import { sharingMemory } from "../../shared/flags/memory-share.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";
import type { SortFlags } from "./flags.js";
import type { SortOrder } from "./orders.js";
import { defaultFormatOf, purposeOf } from "./purpose.js";
import { checkShard } from "./shard.js";
import { checkCanonicalStyle, explainingMemory, modelToSort, orderOf, printSorted } from "./sorted-form.js";
import { keepsTagCase, withTagCase } from "./tag-case.js";

async function sortModel(settings: Settings, output: Outlet, order: SortOrder, flags: SortFlags): Promise<void> {
  const model = modelToSort(order, flags);
  storageOf(model).keepsTagCase = keepsTagCase(settings);
  let version = settings.write?.version;
  const onNotice = (notice: Notice): void => {
    if (notice.event === Event.Version) version ??= notice.text;
  };
  await loadInputs(model, settings, { extras: { onNotice } });
  if (!settings.write) return;
  const options = await withOutputSyntax({ ...settings.write, version });
  const pacer = new Pacer();
  const extras = { ...settings.writeExtras, keepsLabels: flags.shard !== undefined };
  for (const _ of printSorted(model, output.write, order, flags, options, extras)) {
    await output.backlog();
    if (pacer.isDue) await pacer.pause();
  }
}

export async function run(inputs: string[], given: SortFlags): Promise<ExitStatus> {
  const flags = sharingMemory(given);
  const order = orderOf(flags);
  checkShard(inputs, flags, order);
  if (flags.check || flags.write) return (await import("./in-place.js")).sortEach(inputs, flags, order);
  const all = settingsFrom(inputs, flags, purposeOf(flags, order));
  protectInputs(all);
  if (order === "rdfc") checkCanonicalStyle(all);
  const format = all.write?.format ?? defaultFormatOf(order);
  return withOutputs({ ...all, write: all.write && { ...all.write, format } }, async (given, output) => {
    const settings = order === "rdfc" ? given : withTagCase(given);
    const options = { format, ...settings.write };
    try {
      if (order === "rdfc" || flags.stableLabels || !syntaxOf(options.format).isLines) {
        return await sortModel(settings, output, order, flags);
      }
      const { sortLines } = await import("./lines.js");
      await sortLines(settings, output, order === "pretty" ? "GSPO" : order, options, flags);
    } catch (error) {
      throw explainingMemory(error, order, flags);
    }
  });
}
