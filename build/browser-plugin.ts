// Gives a browser entry its own copy of the modules of its folder, in which `node:stream` is the package
// `readable-stream`. What it imports from other folders stays shared with the other entries.

import { readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { Plugin } from "esbuild";

const SUFFIX = "?browser";

/** `entry` is the absolute path of a `browser.ts`. */
export function browserStreams(entry: string): Plugin {
  const folder = dirname(entry) + sep;
  return {
    name: "browser-streams",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/ }, ({ path, suffix }) =>
        path === entry || suffix === SUFFIX
          ? { contents: readFileSync(path), loader: "ts", pluginData: SUFFIX }
          : undefined,
      );
      bundler.onResolve({ filter: /^\.|^node:stream$/ }, ({ path, resolveDir, pluginData }) => {
        if (pluginData !== SUFFIX) return undefined;
        if (path === "node:stream") return { path: "readable-stream", external: true };
        const source = join(resolveDir, path.replace(/\.js$/, ".ts"));
        return source.startsWith(folder) ? { path: source, suffix: SUFFIX } : undefined;
      });
    },
  };
}
