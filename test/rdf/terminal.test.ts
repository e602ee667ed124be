// Highlighting, on a real terminal that util-linux's `script` provides.

import { describe, expect } from "vitest";
import { turtle } from "../support/servers.js";
import { hasTool } from "../support/tools.js";
import { RC, test } from "./fixtures.js";

describe.skipIf(!hasTool("script"))("on a terminal", () => {
  test("Turtle is coloured unless that is turned off, and is harmless either way", async ({ folder, env, server }) => {
    server.serve({ "/": turtle('<a:s> <a:p> "\x1b[2J" .') });
    const show = async (more = {}) =>
      (
        await folder.shell(`SHELL=bash script -qec 'ridley rdf get ${server.url}' /dev/null`, {
          ...env,
          TERM: "xterm",
          NO_COLOR: "",
          ...more,
        })
      ).stdout;
    const plain = '<a:s> <a:p> "\\u001B[2J" .';
    expect(await show()).toBe('\x1b[34m<a:s>\x1b[0m \x1b[34m<a:p>\x1b[0m \x1b[32m"\\u001B[2J"\x1b[0m .');
    expect(await show({ NO_COLOR: "1" })).toBe(plain);
    folder.write({ [RC]: 'RDFSH_HIGHLIGHTING_SUPPRESS="true"' });
    expect(await show()).toBe(plain);
  });
});
