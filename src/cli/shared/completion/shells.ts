// The shells that have a completion script, and the help of the commands that print one.

import { choices, quote } from "../../../core/internal/errors.js";
import { UsageError } from "../../../io/messages/failure.js";
import type { Manual } from "../help/manual.js";

const SHELLS = { bash: "GNU Bash", zsh: "the Z shell, with descriptions", fish: "fish, with descriptions" };

export type Shell = keyof typeof SHELLS;

export function shellNamed(name: string | undefined): Shell {
  if (name !== undefined && Object.hasOwn(SHELLS, name)) return name as Shell;
  const fault = name === undefined ? "completion needs a shell" : `unknown shell ${quote(name)}`;
  throw new UsageError(`${fault}: use ${choices(Object.keys(SHELLS))}`);
}

/** The manual of `command`, which prints a script. */
export function completionManual(command: string): Manual {
  return {
    usage: Object.keys(SHELLS).join("|"),
    about: [
      "The script completes commands, flags, option words and files. If you save it in a file, save it again after you upgrade Ridley.",
    ],
    examples: [
      `eval "$(${command} bash)"  # in ~/.bashrc`,
      `source <(${command} zsh)   # in ~/.zshrc, after compinit`,
      `${command} fish | source   # in ~/.config/fish/config.fish`,
    ],
    values: { shell: { tables: [{ title: "Shells", words: SHELLS }] } },
    page: "reference/commands.md",
  };
}
