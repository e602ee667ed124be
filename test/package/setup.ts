// Vitest's global setup: builds and packs the project, and installs the tarball in an empty folder.

import { mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { install, ROOT, run } from "./project.js";

export default async function setup(project: TestProject): Promise<() => void> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ridley-package-")));
  const remove = (): void => rmSync(scratch, { recursive: true, force: true });
  try {
    await run(ROOT, ["npm", "pack", "--pack-destination", scratch]);
    const tarball = join(scratch, readdirSync(scratch)[0]);
    project.provide("scratch", scratch);
    project.provide("tarball", tarball);
    project.provide("installed", await install(join(scratch, "from-tarball"), tarball));
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
