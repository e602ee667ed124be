// The subcommands of `ridley lv2`, for its parser, help and completion.

interface Subcommand {
  readonly summary: string;
  readonly operand?: readonly [name: string, description: string];
  /** Each has one flag, which takes no value. */
  readonly flag: { readonly long: string; readonly short?: string; readonly description: string };
}

export const SUBCOMMANDS: Readonly<Record<"list" | "info", Subcommand>> = {
  list: {
    summary: "print the URI of each plugin, as lv2ls does",
    flag: { long: "names", short: "n", description: "print names in place of URIs" },
  },
  info: {
    summary: "print the facts of one plugin, as lv2info does",
    operand: ["<uri>", "the plugin's URI, as ridley lv2 list prints it"],
    flag: { long: "json", description: "print JSON" },
  },
};
