// The quotas of control groups, read from a made-up file system.

import { expect } from "vitest";
import { coreQuota } from "../../src/io/threads/cores.js";
import { test } from "../cli/fixtures.js";

const V1 = "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n0::/\n";
const v1 = (group, quota) => ({
  [`cpu${group}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`cpu${group}/cpu.cfs_period_us`]: "100000\n",
});

test.for([
  ["no control groups", "", {}, Infinity],
  ["v2 without a quota", "0::/\n", { "cpu.max": "max 100000\n" }, Infinity],
  ["v2 in a container", "0::/\n", { "cpu.max": "250000 100000\n" }, 2],
  ["v2 with less than a core", "0::/\n", { "cpu.max": "50000 100000\n" }, 1],
  ["v2 under a stricter group", "0::/a/b\n", { "a/cpu.max": "300000 100000\n", "a/b/cpu.max": "800000 100000\n" }, 3],
  ["v1 without a quota", V1, v1("", -1), Infinity],
  ["v1 in a container", V1, v1("", 400000), 4],
  ["v1 on a host", V1, { ...v1("", -1), ...v1("/docker/abc", 200000), ...v1("/other", 100000) }, 2],
])("the quota of cores is found with %s", ([, groups, files, cores], { folder }) => {
  const mounted = Object.entries(files).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]);
  folder.write({ "proc/self/cgroup": groups, ...Object.fromEntries(mounted) });
  expect(coreQuota(folder.path("."))).toBe(cores);
});
