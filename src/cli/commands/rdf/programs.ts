// Runs a program of the user's choice, such as an editor, on files.

import { spawn } from "node:child_process";
import { once } from "node:events";

/** Runs a shell command with the paths as further arguments, and returns its exit status or the signal that ended it. */
export async function runOnFiles(command: string, paths: readonly string[]): Promise<number | string> {
  // The keys that send these are meant for the program, which has the terminal.
  const ignore = (): void => {};
  process.on("SIGINT", ignore).on("SIGQUIT", ignore);
  try {
    const child =
      process.platform === "win32"
        ? spawn([command, ...paths.map((path) => `"${path}"`)].join(" "), { shell: true, stdio: "inherit" })
        : spawn("/bin/sh", ["-c", `${command} "$@"`, "sh", ...paths], { stdio: "inherit" });
    const [status, signal] = await once(child, "exit");
    return status ?? signal;
  } finally {
    process.off("SIGINT", ignore).off("SIGQUIT", ignore);
  }
}
