/** Reads text from Debian packages, which are unpacked under .cache and never installed. */
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';

const CACHE = path.join(import.meta.dirname, '../../.cache/debian');
const CATALOG_PACKAGES = ['libglib2.0-data', 'libgtk2.0-common', 'libgtk-3-common', 'iso-codes', 'coreutils'];

/** The path of a package's file. The package is fetched if this is its first use. */
export function packageFile(name: string, file: string): string {
  const folder = path.join(CACHE, name);
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(CACHE, { recursive: true });
    const scratch = fs.mkdtempSync(`${folder}-`);
    try {
      execFileSync('apt-get', ['download', name], { cwd: scratch, stdio: 'pipe' });
      execFileSync('dpkg', ['-x', fs.readdirSync(scratch)[0], 'files'], { cwd: scratch });
      fs.renameSync(path.join(scratch, 'files'), folder);
    } catch (cause) {
      throw new Error(`Cannot fetch the Debian package ${name}. This needs apt-get and dpkg.`, { cause });
    } finally {
      fs.rmSync(scratch, { recursive: true });
    }
  }
  return path.join(folder, file);
}

function filesIn(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .sort();
}

/** Models learn from `train`, thresholds are set on `tune`, and the benchmark reports `test`. */
export type Split = 'train' | 'tune' | 'test';

/** By a hash of the text, so that a repeated word or line is always on the same side. */
export function splitOf(text: string): Split {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  const tenth = (hash >>> 8) % 10;
  return tenth < 8 ? 'train' : tenth === 8 ? 'tune' : 'test';
}

/** The distinct lines of a locale's gettext catalogs, without their placeholders. */
export function messages(locale: string, side: 'original' | 'translation' = 'translation'): string[] {
  const lines = new Set<string>();
  for (const name of CATALOG_PACKAGES) {
    for (const file of filesIn(packageFile(name, `usr/share/locale/${locale}/LC_MESSAGES`))) {
      const catalog = fs.readFileSync(file);
      const table = catalog.readUInt32LE(side === 'original' ? 12 : 16);
      // The first entry is the catalog's header.
      for (let i = 1; i < catalog.readUInt32LE(8); i++) {
        const start = catalog.readUInt32LE(table + 8 * i + 4);
        const text = catalog.toString('utf8', start, start + catalog.readUInt32LE(table + 8 * i));
        for (const line of text.split(/\p{Cc}/u))
          lines.add(
            line
              .replace(/\(_\w\)|_|%[\d$.l]*[a-zA-Z]/g, '')
              .replace(/ +/g, ' ')
              .trim(),
          );
      }
    }
  }
  return [...lines].filter((line) => line !== '' && !line.includes('\ufffd'));
}

/** Each translated manual page, as its lines of running text. */
export function manualPages(name: string, locale: string): string[][] {
  return filesIn(packageFile(name, `usr/share/man/${locale}`)).map((file) =>
    gunzipSync(fs.readFileSync(file))
      .toString()
      .split('\n')
      .filter((line) => !/^[.']/.test(line))
      .map((line) => line.replace(/\\(f\(..|f.|\(..|\*\(..|.)/g, '').trim())
      .filter(Boolean),
  );
}

export interface JapaneseWord {
  text: string;
  /** In full-width katakana. */
  reading: string;
  /** `姓` and `名` for surnames and given names. */
  kind: string;
}

/** The entries of one of IPADIC's files, such as `Noun.name`. */
export function japaneseWords(list: string): JapaneseWord[] {
  const bytes = fs.readFileSync(packageFile('mecab-ipadic', `usr/share/mecab/dic/ipadic/${list}.csv`));
  return new TextDecoder('euc-jp')
    .decode(bytes)
    .trim()
    .split('\n')
    .map((line) => line.split(','))
    .map((cells) => ({ text: cells[0], reading: cells[11], kind: cells[7] }));
}

const HALF_WIDTH = new Map(
  Array.from({ length: 0x3f }, (_, i) => String.fromCharCode(0xff61 + i)).map((half) => [
    half.normalize('NFKC'),
    half,
  ]),
);

/** Banks' formats have no small kana. */
export function halfWidthKana(katakana: string, bankStyle: boolean): string {
  const half = [...katakana.normalize('NFD')].map((kana) => HALF_WIDTH.get(kana) ?? '').join('');
  return bankStyle ? half.replace(/[ｧ-ｰ]/g, (small) => 'ｱｲｳｴｵﾔﾕﾖﾂ-'[small.charCodeAt(0) - 0xff67]) : half;
}

/** Simplified Chinese words, names and places, with their frequencies. */
export function chineseWords(): [string, number][] {
  return fs
    .readFileSync(packageFile('python3-jieba', 'usr/lib/python3/dist-packages/jieba/dict.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(' '))
    .map(([word, count]) => [word, Number(count)]);
}

/** Simplified characters with their traditional forms, of which some have several. */
export function traditionalForms(): Map<string, string[]> {
  const file = packageFile('unicode-data', 'usr/share/unicode/Unihan_Variants.txt.bz2');
  const character = (code: string): string => String.fromCodePoint(parseInt(code.slice(2), 16));
  const variants = execFileSync('bzcat', [file], { encoding: 'utf8', maxBuffer: 1 << 26 });
  return new Map(
    [...variants.matchAll(/^(U\+\w+)\tkTraditionalVariant\t(.*)$/gm)].map(([, from, to]) => [
      character(from),
      to.split(' ').map(character),
    ]),
  );
}

/** Sino-Korean words, names and places, in Hangul and in hanja. */
export function koreanWords(): [hangul: string, hanja: string][] {
  const text = fs.readFileSync(packageFile('libhangul-data', 'usr/share/libhangul/hanja/hanja.txt'), 'utf8');
  return [...text.matchAll(/^([가-힣]{2,}):(.*?):/gm)].map(([, hangul, hanja]) => [hangul, hanja]);
}
