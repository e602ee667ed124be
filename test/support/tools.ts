// Finds the outside programs and data that some tests drive or compare with, and that a developer may lack.

import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** Where Debian installs LV2 bundles. */
export const LV2_FOLDER = "/usr/lib/lv2";

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of a program, given by its path or by its name on `PATH`. */
function findProgram(name: string): string | undefined {
  const folders = name.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}

/** The browser that `RIDLEY_CHROMIUM` names, or else the first on `PATH`. */
export function findChromium(): string | undefined {
  const setting = process.env.RIDLEY_CHROMIUM;
  const names = setting ? [setting] : ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
  return names.map(findProgram).find((path) => path !== undefined);
}

export function findFirefox(): string | undefined {
  return findProgram("firefox-esr") ?? findProgram("firefox");
}

const program = (name: string) => (): boolean => findProgram(name) !== undefined;
const bundle = (name: string) => (): boolean => existsSync(`${LV2_FOLDER}/${name}/manifest.ttl`);

/** Each tool, with the Debian packages that hold it and the tests that are skipped without it. */
export const TOOLS = {
  chromium: {
    packages: "chromium",
    tests: "the library and the page in a browser (RIDLEY_CHROMIUM can name one that is not on PATH)",
    isPresent: (): boolean => findChromium() !== undefined,
  },
  firefox: {
    packages: "firefox-esr",
    tests: "the installed package in Firefox, by npm run test:package",
    isPresent: (): boolean => findFirefox() !== undefined,
  },
  parallel: {
    packages: "parallel",
    tests: "pipelines with GNU parallel",
    // moreutils has another program of this name.
    isPresent: (): boolean => /^GNU/.test(spawnSync("parallel", ["--version"], { encoding: "utf8" }).stdout ?? ""),
  },
  rapper: { packages: "raptor2-utils", tests: "comparisons with Raptor", isPresent: program("rapper") },
  sord_validate: { packages: "sordi", tests: "comparisons with sord's validator", isPresent: program("sord_validate") },
  lv2ls: { packages: "lilv-utils", tests: "comparisons with lilv", isPresent: program("lv2ls") },
  "mda-lv2": { packages: "mda-lv2", tests: "reading the MDA plugins", isPresent: bundle("mda.lv2") },
  "lsp-plugins-lv2": {
    packages: "lsp-plugins-lv2",
    tests: "reading the LSP plugins",
    isPresent: bundle("lsp-plugins.lv2"),
  },
  "lv2-dev": { packages: "lv2-dev", tests: "reading the LV2 vocabularies", isPresent: bundle("schemas.lv2") },
  openssl: { packages: "openssl", tests: "HTTPS and client certificates", isPresent: program("openssl") },
  script: {
    packages: "bsdutils",
    tests: "colour, completion and the shell on a real terminal",
    // The BSDs have another program of this name, with other flags.
    isPresent: (): boolean => /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? ""),
  },
  bzip2: { packages: "bzip2", tests: "comparisons with bzip2", isPresent: program("bzip2") },
  zsh: { packages: "zsh", tests: "completion in zsh", isPresent: program("zsh") },
  fish: { packages: "fish", tests: "completion in fish", isPresent: program("fish") },
  zip: { packages: "zip tar", tests: "reading archives", isPresent: program("zip") },
  sratom: {
    packages: "libsratom-dev pkg-config gcc",
    tests: "comparisons with sratom",
    isPresent: (): boolean => program("cc")() && spawnSync("pkg-config", ["--exists", "sratom-0"]).status === 0,
  },
};

export type Tool = keyof typeof TOOLS;

/** Whether a tool is there. `describe.skipIf` still runs its body, so a body that uses the tool must ask too. */
export function hasTool(name: Tool): boolean {
  // Tests are not type-checked, and a misspelt name must not skip them for ever.
  if (!Object.hasOwn(TOOLS, name)) throw new Error(`No tool is called ${name}. Use ${Object.keys(TOOLS).join(", ")}`);
  return TOOLS[name].isPresent();
}
