import type { Cell } from '../book';
import type { Package } from './package';
import type { XmlScanner } from './xml-scanner';

const PAGE_BITS = 10;
const PAGE_STRINGS = 1 << PAGE_BITS;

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

/** Strings joined into one, which takes a third of the memory that short ones take apart. */
interface Page {
  joined: string;
  /** Where each text and each reading starts, in turn, and where the last ends. */
  starts: Uint32Array;
}

/** Read only as far as cells ask, so that a sheet's first rows do not wait for all of them. */
export class SharedStrings {
  private readonly pages: Page[] = [];
  /** Texts and readings in turn, that do not fill a page yet. */
  private loose: string[] = [];
  private count = 0;
  private readonly steps: Iterator<void> | undefined;
  private failure: Error | undefined;

  /** Writers list the part without writing it when no cell needs it. */
  constructor(parts: Package, path: string) {
    const rich = new RichText();
    const read = (xml: XmlScanner): void => {
      while (xml.next()) {
        if (xml.name !== 'si') rich.take(xml);
        else if (xml.parents.length !== 1) throw new Error('A string is out of place.');
        else if (xml.opens) rich.clear();
        else this.add(rich.text, rich.reading());
      }
    };
    this.steps = parts.sizeOf(path) > 0 ? parts.steps(path, read) : undefined;
  }

  /** Undefined if there is no such string. */
  cell(index: number, z: string | undefined): Cell | undefined {
    while (index >= this.count && this.readMore());
    if (!(Number.isInteger(index) && index >= 0 && index < this.count)) return undefined;
    const at = 2 * (index & (PAGE_STRINGS - 1));
    if (index >> PAGE_BITS === this.pages.length)
      return { v: this.loose[at], z, reading: this.loose[at + 1] || undefined };
    const { joined, starts } = this.pages[index >> PAGE_BITS];
    const end = starts[at + 1];
    const reading = starts[at + 2] > end ? joined.slice(end, starts[at + 2]) : undefined;
    return { v: joined.slice(starts[at], end), z, reading };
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
    this.loose.push(text, reading);
    if (++this.count % PAGE_STRINGS !== 0) return;
    const starts = new Uint32Array(this.loose.length + 1);
    this.loose.forEach(({ length }, i) => (starts[i + 1] = starts[i] + length));
    this.pages.push({ joined: this.loose.join(''), starts });
    this.loose = [];
  }
}
