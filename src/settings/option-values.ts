import { requireEncoding, requireInputEncoding } from '../engine/codecs/registry';
import type { ConvertOptions } from '../engine/options';
import { ProblemError } from '../engine/problems/problem';
import { OPTION_SCHEMA } from './option-schema';

/**
 * Checks a value from a flag or a stored file, and gives it in its usual spelling. `label` names the
 * option in the error as the user wrote it.
 */
export function readOption<Key extends keyof ConvertOptions>(
  key: Key,
  value: unknown,
  label: string,
): ConvertOptions[Key] {
  const refuse = (shown: unknown, expected: string): never => {
    const text = typeof shown === 'string' ? shown : JSON.stringify(shown);
    throw new ProblemError({ code: 'bad-option', option: label, value: text, expected });
  };
  const choose = (word: unknown, values: readonly string[]): string =>
    values.find((choice) => typeof word === 'string' && choice.toLowerCase() === word.trim().toLowerCase()) ??
    refuse(word, values.join(', '));

  const read = (): unknown => {
    const spec = OPTION_SCHEMA[key];
    switch (spec.kind) {
      case 'flag':
        return typeof value === 'boolean' ? value : choose(value, ['true', 'false']) === 'true';
      case 'choice':
        return choose(value, spec.values);
      case 'list': {
        const words: unknown = typeof value === 'string' ? value.split(',').filter(Boolean) : value;
        return (Array.isArray(words) ? words : [words]).map((word) => choose(word, spec.values));
      }
      case 'pairs': {
        const split = (item: unknown): unknown[] =>
          (typeof item === 'string' && /^([^=＝]+)[=＝](.*)$/s.exec(item)?.slice(1)) ||
          refuse(item, spec.argument);
        const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
        const pairs: unknown[][] = isObject ? Object.entries(value) : [value].flat().map(split);
        const textOf = (given: unknown): string =>
          typeof given === 'string' || typeof given === 'number' ? String(given) : refuse(given, '"…"');
        return Object.fromEntries(pairs.map(([name, given]) => [String(name).trim(), textOf(given)]));
      }
      case 'supplied':
        return value;
      case 'text':
        if (key === 'headerRow') {
          const word = String(value).normalize('NFKC').trim().toLowerCase() || 'auto';
          return /^(auto|none|[1-9]\d{0,8})$/.test(word) ? word : refuse(value, 'auto, none, 1, 2, …');
        }
        if (key === 'skipLines' && typeof value === 'number') return String(value);
        return typeof value === 'string' ? value : refuse(value, '"…"');
      case 'encoding': {
        const name =
          typeof value === 'string' || typeof value === 'number' ? String(value) : refuse(value, '"…"');
        if (name.toLowerCase() === spec.blank) return spec.blank;
        // The name stays as written, since `utf-16` leaves the byte order to the file.
        (key === 'inputEncoding' ? requireInputEncoding : requireEncoding)(name);
        return name;
      }
    }
  };
  return read() as ConvertOptions[Key];
}
