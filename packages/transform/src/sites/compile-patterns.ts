import {
  describeTier,
  hostObstacle,
  type PatternEntry,
  type PatternPlan,
  planPattern,
} from "@regex-aot/automata";
import { type GeneratedPattern, generatePattern } from "@regex-aot/codegen";
import { startOf } from "../source/paths.ts";
import { failingBuild, hasChecks, patternOf } from "../static/engine-calls.ts";
import { groupBy, patternKey } from "./common.ts";
import { replaceByObject } from "./makers.ts";
import { type DirectCall, isStateful, matchCall, readsText } from "./methods.ts";
import type { PatternSite } from "./patterns.ts";
import type { Plan } from "./plan.ts";
import { stringCallOf } from "./string-calls.ts";

/** What a site needs of its pattern's code: an object, or else just the functions for these calls. */
interface Demand {
  site: PatternSite;
  calls: DirectCall[] | undefined;
  /** Whether a host RegExp has to stay where it is, to be asked for its text. */
  lendsText: boolean;
}

/**
 * The object can go only if every use is in sight, and is a call of `test` or `exec` that is certain to be on this
 * pattern and does not depend on `lastIndex`, or if the pattern is written in a call of a string's method.
 */
const demandOf = (plan: Plan, site: PatternSite): Demand => {
  const allUses = plan.liveUses(site.path);
  const stringCall = allUses.length > 0 && stringCallOf(site);
  if (stringCall) return { site, calls: [stringCall], lendsText: false };
  // It can stay only if every host can read it.
  const lendsText = !!site.host && allUses.some(readsText) && !hostObstacle(patternOf(site.value));
  const uses = allUses.filter((use) => !(lendsText && readsText(use)));
  const calls = uses.map((use) => matchCall(plan, site, use));
  const needsObject = hasChecks(site.value) || (isStateful(site.value) && calls.length > 0);
  return { site, lendsText, calls: !needsObject && calls.every((call) => !!call) ? calls : undefined };
};

const rewrite = (plan: Plan, demand: Demand, patternPlan: PatternPlan, code: GeneratedPattern): void => {
  const { site, calls, lendsText } = demand;
  const { path, value, host, risk } = site;
  const entries = code.entries as Record<PatternEntry, string>;
  const pattern = patternOf(value);
  if (code.literal) {
    if (!host) plan.rewrites.replace(path, code.literal);
  } else if (calls) {
    for (const { call, name, inputs } of calls)
      plan.rewrites.replaceByCall(call, entries[name], inputs, false);
    if (!lendsText) plan.rewrites.replace(path, "void 0");
  } else replaceByObject(plan, site, entries.object);
  const { tier } = patternPlan;
  const reason = risk ? `${patternPlan.reason}; on the host, ${risk}` : patternPlan.reason;
  if (tier.tier === "host") plan.note(path, "native", reason, { pattern, safety: host && "safe" });
  else
    plan.noteCompiled(path, { ...patternPlan, reason }, code, {
      pattern,
      tier: describeTier(tier),
      safety: host?.safety,
    });
};

const compileShared = (plan: Plan, demands: Demand[], needsDefinition: boolean): void => {
  const { path, value, host } = demands[0].site;
  const pattern = patternOf(value);
  const entries = new Set(
    demands.flatMap(({ calls }) => calls?.map(({ name }) => name) ?? ("object" as const)),
  );
  const patternPlan = failingBuild(
    plan.script.source,
    () =>
      planPattern(pattern, {
        entries: [...entries].sort(),
        budget: plan.options.budget,
        native: host?.native ?? plan.native,
        needsDefinition,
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
  const isIdle = ({ calls }: Demand): boolean => calls?.length === 0;
  for (const { site } of demands.filter(isIdle)) plan.discard(site.path, { pattern: patternOf(site.value) });
  const inUse = demands.filter((demand) => !isIdle(demand));
  for (const group of groupBy(inUse, ({ site }) => `${!!site.host}${patternKey(site.value)}`))
    compileShared(plan, group, plan.generated.hasOperations && group.some(({ calls }) => !calls));
};
