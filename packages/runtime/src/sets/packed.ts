// The members of a compiled set are rows of data. A row becomes a member when its pattern is first a candidate.

import { generalMatcher } from "../backtrack/general-matcher.ts";
import { DEFINITION, type GroupNames } from "../matcher.ts";
import type { Program } from "../program/program.ts";
import { unpack } from "../program/unpack.ts";
import { createDefinition, type OwnPattern } from "../regexp/definition.ts";
import { withMatchOf } from "../regexp/match-result.ts";
import { ANY_LENGTH, tierOf } from "../regexp/tier.ts";
import { SYMBOL_END } from "../text/symbols.ts";
import { definedMember, generalNear, literalMember, type Member, type NearHits } from "./member.ts";
import { FIRST_SHARED_SET, programOfText } from "./program-text.ts";

/** A pattern for the general matcher. The lengths are those of its tier, and a `reach` of -1 allows no attempts near hits. */
type ProgramRow = [
  source: string,
  flags: string,
  names: GroupNames | number,
  safeSearch: number,
  safeLoop: number,
  program: string,
  entry: number,
  once: number,
  reach: number,
  before?: number,
];

/** A row is a string that stands for itself, a program, or the maker of a pattern that has code of its own. */
type Row = string | ProgramRow | (() => OwnPattern);

const programMember = (row: ProgramRow, sharedSets: readonly string[]): Member => {
  const [source, flags, groups, safeSearch, safeLoop, text, entry, once, reach, before] = row;
  const names = typeof groups === "number" ? new Array<string>(groups).fill("") : groups;
  const setOf = (number: number): ArrayLike<number> =>
    number < FIRST_SHARED_SET ? [number, number + 1] : unpack(sharedSets[number - FIRST_SHARED_SET]);
  const program = (): Program => programOfText(text, entry, 2 * names.length, setOf);
  const build = () => withMatchOf(generalMatcher(program(), !!once), { names, flags });
  const tier = safeSearch < 0 ? undefined : tierOf(safeSearch, safeLoop, ANY_LENGTH);
  const definition = createDefinition(source, flags, names, build, tier);
  const near = (): NearHits => [program(), reach, before === undefined ? [0, SYMBOL_END] : setOf(before)];
  return definedMember(definition, reach < 0 ? undefined : generalNear(definition, near));
};

/** For a set in which every pattern has code of its own, and which so needs no general matcher. */
export const patternMembers =
  (makers: readonly (() => OwnPattern)[]) =>
  (pattern: number): Member =>
    definedMember(makers[pattern]()[DEFINITION]);

export const packedMembers =
  (rows: readonly Row[], sharedSets: readonly string[]) =>
  (pattern: number): Member => {
    const row = rows[pattern];
    if (typeof row === "string") return literalMember(row);
    return typeof row === "function" ? definedMember(row()[DEFINITION]) : programMember(row, sharedSets);
  };
