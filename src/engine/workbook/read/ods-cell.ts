import type { Cell } from './book';
import { isoSerial } from './iso-time';
import type { XmlScanner } from './xml-scanner';

/** Furigana, comments and drawings are no part of a value. */
const ASIDES = new Set(['ruby-text', 'annotation', 'note', 'frame']);
const PARAGRAPHS = new Set(['p', 'h']);
const LISTS = new Set(['list', 'list-item']);
const BREAKS = new Map([
  ['tab', '\t'],
  ['line-break', '\n'],
]);
const VALUE_ATTRIBUTES = new Map([
  ['float', 'value'],
  ['percentage', 'value'],
  ['currency', 'value'],
  ['date', 'date-value'],
  ['time', 'time-value'],
  ['boolean', 'boolean-value'],
]);

/** Gathers a cell of an .ods: what is stored, and the text that the saving program showed. */
export class OdsCell {
  private readonly type: string | undefined;
  private readonly stored: string | undefined;
  private readonly isError: boolean;
  private readonly hasFormula: boolean;
  /** Undefined until a paragraph starts. */
  private shown: string | undefined;
  /** The depths of the paragraph that is being read and of the element that is being passed over, or 0. */
  private paragraph = 0;
  private aside = 0;

  /** At the cell's opening tag. `spend` is told of the spaces that a count stands for. */
  constructor(
    xml: XmlScanner,
    private readonly isGeneral: boolean,
    private readonly spend: (bytes: number) => void,
  ) {
    // LibreOffice has a second attribute of this name, in its own namespace.
    const types = [xml.attribute('value-type'), xml.attribute('value-type', 1)];
    this.type = types[0];
    this.isError = types.includes('error');
    this.stored = xml.attribute(VALUE_ATTRIBUTES.get(this.type ?? '') ?? 'string-value') || undefined;
    this.hasFormula = xml.attribute('formula') !== undefined;
  }

  /** Takes a tag within the cell. */
  take(xml: XmlScanner): void {
    const { name, opens } = xml;
    const depth = xml.parents.length;
    if (this.aside > 0) {
      if (depth === this.aside) this.aside = 0;
    } else if (this.paragraph > 0) {
      this.shown += xml.text();
      if (depth === this.paragraph) this.paragraph = 0;
      else if (opens) this.openInParagraph(xml);
    } else if (PARAGRAPHS.has(name)) {
      this.paragraph = depth;
      this.shown = this.shown === undefined ? '' : `${this.shown}\n`;
    } else if (!LISTS.has(name)) this.aside = depth;
  }

  /** Undefined if it is empty. Throws if its number is unreadable. */
  end(): Cell | undefined {
    const { type, stored, shown = '' } = this;
    if (this.isError) return { v: shown || '#VALUE!', isError: true };
    if (stored === undefined || !VALUE_ATTRIBUTES.has(type ?? '')) {
      // LibreOffice stores an empty result as an empty paragraph without a type.
      if (this.hasFormula && type === undefined && this.shown === undefined) return { v: null };
      return (stored ?? shown) === '' ? undefined : { v: stored ?? shown };
    }
    if (type === 'boolean') return { v: /^(1|true)$/i.test(stored) };
    // A number that does not fit its column is saved as ###.
    const w = /^#*$/.test(shown) ? undefined : shown;
    if (type === 'date' || type === 'time') {
      const v = isoSerial(stored, false);
      // A day that Excel cannot count keeps its text.
      if (v === undefined) return { v: w ?? stored };
      // The format only tells what the number is, where the saved text says how it looks.
      const hasTime = w === undefined && !Number.isInteger(v);
      return { v, z: type === 'time' ? '[h]:mm:ss' : hasTime ? 'yyyy/m/d h:mm:ss' : 'yyyy/m/d', w };
    }
    if (/^(nan|[+-]?inf(inity)?)$/i.test(stored)) return { v: '#NUM!', isError: true };
    if (!Number.isFinite(Number(stored))) throw new Error('A number is unreadable.');
    // General is saved cut to the column's width.
    const isCut =
      type === 'float' && this.isGeneral && /^-?[\d.]+(E[+-]\d+)?$/.test(shown) && !/^0\d/.test(shown);
    return { v: Number(stored), z: 'General', w: isCut ? undefined : w };
  }

  private openInParagraph(xml: XmlScanner): void {
    if (ASIDES.has(xml.name) || xml.attribute('anchor-type')) this.aside = xml.parents.length;
    else if (xml.name === 's') {
      const count = Number(xml.attribute('c') ?? 1);
      this.spend(count);
      this.shown += ' '.repeat(count);
    } else this.shown += BREAKS.get(xml.name) ?? '';
  }
}
