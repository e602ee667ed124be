// The folders in which bundles are installed.

import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";

/** What Debian calls the folder of libraries for each processor. */
const MULTIARCH: Partial<Record<NodeJS.Architecture, string>> = {
  x64: "x86_64-linux-gnu",
  arm64: "aarch64-linux-gnu",
  arm: "arm-linux-gnueabihf",
  ia32: "i386-linux-gnu",
};

function defaultFolders(): string[] {
  if (process.platform === "win32") return ["%APPDATA%\\LV2", "%COMMONPROGRAMFILES%\\LV2"];
  if (process.platform === "darwin") {
    return [
      "~/.lv2",
      "~/Library/Audio/Plug-Ins/LV2",
      "/usr/local/lib/lv2",
      "/usr/lib/lv2",
      "/Library/Audio/Plug-Ins/LV2",
    ];
  }
  const multiarch = MULTIARCH[process.arch];
  const libraries = [...(multiarch ? [`lib/${multiarch}`] : []), "lib", "lib64"];
  // As in upstream lilv, what was installed by hand comes before the system's packages.
  return ["~/.lv2", ...["/usr/local", "/usr"].flatMap((root) => libraries.map((folder) => `${root}/${folder}/lv2`))];
}

/** Fills in a leading `~`, and the variables that are set. */
function expand(folder: string): string {
  const variable = process.platform === "win32" ? /%(\w+)%/g : /\$(\w+)/g;
  const filled = folder.replace(variable, (whole, name: string) => process.env[name] ?? whole);
  return resolve(/^~([\\/]|$)/.test(filled) ? join(homedir(), filled.slice(1)) : filled);
}

/** The folders of a setting, or else of `LV2_PATH`, or else the platform's. */
export function searchPath(setting: string | readonly string[] | undefined = process.env.LV2_PATH): string[] {
  const folders = typeof setting === "string" ? setting.split(delimiter) : (setting ?? defaultFolders());
  return [...new Set(folders.filter((folder) => folder !== "").map(expand))];
}
