import { ProblemError } from '../engine/problems/problem';
import type { EntryPlace } from '../engine/problems/rules';

const TOKEN = /\r\n?|\n|[ \t]+|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|[[\]{}:,]|-?\d[\d.eE+-]*|true|false|null/y;

/**
 * The lines that `JSON.parse` does not tell: where each entry of the outer list starts, and where the
 * text stops looking like JSON, if it does so by a stray word, a comment or a last comma.
 */
function scanLines(text: string): { entries: number[]; fault: number | undefined } {
  const entries: number[] = [];
  let [line, depth, previous, previousLine] = [1, 0, '', 1];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
    const first = text[TOKEN.lastIndex];
    if (!TOKEN.test(text)) return { entries, fault: line };
    if (first === '\r' || first === '\n') line++;
    if (first <= ' ') continue;
    const closes = first === ']' || first === '}';
    if (previous === ',' && (closes || first === ',')) return { entries, fault: previousLine };
    if (depth === 1 && !closes && (previous === '[' || previous === ',')) entries.push(line);
    depth += closes ? -1 : Number(first === '[' || first === '{');
    previous = first;
    previousLine = line;
  }
  return { entries, fault: depth > 0 ? previousLine : undefined };
}

/** The entries of the list that a JSON file holds, or undefined if it holds something else. */
export function parseJsonList(
  file: string,
  text: string,
): { value: unknown; place: EntryPlace }[] | undefined {
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    const detail = (error as Error).message;
    const position = /at position (\d+)/.exec(detail)?.[1];
    const line = position ? text.slice(0, Number(position)).split(/\r\n?|\n/).length : scanLines(text).fault;
    throw new ProblemError({ code: 'rules-not-json', file, detail, ...(line && { line }) });
  }
  if (Array.isArray(content)) {
    const { entries } = scanLines(text);
    return content.map((value: unknown, index) => ({
      value,
      place: { file, entry: index + 1, line: entries[index] },
    }));
  }
  // A list is version 1. Any later format will be an object that says which it is.
  const version: unknown = Object.entries(content ?? {}).find(([key]) => /^version$/i.test(key))?.[1];
  if (parseFloat(String(version)) > 1)
    throw new ProblemError({ code: 'rules-newer-version', file, version: String(version) });
  return undefined;
}

/** An entry a line, which suits both an editor and a comparison of two files. */
export function formatJsonList(entries: readonly { extra?: Record<string, unknown> }[]): string {
  const lines = entries.map(({ extra, ...fields }) => `\n  ${JSON.stringify({ ...fields, ...extra })}`);
  return `[${lines.join(',')}\n]\n`;
}
