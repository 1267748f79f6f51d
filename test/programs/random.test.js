// A program must log the same with the plugin as without. PROGRAMS=2000 tries more, and SEED=n starts elsewhere.

import { expect, test } from "vitest";
import { randomProgram, randomProject } from "./random-program.js";
import { buildProgram, runProgram } from "./run.js";

const COUNT = Number(process.env.PROGRAMS ?? 25);
const FIRST = Number(process.env.SEED ?? 0);

const listing = (files) =>
  Object.entries(files)
    .map(([file, code]) => `// ${file}\n${code}`)
    .join("\n");

test.each([
  ["a module", "js", randomProgram],
  ["a sloppy script", "cjs", randomProgram],
  ["a module", "ts", randomProgram],
  ["several modules", "js", randomProject],
  ["several modules", "ts", randomProject],
])(
  "%s in .%s",
  (_, language, generate) => {
    const outcomes = { compiled: 0, folded: 0, runtime: 0, native: 0, dynamic: 0 };
    for (let seed = FIRST; seed < FIRST + COUNT; seed++) {
      const files = generate(seed, language);
      const about = `seed ${seed}\n${listing(files)}\n`;
      let built;
      expect(() => {
        built = buildProgram(files, {
          literals: seed % 2 === 0,
          dynamic: seed % 4 === 0,
          native: ["auto", "never", "prefer"][seed % 3],
        });
      }, about).not.toThrow();
      expect(runProgram(built.files), about).toEqual(runProgram(files));
      for (const { outcome } of built.sites) outcomes[outcome]++;
    }
    // Programs that the transform left alone would agree too.
    expect(Math.min(outcomes.compiled, outcomes.folded, outcomes.runtime)).toBeGreaterThan(COUNT / 2);
  },
  1_800_000,
);
