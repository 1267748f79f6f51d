/** The share of their cases that the property tests try. CI sets it to 1, and more makes a long run. */
export const TEST_SCALE = Number(process.env.TEST_SCALE ?? 0.2);

/** How many cases to try now, of a property test that tries `inCi` of them in CI. */
export const scaled = (inCi) => Math.ceil(inCi * TEST_SCALE);
