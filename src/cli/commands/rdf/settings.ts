// The settings of every subcommand: from the flags, then rdf.sh's `rc` file, then the environment.

import { Command } from "commander";
import { UsageError } from "../../../io/messages/failure.js";
import { basicAuthorization } from "../../../io/open/http/credentials.js";
import type { Header, HttpSettings } from "../../../io/open/http/settings.js";
import type { ContextOptions } from "../../../io/open/reading.js";
import { acceptHeader } from "../../../io/open/syntaxes.js";
import { userFile } from "../../../io/open/user-folders.js";
import { readOptional } from "../../../io/output/small-files.js";
import type { ContextFlags } from "../../shared/flags/context-flags.js";
import { contextOptionsOf } from "../../shared/flags/contexts.js";
import { addRequestFlags, type RequestFlags, seconds } from "../../shared/flags/request-flags.js";
import { httpSettingsOf } from "../../shared/flags/request-settings.js";
import { remark } from "./messages.js";
import { netrcLogin } from "./netrc.js";
import { applyRc, splitWords, type Variables } from "./rc.js";
import { PREFIX_CC } from "./subcommands.js";

/** rdf.sh spells it so. */
const CURL_OPTIONS = "RDFSH_CURLOPTIONS_ADDITONS";

/** The flags that every subcommand has. */
export interface CommonFlags extends RequestFlags, ContextFlags {
  readonly prefixCc?: string;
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
  if (unknown.length > 0) remark(`${CURL_OPTIONS}: ignored ${unknown.join(", ")}`);
  const flags = command.opts<RequestFlags & { connectTimeout?: number; userAgent?: string }>();
  const { connectTimeout, userAgent, header = [] } = flags;
  return {
    ...(connectTimeout && { timeout: connectTimeout }),
    ...flags,
    header: userAgent ? [`User-Agent: ${userAgent}`, ...header] : header,
  };
}

export class Settings {
  /** The environment, with the assignments of the `rc` file. */
  readonly variables: Variables;
  readonly #flags: CommonFlags;
  #http: HttpSettings | undefined;
  #contextOptions: ContextOptions | undefined;

  constructor(flags: CommonFlags) {
    this.variables = applyRc(readOptional(userFile("rc")), userFile("rc"), process.env);
    this.#flags = flags;
  }

  get accept(): string {
    return this.variables.RDFSH_ACCEPT_HEADER || acceptHeader();
  }

  get highlights(): boolean {
    return this.variables.RDFSH_HIGHLIGHTING_SUPPRESS !== "true";
  }

  /** With no final slash. */
  get prefixCc(): string {
    return (this.#flags.prefixCc ?? (this.variables.RIDLEY_PREFIX_CC || PREFIX_CC)).replace(/\/+$/, "");
  }

  get contextOptions(): ContextOptions {
    this.#contextOptions ??= contextOptionsOf(this.#flags, () => this.http);
    return this.#contextOptions;
  }

  /** Made on demand, so that work on local files does not need the certificate. */
  get http(): HttpSettings {
    this.#http ??= { ...httpSettingsOf(this.#flags, curlFlags(this.variables[CURL_OPTIONS] ?? "")), onNotice: remark };
    return this.#http;
  }

  /** Whether anything has needed the settings of requests. */
  get hasRequested(): boolean {
    return this.#http !== undefined;
  }

  /** `http`, with rdf.sh's credentials for the graph store at `url`, unless the user has given others. */
  httpForStore(url: string): HttpSettings {
    const { headers = [] } = this.http;
    const login = headers.some(([name]) => name === "authorization") ? undefined : this.#storeLogin(url);
    return login ? { ...this.http, headers: [...headers, login] } : this.http;
  }

  #storeLogin(url: string): Header | undefined {
    const { RDFSH_TOKEN, RDFSH_USER: user, RDFSH_PASSWORD: password } = this.variables;
    const token = RDFSH_TOKEN?.trim();
    if (token && /[^ -~]/.test(token)) throw new UsageError("RDFSH_TOKEN must be one line of ASCII");
    if (token) return ["authorization", `Bearer ${token}`];
    if (user && password) return basicAuthorization(`${user}:${password}`);
    const stored = URL.canParse(url) ? netrcLogin(new URL(url)) : undefined;
    return stored === undefined ? undefined : basicAuthorization(stored);
  }
}
