import { harvest, LIBRARIES } from "../../test/support/harvest.js";

let harvested;

/** For each library, its distinct regex literals in the order of its files. */
export function libraryPatterns() {
  harvested ??= LIBRARIES.map((library) => {
    const patterns = harvest(library).map(({ source, flags }, index) => {
      return { name: `${library}/${index}`, source, flags };
    });
    return { library, patterns };
  });
  return harvested;
}
