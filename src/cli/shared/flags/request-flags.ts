// The flags that say how to make requests.

import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_TIMEOUT_SECONDS } from "../../../io/open/http/error.js";

/** The flags that `addRequestFlags` adds. Most have the names of curl's. */
export interface RequestFlags {
  readonly header?: string[];
  readonly user?: string;
  readonly cert?: string;
  readonly key?: string;
  readonly cacert?: string;
  readonly insecure?: boolean;
  readonly timeout?: number;
  readonly maxTime?: number;
}

export function seconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number of seconds above 0.");
  return Number(text);
}

export function addRequestFlags(command: Command): Command {
  // In the commands that convert, `-k` is serd's flag for limits.
  const insecure = command.options.some(({ short }) => short === "-k") ? "--insecure" : "-k, --insecure";
  const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option("-H, --header <header>", "send this header, given as 'Name: value'. Repeatable", gather)
    .option("-u, --user <name:password>", "use basic authentication")
    .option("-E, --cert <file[:password]>", "present this client certificate (PEM, with its key unless --key is given)")
    .option("--key <file>", "the private key of the certificate (PEM)")
    .option("--cacert <file>", "trust only these authorities (PEM)")
    .option(insecure, "accept any certificate of a server")
    .option("--timeout <seconds>", `give up after this much silence (default: ${DEFAULT_TIMEOUT_SECONDS})`, seconds)
    .option("-m, --max-time <seconds>", "give up on a request that takes longer in all", seconds);
}

export function hasRequestFlags({
  header,
  user,
  cert,
  key,
  cacert,
  insecure,
  timeout,
  maxTime,
}: RequestFlags): boolean {
  return [header, user, cert, key, cacert, insecure, timeout, maxTime].some((value) => value !== undefined);
}
