import { computed, signal } from '@preact/signals';
import type { Problem } from '../../engine/problems/problem';
import { describeOnScreen } from '../../locales/screen-words';
import { type MessageKey, type Messages, type MessageValues, Translator } from '../../locales/translator';
import type { LanguageFile } from '../../settings/language-file';
import { readPreference, writePreference } from '../../storage/preferences';

interface Language {
  name: string;
  load(): Promise<{ default: Messages }>;
  /** Only what the first screen says. */
  loadFirst?: () => Promise<{ default: Messages }>;
}

/** Any further `src/locales/<code>.json`. Its name is in the file, so the code stands in until that loads. */
const FURTHER = Object.entries(import.meta.glob<{ default: Messages }>('../../locales/*.json')).map(
  ([file, load]): [string, Language] => {
    const code = file.replace(/^.*\/|\.json$/g, '');
    return [code, { name: code, load }];
  },
);

/**
 * Each language under its own name, so that a person can find theirs from any other. A component that
 * calls `language` or `t` is redrawn when the list changes.
 */
export const LANGUAGES: Record<string, Language> = {
  ja: {
    name: '日本語',
    load: () => import('../../locales/ja'),
    loadFirst: () => import('../../locales/ja.first'),
  },
  en: {
    name: 'English',
    load: () => import('../../locales/en'),
    loadFirst: () => import('../../locales/en.first'),
  },
  ...Object.fromEntries(FURTHER),
};
const BUNDLED = Object.keys(LANGUAGES);

/** The language files that the person has loaded. */
export const ownLanguages = signal<readonly LanguageFile[]>([]);
/** Loaded only when a language may lack a message. */
export const englishMessages = signal<Messages | undefined>(undefined);
const english = computed(() => englishMessages.value && new Translator('en', englishMessages.value));
const current = signal(new Translator('en', {}));
let englishRequest: Promise<unknown> | undefined;
let wanted = '';
/** Present once anything but the first screen has been asked for. */
let wholeRequest: Promise<void> | undefined;
let isWhole = false;
let currentMessages: Messages = {};

function loadEnglish(): Promise<unknown> {
  return (englishRequest ??= LANGUAGES.en.load().then((loaded) => (englishMessages.value = loaded.default)));
}

async function applyLanguage(code: string): Promise<void> {
  wanted = code;
  const isComplete = code === 'ja' || code === 'en';
  const loadFirst = wholeRequest ? undefined : LANGUAGES[code].loadFirst;
  const [messages] = await Promise.all([
    loadFirst?.() ?? LANGUAGES[code].load(),
    isComplete || loadEnglish(),
  ]);
  if (wanted !== code || (loadFirst && wholeRequest)) return;
  isWhole = !loadFirst;
  currentMessages = messages.default;
  current.value = new Translator(code, messages.default);
  document.documentElement.lang = code;
}

/** Whatever loads a further part of the app waits for this too, so that it is never drawn without its words. */
export function loadAllMessages(): Promise<void> {
  return (wholeRequest ??= Promise.resolve().then(() => (isWhole ? undefined : applyLanguage(wanted))));
}

function preferredLanguage(): string {
  const choices = [
    readPreference('language'),
    ...navigator.languages.flatMap((tag) => [tag, tag.split('-')[0]]),
  ];
  return choices.find((code) => code && Object.hasOwn(LANGUAGES, code)) ?? 'en';
}

/** Applying the language again is what redraws the lists of languages. */
function showLanguages(): Promise<void> {
  return applyLanguage(Object.hasOwn(LANGUAGES, wanted) ? wanted : preferredLanguage());
}

export function isBundled(code: string): boolean {
  return BUNDLED.includes(code);
}

export async function setOwnLanguages(files: readonly LanguageFile[]): Promise<void> {
  if (files.length + ownLanguages.peek().length === 0) return;
  for (const code of Object.keys(LANGUAGES)) if (!isBundled(code)) delete LANGUAGES[code];
  for (const file of files.filter((file) => !isBundled(file['language.code']))) {
    LANGUAGES[file['language.code']] = {
      name: file['language.name'],
      load: () => Promise.resolve({ default: file }),
    };
  }
  ownLanguages.value = files;
  await Promise.all([showLanguages(), loadEnglish()]);
}

async function nameFurtherLanguages(): Promise<void> {
  for (const [code, entry] of FURTHER) entry.name = (await entry.load()).default['language.name'] ?? code;
  await showLanguages();
}

export async function loadInitialLanguage(): Promise<void> {
  // Only a language of the person's own makes the first paint wait for the database.
  if (!isBundled(readPreference('language') ?? 'en')) {
    const stored = import('../../storage/app-settings').then(({ loadLanguages }) => loadLanguages());
    await setOwnLanguages(await stored.catch(() => []));
  }
  await applyLanguage(preferredLanguage());
  if (FURTHER.length > 0) void nameFurtherLanguages();
}

export function chooseLanguage(code: string): Promise<void> {
  writePreference('language', code);
  return applyLanguage(code);
}

export function language(): string {
  return current.value.language;
}

/** The language in a form that a worker can be sent, for a report that people read. */
export function currentWords(): { language: string; messages: Messages } {
  return { language: language(), messages: { ...englishMessages.value, ...currentMessages } };
}

/** A message in the current language. A component that calls it is redrawn when the language changes. */
export function t(key: MessageKey, values?: MessageValues): string {
  const message = optionalText(key, values);
  if (message !== undefined) return message;
  void (isWhole ? loadEnglish() : loadAllMessages());
  return isWhole ? key : '';
}

/** For keys that are put together at run time and may not exist. */
export function optionalText(key: string, values?: MessageValues): string | undefined {
  return current.value.optional(key, values) ?? english.value?.optional(key, values);
}

export function describe(problem: Problem): string {
  return describeOnScreen(problem, { t, optional: optionalText });
}

export function formatNumber(value: number): string {
  return current.value.formatNumber(value);
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return t('size.bytes', { count: bytes });
  const power = Math.min(3, Math.floor(Math.log2(bytes) / 10));
  return `${formatNumber(Math.round((bytes / 1024 ** power) * 10) / 10)} ${['KB', 'MB', 'GB'][power - 1]}`;
}

export function encodingLabel(name: string): string {
  return optionalText(`encoding.${name}`) ?? name.toUpperCase();
}
