import { createContext, Script } from "node:vm";
import { seededRandom } from "../support/near-matches.js";
import { observe } from "./observe.js";
import { randomPattern, randomText } from "./random-patterns.js";

const TEMPLATES = ["[$&]", "$1$2", "$10$01$0", "$`|$'", "$<n0>$<x", "$$$", ""];

/**
 * The host's matcher at one position, under the standard's own loop over positions. V8's loop also tries the middle
 * of a surrogate pair, which the standard does not; and this one leaves out the `hidden` groups.
 */
function oracleFor({ oracle, flags, hidden }) {
  const sticky = new RegExp(oracle, `${flags.replace(/[gy]/g, "")}y`);
  const visible = (values) => values.filter((_, group) => !hidden.includes(group));
  const named = (groups) => {
    const entries = Object.entries(groups ?? {}).filter(([name]) => name[0] !== "h");
    return entries.length ? Object.fromEntries(entries) : undefined;
  };
  class Oracle extends RegExp {
    exec(text) {
      const moves = this.global || this.sticky;
      const width = (at) => (/[uv]/.test(flags) && text.codePointAt(at) > 0xffff ? 2 : 1);
      const from = moves ? this.lastIndex - (width(this.lastIndex - 1) - 1) : 0;
      for (let at = from; at <= text.length && (at === from || !this.sticky); at += width(at)) {
        sticky.lastIndex = at;
        const match = sticky.exec(text);
        if (!match) continue;
        if (moves) this.lastIndex = sticky.lastIndex;
        const indices =
          match.indices && Object.assign(visible(match.indices), { groups: named(match.indices.groups) });
        return Object.assign(visible(match), {
          index: at,
          input: text,
          groups: named(match.groups),
          indices,
        });
      }
      if (moves) this.lastIndex = 0;
      return null;
    }
  }
  return new Oracle("", flags);
}

const sandbox = createContext({});
const runJob = new Script("job()");

/** The host can take exponential time. Where it does, there is no answer to compare with. */
function unlessSlow(job) {
  sandbox.job = job;
  try {
    return runJob.runInContext(sandbox, { timeout: 200 });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
  }
}

/** A random pattern, the arguments of `observe` for some texts, and the host's answers to the first so many of those. */
export function randomTrial(seed) {
  const random = seededRandom(seed);
  const made = randomPattern(random);
  const cases = [0, 1, 2, 3, 5, 8, 12, 18, 40].map((length) => {
    const text = randomText(random, length);
    return [text, random(2) * random(text.length + 2), TEMPLATES[random(TEMPLATES.length)]];
  });
  const host = oracleFor(made);
  const answers = [];
  unlessSlow(() => {
    for (const given of cases) answers.push(observe(host, ...given));
  });
  return { source: made.source, flags: made.flags, cases, answers };
}
