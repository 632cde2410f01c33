import { signal } from '@preact/signals';
import type { Problem } from '../../engine/problems/problem';
import { type MessageKey, type Messages, type MessageValues, Translator } from '../../locales/translator';
import { readPreference, writePreference } from '../../storage/preferences';

/** Each language under its own name, so that a person can find theirs from any other. */
export const LANGUAGES: Record<string, { name: string; load(): Promise<{ default: Messages }> }> = {
  ja: { name: '日本語', load: () => import('../../locales/ja') },
  en: { name: 'English', load: () => import('../../locales/en') },
};

const current = signal(new Translator('en', {}));
/** Loaded only when the current language turns out to lack a message. */
const english = signal<Translator | undefined>(undefined);
let englishRequest: Promise<unknown> | undefined;
let wanted = '';

async function loadTranslator(code: string): Promise<Translator> {
  return new Translator(code, (await LANGUAGES[code].load()).default);
}

async function applyLanguage(code: string): Promise<void> {
  wanted = code;
  const translator = await loadTranslator(code);
  if (wanted !== code) return;
  current.value = translator;
  document.documentElement.lang = code;
}

export function loadInitialLanguage(): Promise<void> {
  const choices = [readPreference('language'), ...navigator.languages.map((tag) => tag.split('-')[0])];
  return applyLanguage(choices.find((code) => code && Object.hasOwn(LANGUAGES, code)) ?? 'en');
}

export function chooseLanguage(code: string): Promise<void> {
  writePreference('language', code);
  return applyLanguage(code);
}

export function language(): string {
  return current.value.language;
}

/** A message in the current language. A component that calls it is redrawn when the language changes. */
export function t(key: MessageKey, values?: MessageValues): string {
  const message = optionalText(key, values);
  if (message !== undefined) return message;
  englishRequest ??= loadTranslator('en').then((translator) => (english.value = translator));
  return key;
}

/** For keys that are put together at run time and may not exist. */
export function optionalText(key: string, values?: MessageValues): string | undefined {
  return current.value.optional(key, values) ?? english.value?.optional(key, values);
}

export function describe(problem: Problem): string {
  return t(`problem.${problem.code}`, problem);
}

export function formatNumber(value: number): string {
  return value.toLocaleString(language());
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return t('size.bytes', { count: bytes });
  const power = Math.min(3, Math.floor(Math.log2(bytes) / 10));
  return `${formatNumber(Math.round((bytes / 1024 ** power) * 10) / 10)} ${['KB', 'MB', 'GB'][power - 1]}`;
}

export function encodingLabel(name: string): string {
  return optionalText(`encoding.${name}`) ?? name.toUpperCase();
}
