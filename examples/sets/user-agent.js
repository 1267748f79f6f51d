// Parses user-agent strings. Try it: node examples/sets/user-agent.js "curl/8.5.0"
import { regexSet } from "regex-aot";
import rules from "./browsers.json" with { type: "json" };

// Most browsers also name others, so the order of the list matters: `first` gives the earliest rule that matches.
const browsers = regexSet(rules.map(({ pattern, flags }) => new RegExp(pattern, flags)));

const systems = regexSet({
  iOS: /(?:iPhone|CPU) OS (\d+)/,
  Android: /Android (\d+)/,
  Windows: /Windows NT (\d+)/,
  macOS: /Mac OS X (\d+)/,
  Linux: /Linux/,
});

export function parseUserAgent(text) {
  const browser = browsers.first(text);
  const system = systems.first(text);
  return {
    browser: browser && { family: rules[browser.key].family, major: browser.match[1] },
    system: system && { family: system.key, major: system.match[1] },
  };
}

for (const text of process.argv.slice(2)) console.log(JSON.stringify(parseUserAgent(text)));
