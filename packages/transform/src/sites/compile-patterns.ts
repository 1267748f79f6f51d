import {
  canOverflow,
  describeTier,
  hasStepLimit,
  hostObstacle,
  type PatternEntry,
  type PatternPlan,
  planPattern,
} from "@regex-aot/automata";
import { type GeneratedPattern, generatePattern, plainEntry, plainRegExp } from "@regex-aot/codegen";
import { globalAt } from "../output/generated.ts";
import type { Path } from "../source/babel.ts";
import { startOf } from "../source/paths.ts";
import { failingBuild, hasChecks, patternOf } from "../static/engine-calls.ts";
import type { Use } from "../static/uses.ts";
import { groupBy, patternKey } from "./common.ts";
import { replaceByObject } from "./makers.ts";
import { type DirectCall, isStateful, matchCall, readsText, touchesLastIndex } from "./methods.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";
import { stringCallOf } from "./string-calls.ts";

/** What a site needs of its pattern's code: the functions for some calls, an object, or both. */
interface Demand {
  site: PatternSite;
  calls: DirectCall[];
  needsObject: boolean;
  /** Whether a host RegExp has to stay where it is, to be asked for its text. */
  lendsText: boolean;
}

/** The calls of a pattern with flag `g` or `y` can be direct if no other code can reach its object and change it. */
const statefulCalls = (plan: Plan, site: PatternSite, uses: readonly Use[]): DirectCall[] => {
  const searches = uses.filter((use) => !touchesLastIndex(use) && !readsText(use));
  const calls = searches.map((use) => {
    const call = use.mayBeFrozen || use.inContainer ? undefined : matchCall(plan, site, use);
    return call && { ...call, inputs: [use.path, ...call.inputs] };
  });
  return calls.every((call) => !!call) ? calls : [];
};

/**
 * The object can go only if every use is in sight, and is a call of `test` or `exec` that is certain to be on this
 * pattern and does not depend on `lastIndex`, or if the pattern is written in a call of a string's method.
 */
const demandOf = (plan: Plan, site: PatternSite): Demand => {
  const allUses = plan.liveUses(site.path);
  const asObject: Demand = { site, calls: [], needsObject: true, lendsText: false };
  if (hasChecks(site.value)) return asObject;
  const stringCall = allUses.length > 0 && stringCallOf(site);
  if (stringCall) return { ...asObject, calls: [stringCall], needsObject: false };
  // It can stay only if every host can read it.
  const lendsText = !!site.host && allUses.some(readsText) && !hostObstacle(patternOf(site.value));
  const uses = allUses.filter((use) => !(lendsText && readsText(use)));
  if (isStateful(site.value) && uses.length > 0)
    return { ...asObject, calls: statefulCalls(plan, site, uses) };
  const calls = uses.map((use) => matchCall(plan, site, use));
  return calls.every((call) => !!call) ? { site, calls, needsObject: false, lendsText } : asObject;
};

const rewrite = (plan: Plan, demand: Demand, patternPlan: PatternPlan, code: GeneratedPattern): void => {
  const { site, calls, needsObject, lendsText } = demand;
  const { path, value, host, risk } = site;
  const entries = code.entries as Record<PatternEntry, string>;
  const pattern = patternOf(value);
  if (code.literal) {
    if (!host) plan.rewrites.replace(path, code.literal);
  } else {
    // A function that calls `regex` needs its file anyway. One that makes a plain RegExp may be sent away as text.
    const plainAt = (place: Path): string =>
      plainRegExp(pattern, !hostObstacle(pattern), globalAt(place, "RegExp"));
    for (const { call, name, inputs } of calls) {
      const callee = host
        ? plan.generated.unlessSentAway(
            path,
            entries[name],
            plainEntry(pattern, name, inputs.length, plainAt(call)),
          )
        : entries[name];
      plan.rewrites.replaceByCall(call, callee, inputs, false);
    }
    if (needsObject) replaceByObject(plan, site, entries.object, host && plainAt(path));
    else if (!lendsText) plan.rewrites.replace(path, "void 0");
  }
  const { tier } = patternPlan;
  const reason = risk ? `${patternPlan.reason}; on the host, ${risk}` : patternPlan.reason;
  if (tier.tier === "host") plan.note(path, "native", reason, { pattern, safety: host && "safe" });
  else
    plan.noteCompiled(path, { ...patternPlan, reason }, code, {
      pattern,
      tier: describeTier(tier),
      safety: host?.safety,
      canThrow: hasStepLimit(pattern) || undefined,
    });
};

const compileShared = (plan: Plan, demands: Demand[], needsDefinition: boolean): void => {
  const { path, value, host } = demands[0].site;
  const own = patternOf(value);
  const pattern = hasStepLimit(own) ? { ...own, stepLimit: own.stepLimit ?? plan.options.stepLimit } : own;
  const entries = new Set(
    demands.flatMap(({ calls, needsObject }): PatternEntry[] => [
      ...calls.map(({ name }) => name),
      ...(needsObject ? ["object" as const] : []),
    ]),
  );
  const patternPlan = failingBuild(
    plan.script.source,
    () =>
      planPattern(pattern, {
        entries: [...entries].sort(),
        budget: plan.options.budget,
        native: host?.native ?? plan.native,
        needsDefinition: needsDefinition || (!!host && canOverflow(pattern)),
        replacesRegExp: !!host,
        remember: plan.remember,
      }),
    () => startOf(path),
  );
  const code = plan.generated.add((target) => generatePattern(pattern, patternPlan, target));
  for (const demand of demands) rewrite(plan, demand, patternPlan, code);
};

/**
 * Gives each pattern that is still in use the code that it needs. Identical patterns share theirs. A plain RegExp
 * will not do for an object that might reach an operation which has no engine.
 */
export const compilePatterns = (plan: Plan, sites: readonly PatternSite[]): void => {
  const demands = sites.map((site) => demandOf(plan, site));
  const isIdle = ({ calls, needsObject }: Demand): boolean => calls.length === 0 && !needsObject;
  for (const { site } of demands.filter(isIdle)) plan.discard(site.path, { pattern: patternOf(site.value) });
  const inUse = demands.filter((demand) => !isIdle(demand));
  for (const group of groupBy(inUse, ({ site }) => `${!!site.host}${patternKey(site.value)}`))
    compileShared(plan, group, plan.generated.hasOperations && group.some(({ needsObject }) => needsObject));
};
