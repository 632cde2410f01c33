/** The few choices that are needed before the first paint. Without localStorage they last one visit. */
type Preference = 'language' | 'theme' | 'purpose';

export function readPreference(name: Preference): string | undefined {
  try {
    return localStorage.getItem(`mojimori.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writePreference(name: Preference, value: string): void {
  try {
    localStorage.setItem(`mojimori.${name}`, value);
  } catch {
    // The choice still applies to this visit.
  }
}
