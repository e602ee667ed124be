// What the user can set for every request.

import { say } from "../../messages/terminal.js";

/** A header's name and value. */
export type Header = readonly [name: string, value: string];

/** What the user has set for every request. */
export interface HttpSettings {
  /** How long the server may keep silent, in seconds. */
  readonly timeout?: number | undefined;
  /** How long a whole request may take, with its redirects, its retries and its body, in seconds. The default is no limit. */
  readonly maxTime?: number | undefined;
  /** These replace headers of the same name. Once a redirect leaves the origin, only the harmless ones are sent. */
  readonly headers?: readonly Header[] | undefined;
  /** A client certificate and its key, as PEM. It too stays within the origin. */
  readonly identity?:
    | { readonly cert: string | Buffer; readonly key: string | Buffer; readonly passphrase?: string }
    | undefined;
  /** The authorities to trust, as PEM, in place of Node's own. */
  readonly ca?: string | Buffer | undefined;
  /** Accept any certificate of a server. */
  readonly insecure?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Is told of each retry and the like, in place of standard error. The text is safe for a terminal. */
  readonly onNotice?: ((text: string) => void) | undefined;
}

/** Tells the user of something that happened to a request and is no failure. */
export function notify({ onNotice }: HttpSettings, text: string): void {
  if (onNotice) onNotice(text);
  else say(`ridley: ${text}`);
}
