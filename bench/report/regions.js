/**
 * Replaces what stands between `<!-- bench:name -->` and `<!-- /bench:name -->` in a Markdown page. Where
 * both marks are on one line, so is the new text. Returns `undefined` if the page has no such region.
 */
export function fillRegion(page, name, content) {
  const [opening, closing] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const start = page.indexOf(opening);
  if (start < 0) return undefined;
  const end = page.indexOf(closing, start);
  if (end < 0) throw new Error(`${opening} has no ${closing}`);
  const gap = page.slice(start, end).includes("\n") ? "\n\n" : "";
  return `${page.slice(0, start)}${opening}${gap}${content.trim()}${gap}${page.slice(end)}`;
}

/** The page with each of its regions filled from `regions`. One that has no figures yet says so. */
export function fillPage(page, regions) {
  const names = Array.from(page.matchAll(/<!-- bench:([\w-]+) -->/g), ([, name]) => name);
  return names.reduce((filled, name) => fillRegion(filled, name, regions[name] ?? "not measured"), page);
}
