// What the built-in commands are given.

import type { HttpSettings } from "../../io/open/http/settings.js";
import type { ContextOptions } from "../../io/open/reading.js";
import type { Arguments } from "../language/syntax.js";
import type { Screen } from "../screen.js";
import type { Workspace } from "../workspace.js";

export interface Context {
  readonly workspace: Workspace;
  readonly screen: Screen;
  /** Whether every document is read as with `--lax`. */
  readonly lax: boolean;
  /** Whether a warning that data was dropped or changed is an error. */
  readonly strict: boolean;
  readonly contextOptions: ContextOptions;
  /** With the signal that interrupts the running command. */
  http(): HttpSettings & { readonly signal: AbortSignal };
  /** With `read`, the syntax serves only help and completion: see `Command.read`. */
  register<Syntax extends string>(
    syntax: Syntax,
    summary: string,
    run: (values: Arguments<Syntax>) => unknown,
    read?: (text: string) => object,
  ): void;
}
