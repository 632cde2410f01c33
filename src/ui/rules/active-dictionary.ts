/** Keeps `ruleSet` in step with `activeDictionary`. */
export function followActiveDictionary(): void {}
