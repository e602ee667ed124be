// Counts the cores that this process can keep busy. Node 20 knows which it may run on, but not a container's quota.

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

function textOf(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}

/** The cores that one control group allows, by cgroup v2 or else v1. No quota is `max` in the one and -1 in the other. */
function quotaOf(folder: string): number {
  const text =
    textOf(`${folder}/cpu.max`) || `${textOf(`${folder}/cpu.cfs_quota_us`)} ${textOf(`${folder}/cpu.cfs_period_us`)}`;
  const [quota = 0, period = 0] = text.split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/**
 * The whole cores that Linux's control groups allow, which is at least 1, or `Infinity`. The quota of each group above
 * the process's own counts too. `root` stands for `/`.
 */
export function coreQuota(root = ""): number {
  let least = Infinity;
  // A line is `0::/path` in v2, and such as `4:cpu,cpuacct:/path` in v1.
  for (const [, controllers = "", path = ""] of textOf(`${root}/proc/self/cgroup`).matchAll(/^\d+:([^:\n]*):(.*)$/gm)) {
    if (controllers !== "" && !controllers.split(",").includes("cpu")) continue;
    // A container may see its own group at the top of the mount, so the folders that the path names need not exist.
    let folder = `${root}/sys/fs/cgroup/${controllers && "cpu"}`;
    for (const step of path.replace(/\/$/, "").split("/")) {
      folder += `/${step}`;
      least = Math.min(least, quotaOf(folder));
    }
  }
  return Math.max(1, Math.floor(least));
}

let usable: number | undefined;

/** The number on which every default count of threads is based. */
export function usableCores(): number {
  usable ??= Math.min(availableParallelism(), coreQuota());
  return usable;
}
