import type { Progress } from '../../../io';
import type { Cell } from '../book';
import { type FuriganaRun, readingOf } from '../furigana';
import { unescapeXml } from '../xml-references';
import { JoinedTexts } from './joined-texts';
import type { Package } from './package';
import type { PartReading } from './part-reading';
import type { XmlScanner } from '../xml-scanner';

const PAGE_BITS = 10;
const PAGE_STRINGS = 1 << PAGE_BITS;
/** A string without runs or furigana, as nearly every writer spells it. */
const PLAIN_STRING =
  /<si><t(?: xml:space="preserve")?>([^<\r]*)<\/t>(?:<phoneticPr(?: \w+="\w*")*\/>)?<\/si>/y;

/** ECMA-376's ST_Xstring, in which `_x000D_` is CR and `_x005F_` the underscore itself. */
export function unescapeText(text: string): string {
  return text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, unit: string) => String.fromCharCode(parseInt(unit, 16)))
    : text;
}

/** Gathers a shared or inline string from its runs. */
export class RichText {
  text = '';
  private runs: FuriganaRun[] = [];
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

  reading(): string {
    return this.runs.length === 0 ? '' : readingOf(this.text, this.runs);
  }
}

/** Read only as far as cells ask, so that a sheet's first rows do not wait for all of them. */
export class SharedStrings {
  private readonly pages: JoinedTexts[] = [];
  /** Texts and readings in turn, that do not fill a page yet. */
  private loose: string[] = [];
  private count = 0;
  private readonly empties = new Set<number>();
  private readonly part: PartReading | undefined;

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
        for (let found; (found = xml.match(PLAIN_STRING));) this.add(unescapeText(unescapeXml(found[1])), '');
      }
    };
    this.part = parts.sizeOf(path) > 0 ? parts.start(path, read) : undefined;
  }

  has(index: number): boolean {
    while (index >= this.count && this.part?.step());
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

  /** Reads the rest, and checks the whole. */
  async readAll(progress: Progress): Promise<void> {
    await this.part?.finish(progress);
  }

  private add(text: string, reading: string): void {
    if (text === '') this.empties.add(this.count);
    this.loose.push(text, reading);
    if (++this.count % PAGE_STRINGS !== 0) return;
    this.pages.push(new JoinedTexts(this.loose));
    this.loose = [];
  }
}
