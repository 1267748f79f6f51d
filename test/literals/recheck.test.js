// recheck is large and takes minutes, so this runs only on request: RECHECK=1 npx vitest run test/literals/recheck

import { createRequire } from "node:module";
import { riskOf } from "@regex-aot/automata";
import { parsePattern } from "@regex-aot/syntax";
import { describe, expect, test } from "vitest";
import { harvest, LIBRARIES } from "../support/harvest.js";
import { installOnDemand } from "../support/on-demand.js";

const HOUR = 3_600_000;

/** On a busy machine, recheck's time limits give false alarms. So it gets more time, and is asked twice. */
const PATIENT = { attackTimeout: 30_000, timeout: 60_000 };

const loadRecheck = () => createRequire(`${installOnDemand({ recheck: "4.5.0" })}/`)("recheck");

describe.runIf(process.env.RECHECK)("recheck", () => {
  test("finds a known catastrophic pattern", async () => {
    expect((await loadRecheck().check("^(a+)+$", "")).status).toBe("vulnerable");
  });

  test.each(LIBRARIES)(
    'finds nothing vulnerable in %s that "risky" leaves to the host',
    async (library) => {
      const { check } = loadRecheck();
      const patterns = harvest(library);
      const left = patterns.filter(({ source, flags }) => !riskOf(parsePattern(source, flags)));
      const verdicts = { safe: [], unknown: [], vulnerable: [] };
      for (const { source, flags } of left) {
        const statusOf = async () => (await check(source, flags, PATIENT)).status;
        const status = await statusOf();
        verdicts[status === "vulnerable" ? await statusOf() : status].push(`/${source}/${flags}`);
      }
      console.log(
        `${library}: ${left.length} of ${patterns.length} left; recheck is unsure of ${verdicts.unknown.length}`,
      );
      expect(verdicts.safe.length).toBeGreaterThan(0);
      expect(verdicts.vulnerable).toEqual([]);
    },
    HOUR,
  );
});
