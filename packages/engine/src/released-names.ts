// Names that the output of an earlier release imports, for leaner engines that have since become one.

import { regex, validate } from "./regex.ts";

/** @internal */
export const basicRegex: (source: string | RegExp, flags?: string) => RegExp = regex;

/** @internal */
export const jsRegex: typeof regex = regex;

/** @internal */
export const basicValidate: typeof validate = validate;
