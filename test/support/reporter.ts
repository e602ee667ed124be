// A Vitest reporter: a dot for each file while the tests run, and then one line for each folder of `test/`.

import type { Reporter, TestModule } from "vitest/node";

const STATES = ["passed", "failed", "skipped"] as const;

function describeCounts(modules: TestModule[]): string {
  const counts = STATES.map((state) => ({
    state,
    count: modules.flatMap(({ children }) => [...children.allTests(state)]).length,
  }));
  // A file that fails to load, or whose set-up fails, has no failed test.
  const broken = modules.filter((module) => module.state() === "failed").length;
  return [
    ...counts.filter(({ count }) => count > 0).map(({ state, count }) => `${count} ${state}`),
    ...(broken > 0 ? [`FAILURES in ${broken} of ${modules.length} files`] : []),
  ].join(", ");
}

export class FolderReporter implements Reporter {
  onTestModuleEnd(): void {
    process.stdout.write(".");
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    const folderOf = ({ relativeModuleId }: TestModule): string => relativeModuleId.split("/", 2).join("/");
    const lines = [...new Set(modules.map(folderOf))].sort().map((folder) => {
      return `  ${folder.padEnd(18)}${describeCounts(modules.filter((module) => folderOf(module) === folder))}`;
    });
    process.stdout.write(`\n\n${lines.join("\n")}\n`);
  }
}

/** Vitest's `minimal` adds each failure in full, and the totals. */
export const REPORTERS = [new FolderReporter(), "minimal"];
