// The settings of every subcommand: from the flags, then rdf.sh's `rc` file, then the environment.

import { validateHeaderName, validateHeaderValue } from "node:http";
import { join } from "node:path";
import { createSecureContext } from "node:tls";
import { Command, InvalidArgumentError } from "commander";
import { readBytes, readOptional } from "../workbench/files.js";
import { xdgFolder } from "../workbench/folders.js";
import { basicAuthorization, DEFAULT_TIMEOUT_SECONDS, type Header, type HttpSettings } from "../workbench/http.js";
import { ACCEPT_RDF } from "../workbench/syntaxes.js";
import { say, UsageError } from "./failure.js";
import { applyRc, splitWords, type Variables } from "./rc.js";

const PREFIX_CC = "https://prefix.cc";
/** rdf.sh spells it so. */
const CURL_OPTIONS = "RDFSH_CURLOPTIONS_ADDITONS";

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
  readonly prefixCc?: string;
}

function seconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Give a number of seconds above 0.");
  return Number(text);
}

export function addRequestFlags(command: Command): Command {
  const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option("-H, --header <header>", "send this header, given as 'Name: value'; it repeats", gather)
    .option("-u, --user <name:password>", "use basic authentication")
    .option("-E, --cert <file[:password]>", "present this client certificate (PEM, with its key unless --key is given)")
    .option("--key <file>", "the private key of the certificate (PEM)")
    .option("--cacert <file>", "trust only these authorities (PEM)")
    .option("-k, --insecure", "accept any certificate of a server")
    .option("--timeout <seconds>", `give up after this much silence (default: ${DEFAULT_TIMEOUT_SECONDS})`, seconds)
    .option("-m, --max-time <seconds>", "give up on a request that takes longer in all", seconds)
    .option("--prefix-cc <url>", `where to look up prefixes (default: $RIDLEY_PREFIX_CC, or ${PREFIX_CC})`);
}

function curlFlags(options: string): RequestFlags {
  const command = addRequestFlags(new Command())
    .option("--connect-timeout <seconds>", "", seconds)
    .option("-A, --user-agent <name>")
    .option("-s, --silent")
    .option("-S, --show-error")
    .option("-L, --location")
    .option("-f, --fail")
    .option("--compressed")
    .configureOutput({ outputError: () => {} })
    .exitOverride((error) => {
      throw new UsageError(`${CURL_OPTIONS}: ${error.message.replace(/^error: /, "")}`);
    });
  // Only the names are shown, as a value may be a secret.
  const unknown = command
    .parseOptions(splitWords(options))
    .unknown.flatMap((word) => /^--[\w-]+|^-\w/.exec(word) ?? []);
  if (unknown.length > 0) say(`${CURL_OPTIONS}: ignored ${unknown.join(", ")}`);
  const flags = command.opts<RequestFlags & { connectTimeout?: number; userAgent?: string }>();
  const { connectTimeout, userAgent, header = [] } = flags;
  return {
    ...(connectTimeout && { timeout: connectTimeout }),
    ...flags,
    header: userAgent ? [`User-Agent: ${userAgent}`, ...header] : header,
  };
}

function headersOf({ header = [], user }: RequestFlags): Header[] {
  const headers = header.map((line): Header => {
    const [, name = "", value = ""] = /^([^:]*):(.*)$/s.exec(line) ?? [];
    // Node writes each character of a header as one byte.
    const bytes = Buffer.from(value.trim()).toString("latin1");
    try {
      validateHeaderName(name);
      validateHeaderValue(name, bytes);
    } catch {
      throw new UsageError(
        `a header must be one line, as 'Name: value'${name && `, and ${JSON.stringify(name)} is not`}`,
      );
    }
    return [name.toLowerCase(), bytes];
  });
  return user === undefined ? headers : [...headers, basicAuthorization(user.includes(":") ? user : `${user}:`)];
}

function identityOf({ cert, key }: RequestFlags): HttpSettings["identity"] {
  if (cert === undefined) {
    if (key !== undefined) throw new UsageError("--key needs --cert");
    return undefined;
  }
  const [, path = cert, passphrase] = /^((?:[a-z]:\\)?[^:]*)(?::(.*))?$/is.exec(cert) ?? [];
  const pems = { cert: readBytes(path), key: readBytes(key ?? path) };
  if (!pems.cert.includes("CERTIFICATE-----")) throw new Error(`${path} holds no certificate in PEM form`);
  if (!pems.key.includes("PRIVATE KEY-----")) throw new Error(`${key ?? path} holds no private key in PEM form`);
  const identity = passphrase === undefined ? pems : { ...pems, passphrase };
  try {
    createSecureContext(identity);
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    const hint = pems.key.includes("ENCRYPTED") ? " (give the key's password as FILE:PASSWORD)" : "";
    throw new Error(`cannot use the certificate ${path}: ${reason ?? message}${hint}`);
  }
  return identity;
}

/** Where one of rdf.sh's files is. */
export function userFile(name: "rc" | "prefix.local" | "prefix.cache" | "resource.history"): string {
  return join(xdgFolder(name === "rc" || name === "prefix.local" ? "config" : "cache", "rdf.sh"), name);
}

export class Settings {
  /** The environment, with the assignments of the `rc` file. */
  readonly variables: Variables;
  readonly #flags: RequestFlags;
  #http: HttpSettings | undefined;

  constructor(flags: RequestFlags) {
    this.variables = applyRc(readOptional(userFile("rc")), userFile("rc"), process.env);
    this.#flags = flags;
  }

  get accept(): string {
    return this.variables.RDFSH_ACCEPT_HEADER || ACCEPT_RDF;
  }

  get highlights(): boolean {
    return this.variables.RDFSH_HIGHLIGHTING_SUPPRESS !== "true";
  }

  /** With no final slash. */
  get prefixCc(): string {
    return (this.#flags.prefixCc ?? (this.variables.RIDLEY_PREFIX_CC || PREFIX_CC)).replace(/\/+$/, "");
  }

  /** Made on demand, so that work on local files does not need the certificate. */
  get http(): HttpSettings {
    this.#http ??= this.#httpSettings();
    return this.#http;
  }

  #httpSettings(): HttpSettings {
    const stored = curlFlags(this.variables[CURL_OPTIONS] ?? "");
    const flags = { ...stored, ...this.#flags };
    const own = headersOf(this.#flags);
    return {
      headers: [...headersOf(stored).filter(([name]) => !own.some(([other]) => other === name)), ...own],
      identity: identityOf(this.#flags.cert === undefined ? flags : this.#flags),
      ca: flags.cacert === undefined ? undefined : readBytes(flags.cacert),
      insecure: flags.insecure,
      timeout: flags.timeout,
      maxTime: flags.maxTime,
    };
  }
}
