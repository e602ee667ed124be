// Rewords the library's hints and errors, which name options, so that they name what a command's user can type.

/** Each option that a message can name, with the long flag of `ridley convert` for it, and how that is shown. */
const FLAGS: Readonly<Record<string, readonly [long: string, shown?: string]>> = {
  format: ["--from", "-I"],
  baseIRI: ["--base"],
  encoding: ["--encoding"],
  lax: ["--lax"],
  "limits.depth": ["--max-depth"],
  "limits.tokenSize": ["--max-token-size"],
  "limits.lookahead": ["--lookahead"],
  contexts: ["--context", "--context URL=FILE"],
  expandContext: ["--context", "--context FILE"],
  loadContext: ["--fetch-contexts"],
  dropGraphs: ["--drop-graphs"],
  version: ["--to", "-O rdf12"],
};

/** As in `baseIRI` or `format: "turtle"`, with any flag that the library gives beside it. */
const OPTION = /`([\w.]+)(?:: "([^"`]*)")?`(?: \(--[\w-]+\))?/g;
/** The commands have the code of every syntax. */
const PLUGIN_ADVICE = /, and give `syntaxes: [^`]*`, from `[^`]*`/;

/** Gives the running command's words for a flag of `ridley convert` and its value, if it has any. */
export type Spelling = (long: string, shown: string, value: string | undefined) => string | undefined;

let spell: Spelling = () => undefined;

/** Until this is called, as in the shell, advice sends its reader to `ridley convert`. */
export function useSpelling(spelling: Spelling): void {
  spell = spelling;
}

export function reword(message: string): string {
  return message.replace(PLUGIN_ADVICE, "").replace(OPTION, (whole, name: string, value?: string) => {
    if (!Object.hasOwn(FLAGS, name)) return whole;
    const [long, flag = long] = FLAGS[name] as (typeof FLAGS)[string];
    const shown = value && !flag.includes(" ") ? `${flag} ${value}` : flag;
    return spell(long, shown, value) ?? `ridley convert ${shown}`;
  });
}
