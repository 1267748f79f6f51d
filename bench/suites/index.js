/**
 * The suites, in the order in which they run. The default export of `module` takes the command's options and
 * this entry. It gives nothing if it has no rows to run, or else Markdown, or an object with:
 *
 * - `markdown`, which is printed;
 * - `records`, its rows as data, each with its `host` and `name`, and `shown`, if only some may be printed;
 * - `summary`, for a suite without records: what the page shows, where `markdown` is too long for it;
 * - `faults`, a line for each wrong answer. It may also throw.
 *
 * A suite with a `title` is a line of the summary. Those, and `cold`, run on every host; the rest on `node` alone.
 */
export const SUITES = {
  short: { module: "./short.js", title: "Short strings, own call sites", layout: "sites" },
  "short-array": { module: "./short.js", title: "Short strings, an array", layout: "array" },
  cold: { module: "./cold.js", onEveryHost: true },
  many: { module: "./many.js" },
  sets: { module: "./sets.js" },
  ordinary: { module: "./ordinary.js", title: "Ordinary patterns" },
  "ordinary-never": { module: "./ordinary.js", title: "Ordinary patterns, automata alone", native: "never" },
  counted: { module: "./long-text.js", title: "Ordinary patterns, counted" },
  dense: { module: "./long-text.js", title: "Dense patterns" },
  endings: { module: "./long-text.js", title: "Patterns that end in `$`" },
  rebar: { module: "./rebar.js", title: "rebar" },
  runtime: { module: "./rebar.js", title: "rebar, runtime engine", side: "runtime" },
  validators: { module: "./validators.js", title: "Validators" },
  addresses: { module: "./addresses.js", title: "Addresses in long text (total time)", inTotal: true },
  strings: { module: "./strings.js", title: "Kinds of string, automata alone" },
  bytes: { module: "./bytes.js" },
  strategies: { module: "./strategies.js" },
  scaling: { module: "./scaling.js" },
  streams: { module: "./streams.js" },
  tokens: { module: "../tokens.js" },
  literals: { module: "../literals.js" },
  "build-time": { module: "../build-time.js" },
  rebuilds: { module: "./rebuilds.js" },
  audit: { module: "./audit.js" },
};

/** Runs a suite on those of `options.hosts` that it is for. A suite that throws gives a fault. */
export async function runSuite(name, options) {
  const entry = SUITES[name];
  const hosts = options.hosts.filter((host) => entry.title || entry.onEveryHost || host.name === "node");
  if (hosts.length === 0) return {};
  try {
    const { default: suite } = await import(entry.module);
    const result = await suite({ ...options, hosts, suite: name }, entry);
    return { hosts, ...(typeof result === "string" ? { markdown: result } : result) };
  } catch (error) {
    return { faults: [error.message] };
  }
}
