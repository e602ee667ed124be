// `--where`, `--unless` and `--subjects`: does what must come before a command's reading, and reports on it after.

import type { ReadOptions } from "ridley";
import { quote, visible } from "../../../core/internal/errors.js";
import { ignore } from "../../../core/internal/input.js";
import type { ChoiceStage } from "../../../core/internal/reading.js";
import { ReadOption } from "../../../core/internal/records.js";
import type { FilterSettings } from "../../../core/internal/stages.js";
import { defaultMemory } from "../../../io/default-memory.js";
import { causeOf, UsageError } from "../../../io/messages/failure.js";
import { refuseLoss, UNDER_STRICT } from "../../../io/messages/losses.js";
import { say } from "../../../io/messages/terminal.js";
import { type Input, optionsFor } from "../../../io/open/documents.js";
import { withoutUserInfo } from "../../../io/open/http/credentials.js";
import { Rereading } from "../../../io/open/rereading.js";
import { readSubjectFile } from "../../../io/open/subject-file.js";
import { SpoolError } from "../../../io/output/spool.js";
import { Budget, SelectionMemoryError } from "../../../io/selection/budget.js";
import { ListedSubjects } from "../../../io/selection/listed-subjects.js";
import { Selection } from "../../../io/selection/selection.js";
import { SubjectListError } from "../../../patterns/subject-list.js";
import { compilePatterns, describePrefixes, presetAsFlagsSay, requireBound } from "../flags/patterns.js";
import type { SubjectFlags } from "../flags/selection-values.js";
import type { Settings } from "../flags/settings.js";
import { namingTempDir } from "../flags/temp-dir.js";

/** A condition, and what messages call it. */
type Named<Condition> = readonly [name: string, condition: Condition];

interface NamedConditions {
  /** Those of `--where`, and the list. */
  readonly required: readonly Named<FilterSettings | ListedSubjects>[];
  readonly unless: readonly Named<FilterSettings>[];
}

async function compileEach(
  flag: string,
  texts: readonly string[],
  settings: Settings,
): Promise<Named<FilterSettings>[]> {
  const filters: Named<FilterSettings>[] = [];
  for (const text of texts)
    filters.push([`${flag} ${quote(text.trim())}`, await compilePatterns([{ text }], settings)]);
  return filters;
}

async function readList(location: string, settings: Settings, budget: Budget): Promise<ListedSubjects> {
  const list = new ListedSubjects(budget);
  await readSubjectFile(location, settings.open, { baseIRI: settings.read.baseIRI }, list);
  await presetAsFlagsSay(list.prefixes, settings);
  return list;
}

/** With `--out-dir`, each document keeps its own labels, so a number must tell its blank nodes from the others'. */
function scopesOf({ outputFolder }: Settings): (input: Input) => number {
  const scopes = new Map<string, number>();
  return ({ name }) => {
    if (outputFolder !== undefined && !scopes.has(name)) scopes.set(name, scopes.size);
    return scopes.get(name) ?? 0;
  };
}

/** A document that fails in the first reading fails again in the second, which reports it. Other failures end the run. */
function leaveToSecond(error: unknown): void {
  const cause = causeOf(error);
  if (cause instanceof SpoolError || cause instanceof SelectionMemoryError) throw error;
}

/** The first reading. It warns of nothing and saves no rejects, but what would fail the second fails it. */
function survey(
  selection: Selection,
  settings: Settings,
  scopeOf: (input: Input) => number,
  { read, goesOn }: Caller,
): Promise<void> {
  const isApart = settings.outputFolder !== undefined;
  // Listening for rejects can change the labels that JSON-LD's blank nodes get.
  const onRejects = settings.hearRejects && ignore;
  const bits = settings.readBits & ~(isApart ? ReadOption.SharedLabels : 0);
  const first = { ...settings, write: undefined, hearRejects: undefined };
  return read(first, goesOn ? { onFailure: leaveToSecond } : {}, (input, given) => {
    const options = optionsFor(isApart ? { ...input, scope: "" } : input, { ...given, blankPrefix: "" });
    const onFault = settings.strict ? refuseLoss.bind(undefined, input.name) : ignore;
    return selection.survey(input.chunks, options, { bits, onFault, onRejects }, scopeOf(input));
  });
}

function explainEmptyChoice({ matched }: Selection, { required, unless }: NamedConditions, { open }: Settings): void {
  const reading = (conditions: readonly Named<FilterSettings | ListedSubjects>[]): string => {
    const meanings = describePrefixes({ prefixes: new Map(conditions.flatMap(([, { prefixes }]) => [...prefixes])) });
    return meanings && `, reading ${meanings}`;
  };
  const idle = required.filter(([, condition]) => !matched.has(condition));
  const where = open.shard ? ` in shard ${open.shard.index}/${open.shard.count}` : "";
  for (const each of idle) say(`ridley: no subject was chosen${where}: ${each[0]} matched nothing${reading([each])}`);
  if (idle.length > 0) return;
  const excluding = unless.filter(([, filter]) => matched.has(filter));
  const all = [...required, ...excluding];
  const names = all.map(([name]) => name).join(" and ");
  let reason = `none meets ${names} together`;
  if (required.length === 0) reason = names ? `every IRI is left out by ${names}` : "no subject is an IRI";
  say(`ridley: no subject was chosen: ${reason}${reading(all)}`);
}

/** What the loop over documents lends. */
interface Caller {
  read(
    settings: Settings,
    listeners: { onFailure?(error: unknown): void },
    turn: (input: Input, options: ReadOptions) => Promise<void>,
  ): Promise<void>;
  /** Whether the command goes on after a document has failed. */
  readonly goesOn: boolean;
}

/** Runs `work` with settings that give each document the stage which keeps the chosen subjects. */
export async function withSelection<Result>(
  flags: SubjectFlags,
  given: Settings,
  caller: Caller,
  work: (settings: Settings) => Promise<Result>,
): Promise<Result> {
  const budget = new Budget(flags.maxMemory ?? defaultMemory(), flags.tempDir, "raise --max-memory");
  let rereading: Rereading | undefined;
  try {
    const where = await compileEach("--where", flags.where ?? [], given);
    const unless = await compileEach("--unless", flags.unless ?? [], given);
    const list = flags.subjects === undefined ? undefined : await readList(flags.subjects, given, budget);
    const listName = flags.subjects === "-" ? "<stdin>" : withoutUserInfo(flags.subjects ?? "");
    const filters = (named: Named<FilterSettings>[]): FilterSettings[] => named.map(([, filter]) => filter);
    const { canonical } = given.writeExtras;
    const selection = new Selection({ where: filters(where), unless: filters(unless), list, canonical }, budget);

    rereading = selection.readsTwice ? new Rereading(flags.tempDir) : undefined;
    const settings = { ...given, subjectFlags: undefined, open: { ...given.open, rereading } };
    const scopeOf = scopesOf(settings);
    if (rereading) {
      await survey(selection, settings, scopeOf, caller);
      for (const filter of filters([...where, ...unless])) requireBound(filter);
      list?.requireBound(listName);
      selection.settle();
      rereading.rewind();
    }
    const sharesLabels = settings.open.sharesLabels && settings.outputFolder === undefined;
    const choose = (input: Input): ChoiceStage => selection.stageFor(scopeOf(input), sharesLabels);
    const result = await work({ ...settings, choose });

    const loss = selection.lossIn(settings.open.shard);
    if (loss && settings.strict) throw new Error(`${loss} ${UNDER_STRICT}`);
    if (loss) say(`ridley: warning: ${loss}`);
    if (settings.limit?.isReached) return result;
    list?.requireBound(listName);
    const required = list ? [...where, [`--subjects ${visible(listName)}`, list] as const] : where;
    if (!selection.hasChosen) explainEmptyChoice(selection, { required, unless }, settings);
    return result;
  } catch (error) {
    throw error instanceof SubjectListError ? new UsageError(error.message) : namingTempDir(error);
  } finally {
    rereading?.close();
    budget.close();
  }
}
