// Only reads the files of a folder, which is the least that converting them can cost.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export async function main({ folder }: { folder: string }): Promise<{ bytes: number }> {
  let bytes = 0;
  for (const name of readdirSync(folder)) bytes += readFileSync(join(folder, name)).length;
  return { bytes };
}
