import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../engine/options';
import { VARIANT_SOURCES } from '../engine/rules/builtin/variant-sources';
import en from './en';
import ja from './ja';
import { describeSource } from './reason';
import { describeOnScreen } from './screen-words';
import { Translator } from './translator';

const SRC = path.join(import.meta.dirname, '..');
const OPTION_KEYS = Object.keys(DEFAULT_OPTIONS).filter((key) => /[A-Z]/.test(key));
const INTERNAL = new RegExp(
  String.raw`(?<![\w-])--[a-z]|\bmojimori [a-z-]|replacement_rules|ucs-scs|\b(${OPTION_KEYS.join('|')})\b`,
);
const RETIRED = /辞書|内蔵|インポート|エクスポート|受け取る側の|[Dd]ictionar(y|ies)/;

/** All that the app's build can run. The problems' own folder only declares them. */
const appSource = fs
  .readdirSync(SRC, { recursive: true, encoding: 'utf8' })
  .filter((file) => /\.tsx?$/.test(file) && !/\.(test|generated)\./.test(file))
  .filter((file) => !/^(cli|library|engine[\\/]problems)[\\/]/.test(file))
  .map((file) => fs.readFileSync(path.join(SRC, file), 'utf8'))
  .join('\n');

function canReachTheApp(key: string) {
  const code = /^problem\.([^.]+)/.exec(key)?.[1];
  return code ? appSource.includes(`'${code}'`) : !key.startsWith('cli.');
}

describe.each<[string, Partial<Record<string, string>>]>([
  ['en', en],
  ['ja', ja],
])('in %s', (language, messages) => {
  const words = new Translator(language, messages);
  const having = (pattern: RegExp) =>
    Object.keys(messages).filter((key) => pattern.test(messages[key]!.replace(/\{\w+\}/g, '')));

  it('keeps flags, commands and option keys out of the app', () => {
    expect(having(INTERNAL).filter(canReachTheApp)).toEqual([]);
  });

  it('has one word for each thing', () => {
    // These quote another program's menus.
    expect(having(RETIRED).filter((key) => !key.startsWith('destination.'))).toEqual([]);
  });

  it('cites no source by the name of its file or field', () => {
    const cited = VARIANT_SOURCES.map((source) => describeSource(source, words));
    expect(cited.filter((name) => /joyo|hyogai|jinmei\d|jp\/|ucs-|jisx|\bk[A-Z]|_/.test(name))).toEqual([]);
  });

  it('calls an option in a problem what its control is called', () => {
    const said = (problem: Parameters<typeof describeOnScreen>[0]) => describeOnScreen(problem, words);
    expect(said({ code: 'bad-option', option: 'max-bytes', value: 'x', expected: '2=20' })).toContain(
      messages['option.maxBytes'],
    );
    expect(said({ code: 'options-conflict', first: 'fixed-width', second: 'format xml' })).toMatch(
      new RegExp(`${messages['option.fixedWidth']}.*${messages['option.format']}: XML`),
    );
    expect(said({ code: 'option-without-effect', option: 'fillMerged', flag: '--fill-merged' })).not.toMatch(
      INTERNAL,
    );
    expect(said({ code: 'dictionary-missing', name: 'replacement_rules' })).not.toMatch(INTERNAL);
    expect(said({ code: 'fallback-not-held', fallback: '𠮷', encoding: 'cp932' })).toContain(
      messages['encoding.cp932'],
    );
    expect(said({ code: 'dictionary-missing', name: '人名' })).toContain('人名');
  });
});
