/** A further language: one JSON object of messages, with its name and code among them. */
import * as v from 'valibot';
import { ProblemError } from '../engine/problems/problem';
import { isObject, readJson } from './settings-json';

export type LanguageFile = Record<string, string> & { 'language.code': string; 'language.name': string };

const MAX_MEBIBYTES = 2;
const MAX_MESSAGE_LENGTH = 4000;
const MESSAGES = v.record(v.string(), v.pipe(v.string(), v.maxLength(MAX_MESSAGE_LENGTH)));

export function checkLanguageFileSize(file: string, size: number): void {
  if (size > MAX_MEBIBYTES << 20)
    throw new ProblemError({ code: 'language-too-large', file, mebibytes: MAX_MEBIBYTES });
}

function canonicalCode(file: string, value: string): string {
  try {
    // Intl also takes any word of five to eight letters, such as "french".
    if (/^[a-z]{2,3}(-|_|$)/i.test(value)) return new Intl.Locale(value.replaceAll('_', '-')).toString();
  } catch {
    // Refused below.
  }
  throw new ProblemError({ code: 'language-bad-code', file, value });
}

/** Empty messages are left out, so that they fall back to English. Without a code, the file's name is it. */
export function checkLanguage(file: string, json: unknown): LanguageFile {
  if (!isObject(json)) throw new ProblemError({ code: 'settings-not-an-object', file });
  const result = v.safeParse(MESSAGES, json, { abortEarly: true });
  if (!result.success) {
    const key = v.getDotPath(result.issues[0]) ?? '';
    throw new ProblemError({ code: 'language-bad-message', file, key, limit: MAX_MESSAGE_LENGTH });
  }
  const messages = Object.fromEntries(Object.entries(result.output).filter(([, text]) => text.trim() !== ''));
  if (!messages['language.name']) throw new ProblemError({ code: 'language-no-name', file });
  const code = canonicalCode(file, messages['language.code']?.trim() ?? file.replace(/\.json$/i, ''));
  return { ...messages, 'language.name': messages['language.name'].trim(), 'language.code': code };
}

export async function readLanguageFile(file: string, bytes: Uint8Array): Promise<LanguageFile> {
  return checkLanguage(file, await readJson(file, bytes));
}

/** `added` replace those with the same code. */
export function mergeLanguages(
  existing: readonly LanguageFile[] = [],
  added: readonly LanguageFile[] = [],
): LanguageFile[] {
  return [...new Map([...existing, ...added].map((file) => [file['language.code'], file])).values()];
}
