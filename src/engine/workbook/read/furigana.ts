/** Kana, with the range of the characters that they stand over. */
export interface FuriganaRun {
  start: number;
  end: number;
  text: string;
}

/** The text with its furigana in place of what they cover. Empty without any, or if they do not fit it. */
export function readingOf(whole: string, runs: FuriganaRun[]): string {
  let reading = '';
  let at = 0;
  for (const { start, end, text } of runs.sort((a, b) => a.start - b.start)) {
    if (text === '') continue;
    if (!(start >= at && end > start && start < whole.length)) return '';
    reading += whole.slice(at, start) + text;
    at = end;
  }
  return reading && reading + whole.slice(at);
}
