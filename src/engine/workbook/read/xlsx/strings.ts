import type { Cell } from '../book';
import { JoinedTexts } from './joined-texts';
import type { Package } from './package';
import type { XmlScanner } from './xml-scanner';

const PAGE_BITS = 10;
const PAGE_STRINGS = 1 << PAGE_BITS;
/** A string without runs, furigana or an escape, as nearly every writer spells it. */
const PLAIN_STRING =
  /<si><t(?: xml:space="preserve")?>([^<&\r]*)<\/t>(?:<phoneticPr fontId="\d+"\/>)?<\/si>/y;

/** ECMA-376's ST_Xstring, in which `_x000D_` is CR and `_x005F_` the underscore itself. */
export function unescapeText(text: string): string {
  return text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, unit: string) => String.fromCharCode(parseInt(unit, 16)))
    : text;
}

/** Gathers a shared or inline string from its runs. */
export class RichText {
  text = '';
  /** The furigana, each run with the characters that it stands over. */
  private runs: { start: number; end: number; text: string }[] = [];
  private inRun = false;

  clear(): void {
    this.text = '';
    if (this.runs.length > 0) this.runs = [];
  }

  /** Takes a tag within the string. */
  take(xml: XmlScanner): void {
    if (xml.name === 't') {
      if (xml.opens) return;
      if (this.inRun) this.runs[this.runs.length - 1].text += unescapeText(xml.text());
      else this.text += unescapeText(xml.text());
    } else if (xml.name === 'rPh') {
      this.inRun = xml.opens;
      if (xml.opens)
        this.runs.push({ start: Number(xml.attribute('sb')), end: Number(xml.attribute('eb')), text: '' });
    } else if (xml.parents[xml.parents.length - 1] === 't') throw new Error('A text holds an element.');
  }

  /** The text with its furigana in place of what they cover. Empty without any, or if they do not fit it. */
  reading(): string {
    if (this.runs.length === 0) return '';
    let [reading, at] = ['', 0];
    for (const { start, end, text } of this.runs.sort((a, b) => a.start - b.start)) {
      if (text === '') continue;
      if (!(start >= at && end > start && start < this.text.length)) return '';
      reading += this.text.slice(at, start) + text;
      at = end;
    }
    return reading && reading + this.text.slice(at);
  }
}

/** Read only as far as cells ask, so that a sheet's first rows do not wait for all of them. */
export class SharedStrings {
  private readonly pages: JoinedTexts[] = [];
  /** Texts and readings in turn, that do not fill a page yet. */
  private loose: string[] = [];
  private count = 0;
  private readonly empties = new Set<number>();
  private readonly steps: Iterator<void> | undefined;
  private failure: Error | undefined;

  /** Writers list the part without writing it when no cell needs it. */
  constructor(parts: Package, path: string) {
    const rich = new RichText();
    const read = (xml: XmlScanner): void => {
      while (xml.next()) {
        // The beta of Excel 2007 wrote `sstItem`.
        if (xml.name !== 'si' && xml.name !== 'sstItem') rich.take(xml);
        else if (xml.parents.length !== 1) throw new Error('A string is out of place.');
        else if (xml.opens) rich.clear();
        else this.add(rich.text, rich.reading());
        if (xml.opens || xml.parents.length !== 1) continue;
        for (let found; (found = xml.match(PLAIN_STRING));) this.add(unescapeText(found[1]), '');
      }
    };
    this.steps = parts.sizeOf(path) > 0 ? parts.steps(path, read) : undefined;
  }

  has(index: number): boolean {
    while (index >= this.count && this.readMore());
    return Number.isInteger(index) && index >= 0 && index < this.count;
  }

  isEmpty(index: number): boolean {
    return this.empties.size > 0 && this.empties.has(index);
  }

  cell(index: number, z: string | undefined): Cell {
    const at = index & (PAGE_STRINGS - 1);
    if (index >> PAGE_BITS < this.pages.length) return this.pages[index >> PAGE_BITS].cell(at, z);
    return { v: this.loose[2 * at], z, reading: this.loose[2 * at + 1] || undefined };
  }

  /** False once the part is read to its end and checked. */
  readMore(): boolean {
    // A generator that has thrown would seem to have ended well.
    if (this.failure) throw this.failure;
    try {
      return this.steps?.next().done === false;
    } catch (error) {
      this.failure = error as Error;
      throw error;
    }
  }

  private add(text: string, reading: string): void {
    if (text === '') this.empties.add(this.count);
    this.loose.push(text, reading);
    if (++this.count % PAGE_STRINGS !== 0) return;
    this.pages.push(new JoinedTexts(this.loose));
    this.loose = [];
  }
}
