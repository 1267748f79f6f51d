import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { bundledSources } from "./test/support/bundled-sources.js";

const testsIn = (...folders) => folders.map((folder) => `${folder}/**/*.test.{js,ts}`);

/** The sets of tests. A file belongs to the first one that names it. */
const SETS = [
  { name: "browser", include: testsIn("test/browser"), fileParallelism: false },
  // Left out of `npm test`, and run by CI. Only these may install packages or read the built declarations.
  {
    name: "slow",
    include: [
      ...testsIn("test/slow"),
      "test/packaging.test.js",
      "test/toolchains/!(esbuild|vite).test.js",
      "test/literals/recheck.test.js",
    ],
  },
  // They run on the sources, but read long texts, reach the step limit or start the type checker.
  {
    name: "long",
    include: [
      "{packages,test}/**/{growth,loops,long-texts,types,token-types}.test.js",
      "test/grammars/check.test.js",
    ],
  },
  // Unit and property tests. They run on the sources, and install nothing.
  {
    name: "quick",
    include: testsIn(
      "packages/*/test",
      "test/{grammars,host,literals,matching,released,sets,streams,tokens}",
    ),
  },
  // The rest may need dist/.
  { name: "built", include: testsIn("test") },
];

export default defineConfig({
  test: {
    projects: SETS.map((set, index) => ({
      plugins: [bundledSources],
      test: {
        exclude: [
          "**/node_modules/**",
          "**/fixtures/**",
          ...SETS.slice(0, index).flatMap((earlier) => earlier.include),
        ],
        // Real builds and installs are slow on small machines. No test asserts on time.
        testTimeout: 180_000,
        hookTimeout: 300_000,
        // Vitest would leave a core idle, which on two cores is half of them.
        maxWorkers: availableParallelism(),
        ...set,
      },
    })),
  },
});
