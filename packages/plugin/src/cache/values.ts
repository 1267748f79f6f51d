import { digestOf } from "./digest.ts";
import type { DiskCache } from "./disk.ts";

const PAGES = 64;
const MOST_IN_PAGE = 512;

type Page = Map<string, unknown>;

/**
 * Small values by key, such as what was proved of a pattern. A file for each would be slow to write, and one file
 * for all would be written again for each source file. So the keys are spread over a fixed number of pages.
 */
export class ValueCache {
  readonly #disk: DiskCache;
  readonly #pages = new Map<number, Page>();
  readonly #unsaved = new Set<number>();

  constructor(disk: DiskCache) {
    this.#disk = disk;
  }

  readonly remember = <Value>(key: string, compute: () => Value): Value => {
    const digest = digestOf(key);
    const number = Number.parseInt(digest.slice(0, 2), 16) % PAGES;
    const page = this.#pages.get(number) ?? this.#read(number);
    this.#pages.set(number, page);
    if (!page.has(digest)) {
      page.set(digest, compute());
      this.#unsaved.add(number);
    }
    return page.get(digest) as Value;
  };

  /** Writes the pages that have new values. A full page loses its oldest ones. */
  save(): void {
    for (const number of this.#unsaved) {
      // Another process may have added to the page since this one read it.
      const merged = new Map([...this.#read(number), ...(this.#pages.get(number) ?? [])]);
      const page = new Map([...merged].slice(-MOST_IN_PAGE));
      this.#pages.set(number, page);
      this.#disk.write(["values", number], page);
    }
    this.#unsaved.clear();
  }

  #read(number: number): Page {
    return this.#disk.read<Page>(["values", number]) ?? new Map();
  }
}
