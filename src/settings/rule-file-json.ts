import { ProblemError } from '../engine/problems/problem';

/** The list that a JSON file holds, or undefined if it holds something else. */
export function parseJsonList(file: string, text: string): unknown[] | undefined {
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    const detail = (error as Error).message;
    const position = /at position (\d+)/.exec(detail)?.[1];
    const line = position && text.slice(0, Number(position)).split(/\r\n?|\n/).length;
    throw new ProblemError({ code: 'rules-not-json', file, detail, ...(line && { line }) });
  }
  if (Array.isArray(content)) return content as unknown[];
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
