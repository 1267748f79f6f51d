// Names that the output of an earlier release imports, for a leaner engine that is no longer kept apart.

import { jsRegex, validate } from "../regex.ts";

/** @internal */
export const basicRegex: (source: string | RegExp, flags?: string) => RegExp = jsRegex;

/** @internal */
export const basicValidate: typeof validate = validate;
