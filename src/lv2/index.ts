// The `ridley/lv2` entry in Node: all that a browser has, and the discovery of plugins.

export * from "./browser.js";
export type { Author, Plugin, PluginClass, PluginUi, PluginVersion, Preset } from "./world/plugin.js";
export type { Port, ScalePoint } from "./world/ports.js";
export type { QueryTerm, WorldWarning } from "./world/store.js";
export { World, type WorldOptions } from "./world/world.js";
