import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { installReleases, SLOW_RELEASES } from "./cases/slow-releases.js";
import { bundle, gzipSize } from "./support/build.js";
import { formatBytes, formatRatio, formatTime, table } from "./support/table.js";
import { dependencyText, firstLines, prose, sourceCode } from "./support/texts.js";
import { race } from "./support/timing.js";

/** For each library, a module whose default export turns the input into text, and real documents for it. */
export const WORKLOADS = {
  marked: {
    module: `import { marked } from "marked";
      export default (text) => marked.parse(text);`,
    input: prose,
  },
  "highlight.js": {
    module: `import hljs from "highlight.js/lib/common";
      export default (files) => files.map(([language, code]) => hljs.highlight(code, { language }).value).join("");`,
    input: () => [
      ["javascript", firstLines(sourceCode(), 1500)],
      ["typescript", dependencyText("marked/lib/marked.d.ts")],
      ["css", dependencyText("highlight.js/styles/github.css")],
      ["json", dependencyText("highlight.js/package.json")],
      ["markdown", dependencyText("highlight.js/README.md")],
    ],
  },
  validator: {
    module: `import validator from "validator";
      const checks = Object.entries(validator).filter(([name, check]) => /^is[A-Z]/.test(name) && check.length === 1);
      export default (words) => words.map((word) => [
        checks.filter(([, check]) => check(word)).map(([name]) => name),
        validator.isEmail(word), validator.isURL(word), validator.isMobilePhone(word, "any"),
        validator.isPostalCode(word, "any"), validator.escape(word), validator.trim(word),
      ]).join("\\n");`,
    input: () => [...new Set(dependencyText("validator/README.md").split(/[\s`'(),]+/))],
  },
  ajv: {
    module: `import Ajv from "ajv";
      const text = (pattern) => ({ type: "string", pattern });
      const isValid = new Ajv({ allErrors: true }).compile({
        type: "object",
        required: ["version"],
        properties: {
          version: text("^\\\\d+\\\\.\\\\d+\\\\.\\\\d+(-[\\\\w.-]+)?$"),
          integrity: text("^sha\\\\d+-[A-Za-z0-9+/]+={0,2}$"),
          license: text("^(\\\\(?[\\\\w.-]+\\\\)? ?)+$"),
          dependencies: {
            type: "object",
            propertyNames: text("^(@[a-z0-9-][a-z0-9-._]*/)?[a-z0-9-][a-z0-9-._]*$"),
            additionalProperties: text("\\\\d+\\\\.\\\\d+"),
          },
        },
      });
      export default (lockfile) => Object.values(JSON.parse(lockfile).packages)
        .map((entry) => isValid(entry) || isValid.errors.map(({ message }) => message)).join("\\n");`,
    input: () => dependencyText("../package-lock.json"),
    installed: installReleases,
  },
};

/** The plugin's options for each mode. The one line of docs/literals.md is `dynamic`. */
export const MODES = {
  plain: undefined,
  risky: { literals: "risky" },
  dynamic: { literals: "risky", dynamic: true },
  all: { literals: true },
};

const LABELS = { plain: "plain", risky: '`"risky"`', dynamic: '`"risky"`, `dynamic`', all: "`true`" };

/** Bundles a module for Node, with all its dependencies, in one of the modes. They come from `folder`, if it is given. */
export function bundleIn(mode, module, folder) {
  return bundle(module, {
    plugin: MODES[mode] ? { ...MODES[mode], include: "node_modules" } : false,
    minify: true,
    platform: "node",
    banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
    ...(folder && { nodePaths: [folder] }),
  });
}

export async function buildLibrary(library, mode) {
  const { module, installed } = WORKLOADS[library];
  const folder = installed?.();
  const start = performance.now();
  const { file, code } = await bundleIn(mode, module, folder);
  const buildMs = performance.now() - start;
  return { file, code, buildMs, run: (await import(pathToFileURL(file).href)).default };
}

/** Generated code is JavaScript, which the host optimises only after it has run for a while. */
const WARM_UP_RUNS = 6;
/** A run in which a bound is worked out, or the heap is collected, takes several times as long as the rest. */
const TIMED_RUNS = 25;

const ORDINARY_METHOD = `Each library is bundled and minified by esbuild, once, and its output is compared with the plain
bundle's. marked renders 300 KB of Markdown; highlight.js, with its common languages, highlights five files;
validator runs its checks on each distinct word of its README; ajv reads a lockfile and checks it against a schema with
five patterns. Start-up is the least of three imports of the bundle, each in a new process. A warm run is the median of
${TIMED_RUNS}, after ${WARM_UP_RUNS} others, and its speed is against the plain bundle's.`;

const SLOW_METHOD = `Releases with a published slow-regex fault, bundled unchanged with \`"risky"\` and \`dynamic\`. Each time is the
processor time of one call in a new process, which gives the plain bundle's answer. The first call also works out the bounds and builds
the automata. The last two columns come after it, on inputs 4 and 16 times as long.`;

/** Runs the body of a module in a new process, and returns the JSON that it prints. */
const inNewProcess = (script) =>
  JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { maxBuffer: 1 << 26 }));

const urlOf = (file) => JSON.stringify(pathToFileURL(file).href);

function startUpMs(file) {
  const script = `const start = performance.now();
    await import(${urlOf(file)});
    console.log(String(performance.now() - start));`;
  return Math.min(inNewProcess(script), inNewProcess(script), inNewProcess(script));
}

async function measureLibrary(library, options) {
  const input = WORKLOADS[library].input();
  const builds = [];
  for (const mode of Object.keys(MODES)) {
    const build = await buildLibrary(library, mode);
    const start = performance.now();
    const output = build.run(input);
    builds.push({ ...build, mode, output, firstMs: performance.now() - start });
    if (output !== builds[0].output) throw new Error(`${library} gives other output in the mode ${mode}`);
    for (let runs = 1; runs < WARM_UP_RUNS; runs++) build.run(input);
  }
  const times = race(Object.fromEntries(builds.map(({ mode, run }) => [mode, () => run(input)])), {
    ...options,
    rounds: TIMED_RUNS,
  });
  return builds.map(({ mode, file, firstMs, code, buildMs }) => [
    library,
    LABELS[mode],
    ...[startUpMs(file), firstMs, times[mode]].map(formatTime),
    formatRatio(times.plain / times[mode]),
    formatBytes(gzipSize(code)),
    formatTime(buildMs),
  ]);
}

/** A process that has compiled many regexes stops optimising new ones, so each bundle gets its own. */
async function timeCalls(mode, module, sizes) {
  const { file } = await bundleIn(mode, module, installReleases());
  return inNewProcess(`import run from ${urlOf(file)};
    import { cpuTime } from ${JSON.stringify(new URL("./support/timing.js", import.meta.url).href)};
    console.log(JSON.stringify(${JSON.stringify(sizes)}.map((size, index) => {
      const [cpuStart, start] = [cpuTime(), performance.now()];
      const answer = run(size);
      const ms = Math.min(performance.now() - start, cpuTime() - cpuStart || Infinity);
      return { ms, answer: index ? "" : JSON.stringify(answer) };
    })));`);
}

async function measureRelease({ name, version, size, module }) {
  const [plain] = await timeCalls("plain", module, [size]);
  const [first, ...longer] = await timeCalls("dynamic", module, [size, 4 * size, 16 * size]);
  if (first.answer !== plain.answer) throw new Error(`${name} ${version} gives another answer`);
  return [
    `${name} ${version}`,
    formatTime(plain.ms),
    formatTime(first.ms),
    formatRatio(plain.ms / first.ms),
    ...longer.map(({ ms }) => formatTime(ms)),
  ];
}

/** Real libraries under `literals` and `dynamic`: their cost on ordinary input, and the cure of slow input. */
export default async function literals(options) {
  const ordinary = [];
  for (const library of Object.keys(WORKLOADS))
    if (options.wants(`ordinary/${library}`)) ordinary.push(...(await measureLibrary(library, options)));
  const slow = [];
  for (const release of SLOW_RELEASES)
    if (options.wants(`slow/${release.name}`)) slow.push(await measureRelease(release));
  const section = (method, header, rows) => (rows.length > 0 ? [method, table(header, rows)] : []);
  const sections = [
    ...section(
      ORDINARY_METHOD,
      ["Library", "`literals`", "Start-up", "First run", "Warm run", "Speed", "Gzipped", "Build time"],
      ordinary,
    ),
    ...section(SLOW_METHOD, ["Release", "Plain", "Protected", "Speed", "4× input", "16× input"], slow),
  ];
  return sections.length > 0 ? sections.join("\n\n") : undefined;
}
