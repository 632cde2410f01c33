import type { NoFacts } from './convert';

/** `where` is an entry's number in its file. */
export interface SettingsProblems {
  'settings-not-json': { file: string; detail: string };
  'settings-not-a-list': { file: string };
  'settings-not-an-object': { file: string };
  'settings-missing-field': { file: string; where: number; field: string };
  'settings-bad-field': { file: string; entry: string; field: string; value: string; expected: string };
  'settings-duplicate': { file: string; name: string };
  'settings-newer': { file: string; version: string; known: number };
  'settings-name-taken': { name: string };
  'settings-name-empty': NoFacts;
  'settings-zip-damaged': { file: string; entry: string };
  'settings-zip-locked': { file: string };
  'settings-zip-empty': { file: string };
  'settings-zip-outside': { file: string; entry: string };
  'settings-zip-too-large': { file: string; mebibytes: number };
  'settings-zip-too-many': { file: string; limit: number };
  'settings-not-confirmed': NoFacts;
  'settings-unfinished': { folder: string; backup: string };
  'settings-backup-not-found': { name: string };
  'profile-not-found': { name: string; folder: string; known: string[] };
  'profile-dictionary-missing': { profile: string; name: string };
  'name-preset-not-found': { name: string; known: string[] };
  'language-no-name': { file: string };
  'language-bad-code': { file: string; value: string };
  'language-built-in': { file: string; value: string };
  'language-bad-message': { file: string; key: string; limit: number };
  'language-too-large': { file: string; mebibytes: number };
}
