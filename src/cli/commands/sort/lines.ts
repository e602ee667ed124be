// `ridley sort` to a line syntax, for data of any size.

import type { WriteOptions } from "ridley";
import type { Order } from "ridley/model";
import { Pacer } from "../../../core/internal/runtime.js";
import { defaultMemory } from "../../../io/default-memory.js";
import { isTerminal } from "../../../io/messages/terminal.js";
import type { Outlet } from "../../../io/output/output.js";
import { LineSorter } from "../../../io/sorting/line-sorter.js";
import { loadInputs } from "../../shared/documents/loading.js";
import type { Settings } from "../../shared/flags/settings.js";
import { namingTempDir } from "../../shared/flags/temp-dir.js";
import { ProgressBar } from "../../shared/terminal/progress.js";
import type { SortFlags } from "./flags.js";
import { keepsTagCase } from "./tag-case.js";

export async function sortLines(
  settings: Settings,
  output: Outlet,
  order: Order,
  options: WriteOptions,
  { maxMemory = defaultMemory(), tempDir, shard }: SortFlags,
): Promise<void> {
  const sorter = new LineSorter(
    order,
    options,
    { memory: Math.floor(maxMemory), folder: tempDir },
    { tagCase: keepsTagCase(settings), labels: shard !== undefined },
  );
  try {
    await loadInputs(sorter, settings);
    if (!settings.write) return;
    const bar = new ProgressBar(undefined, () => settings.output === undefined && isTerminal(1), "merging ");
    const pacer = new Pacer();
    for (const progress of sorter.print(output.write, settings.writeExtras)) {
      await output.backlog();
      if (!pacer.isDue) continue;
      bar.update(progress);
      await pacer.pause();
    }
  } catch (error) {
    throw namingTempDir(error);
  } finally {
    sorter.close();
  }
}
