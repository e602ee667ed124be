// The `ridley/n3` entry: N3.js's interface, by name or as a default import.

export * from "./members.js";
export * as default from "./members.js";
