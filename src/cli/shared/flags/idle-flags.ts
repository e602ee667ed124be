// Warns of the flags that have no effect on a run. The shared flags are judged here, and each command judges its own.

import type { WriteOptions } from "ridley";
import { findSyntax, type SyntaxInfo, syntaxOf } from "../../../core/internal/syntaxes.js";
import { say } from "../../../io/messages/terminal.js";
import type { OpenOptions } from "../../../io/open/documents.js";
import { isHttpUrl } from "../../../io/open/paths.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import { hasContextFlags } from "./context-flags.js";
import type { Flags } from "./flags.js";
import { REBASE } from "./option-words.js";
import type { Purpose, Verdict } from "./purpose.js";
import type { RequestFlags } from "./request-flags.js";
import { choosesSubjects } from "./selection-values.js";
import { lacksShard } from "./shard-names.js";

/** What the shared flags have come to. */
interface Run {
  readonly inputs: readonly string[];
  readonly open: OpenOptions;
  readonly write: WriteOptions | undefined;
}

/** Says of each idle flag, once, that it has no effect. Each reason goes on to what was probably meant. */
export function warnOfIdleFlags(verdicts: readonly Verdict[]): void {
  const warned = new Set<string>();
  for (const [flag, value, reason] of verdicts) {
    if (!reason || value === undefined || value === false || warned.has(flag)) continue;
    warned.add(flag);
    say(`ridley: warning: ${flag} has no effect, as ${reason}`);
  }
}

/** For a run that makes no request. */
export function requestVerdicts(flags: RequestFlags): Verdict[] {
  const reason = "it is for requests, and no input is a URL";
  return [
    ["-m (--max-time)", flags.maxTime, `${reason}: for the first lines of the output, pipe it to head`],
    ["--timeout", flags.timeout, reason],
    ["-H (--header)", flags.header, reason],
    ["-u (--user)", flags.user, `${reason}: to remove duplicates, use ridley sort with no flag`],
    ["-E (--cert)", flags.cert, reason],
    ["--key", flags.key, reason],
    ["--cacert", flags.cacert, reason],
    ["--insecure", flags.insecure, reason],
  ];
}

/** The syntax that a document will be read in, if that can be told before it is opened. */
function expectedSyntax(location: string, format?: string): SyntaxInfo | undefined {
  if (format !== undefined) return syntaxOf(format);
  const label = isHttpUrl(location) ? undefined : labelOfPath(location);
  return label?.isLoose ? undefined : label?.syntax;
}

function inputVerdicts(flags: Flags & { schema?: string[] }, settings: Run, purpose: Purpose): Verdict[] {
  const { inputs, open } = settings;
  const others = [...(flags.prefixes ?? []), ...(flags.schema ?? [])];
  const allAre = (holds: (syntax: SyntaxInfo) => boolean | undefined): boolean =>
    [
      ...inputs.map((input) => expectedSyntax(input, open.format)),
      ...others.map((other) => expectedSyntax(other)),
    ].every((syntax) => syntax && holds(syntax));
  const hasJsonLdFlags = hasContextFlags(flags) || Boolean(flags.lookahead);
  const noJsonLd = hasJsonLdFlags && allAre(({ name }) => name !== "jsonld") && "no input is JSON-LD";
  const mayRequest = (flags.fetchContexts && !noJsonLd) || inputs.some(isHttpUrl) || others.some(isHttpUrl);
  const isOverruled = flags.maxDepth !== undefined && flags.maxTokenSize !== undefined;
  const choosing = "it moves statements into a graph: to choose those of one, use ridley filter '?s ?p ?o GRAPH'";
  return [
    ...(flags.http && !mayRequest ? requestVerdicts(flags) : []),
    ["--context", flags.context, noJsonLd && `${noJsonLd}: to bind a prefix for the output, use --prefix`],
    ["--contexts", flags.contexts, noJsonLd],
    ["--direction", flags.direction, noJsonLd],
    ["--fetch-contexts", flags.fetchContexts, noJsonLd],
    ["--lookahead", flags.lookahead, noJsonLd],
    ["-k (--stack-size)", flags.stackSize, isOverruled && "--max-depth and --max-token-size overrule it"],
    ["--graph", flags.graph, purpose.ignoresGraphs && choosing],
  ];
}

/** The flags of style that a syntax has a use for, beside `--ascii` and `-O lax`. */
function stylesOf({ isLines, isTurtleFamily, styles = [] }: SyntaxInfo): string[] {
  if (isLines) return [];
  const own = isTurtleFamily
    ? ["--terse", "--expanded", "--verbatim", "-O contextual"]
    : styles.map((style) => (style === "rdf12" ? "-O rdf12" : `--${style}`));
  return ["--known-prefixes", "--relative-to", "-B rebase", "--root", ...own];
}

export function hasOutputWord({ to = [] }: Flags, word: string): boolean {
  return to.some((value) => value.toLowerCase() === word);
}

/** Each flag of style, and whether it is given, as a flag or as a word of `-O`. */
function styleFlags(flags: Flags): [flag: string, value: unknown][] {
  const hasWord = (word: string): boolean => hasOutputWord(flags, word);
  return [
    ["--ascii", flags.ascii || hasWord("ascii")],
    ["--terse", flags.terse || hasWord("terse")],
    ["--expanded", flags.expanded || hasWord("expanded")],
    ["--verbatim", flags.verbatim || hasWord("verbatim")],
    ["-O contextual", hasWord("contextual")],
    ["-O lax", hasWord("lax")],
    ["-O rdf12", hasWord("rdf12")],
    ["--drop-graphs", flags.dropGraphs],
    ["--known-prefixes", flags.knownPrefixes],
    ["--relative-to", flags.relativeTo],
    ["-B rebase", flags.base === REBASE],
    ["--root", flags.root],
  ];
}

function reportVerdicts(flags: Flags): Verdict[] {
  const reason = "this command writes no RDF";
  return [
    ["-O", flags.to?.some((value) => findSyntax(value)), `${reason}: to name the syntax of the input, use -I`],
    ...styleFlags(flags).map(([flag, value]): Verdict => [flag, value, `${reason}: for that, use ridley convert`]),
  ];
}

function writtenVerdicts(flags: Flags, { write }: Run, syntax: SyntaxInfo, purpose: Purpose): Verdict[] {
  const styles = stylesOf(syntax);
  const unfit = (flag: string): string | false => {
    if (flag === "--drop-graphs") {
      const way = "to merge them, write a syntax that has none, as with -O ntriples or -O turtle";
      return syntax.hasGraphs === true && `${syntax.title} keeps named graphs: ${way}`;
    }
    if (flag === "--ascii" || flag === "-O lax" || styles.includes(flag)) return false;
    return `the output is ${syntax.title}: did you mean ${flag === "-O rdf12" ? "-O rdfxml" : "-O turtle"}?`;
  };
  const isSpelledOut = write?.expanded && styles.includes("--expanded");
  const isMerged = flags.dropGraphs && !syntax.hasGraphs;
  return [
    ...styleFlags(flags).map(([flag, value]): Verdict => [flag, value, unfit(flag)]),
    ["--known-prefixes", flags.knownPrefixes, isSpelledOut && "--expanded writes full IRIs"],
    ["--graph", flags.graph, isMerged && !purpose.matches && "--drop-graphs merges that graph away again"],
  ];
}

/** Whether bound prefixes are of no use: not in the input, not in the output, and not in a flag or a pattern. */
function prefixVerdicts(flags: Flags, settings: Run, syntax: SyntaxInfo | undefined, purpose: Purpose): Verdict[] {
  const mayName =
    purpose.matches || [flags.graph, flags.base, flags.relativeTo, flags.root, flags.skolemize].some(Boolean);
  if (!flags.prefix?.length || !syntax?.isLines || mayName) return [];
  const readsLines = settings.inputs.every((input) => expectedSyntax(input, settings.open.format)?.isLines);
  const reason = `neither the input nor ${syntax.title} has prefixes: to write prefixed names, add -O turtle`;
  return [[flags.prefixes ? "--prefixes" : "--prefix", true, readsLines && reason]];
}

function boundVerdicts(flags: Flags): Verdict[] {
  const reason = flags.boundsChoice && !choosesSubjects(flags) && "it is for --where, --unless and --subjects";
  return [
    ["--max-memory", flags.maxMemory, reason],
    ["--temp-dir", flags.tempDir, reason],
  ];
}

/** The verdicts on the shared flags. `syntax` is that of the output, unless it has none, or one for each input. */
export function sharedVerdicts(flags: Flags, settings: Run, syntax: SyntaxInfo | undefined, given: Purpose): Verdict[] {
  const purpose = choosesSubjects(flags) ? { ...given, matches: true, ignoresGraphs: false } : given;
  const written = syntax ? writtenVerdicts(flags, settings, syntax, purpose) : [];
  return [
    ...inputVerdicts(flags, settings, purpose),
    // With `-O empty` the user has asked for a trial run, in which the flags of output are meant to be idle.
    ...(purpose.writesRdf === false ? reportVerdicts(flags) : written),
    ...prefixVerdicts(flags, settings, syntax, purpose),
    ...boundVerdicts(flags),
    ["{shard}", lacksShard(flags), "--shard is not given: the name is used as it stands"] as const,
  ].filter(([flag]) => !purpose.uses?.includes(flag));
}
