/**
 * Rewrites the pieces of an .xlsx that SheetJS misreads. Text does not pass through it at all, since it
 * changes CRLF, unescapes formula results twice, lets furigana into empty cells and miscounts `<si/>`.
 * It gets each text's number in a list instead.
 */
import { BUILTIN_FORMATS } from '../display/builtin-formats';
import { attributesOf, elementsOf, unescapeXml, xmlText } from './xml';

/** A part's text without the prefix that some libraries put on every element. */
export function partText(bytes: Uint8Array): string {
  const xml = xmlText(bytes);
  const prefix = /<(\w+:)?\w/.exec(xml)?.[1];
  return prefix ? xml.replaceAll(`<${prefix}`, '<').replaceAll(`</${prefix}`, '</') : xml;
}

/** ECMA-376's ST_Xstring, in which `_x000D_` is CR and `_x005F_` the underscore itself. */
function unescapeText(text: string): string {
  return /[&_]/.test(text)
    ? unescapeXml(text).replace(/_x([\da-fA-F]{4})_/g, (_, unit: string) =>
        String.fromCharCode(parseInt(unit, 16)),
      )
    : text;
}

/** The runs of a string, joined, without its furigana. */
function richText(xml: string): string {
  let text = '';
  for (const [, run] of xml.matchAll(
    /<rPh\b[^<>]*\/>|<rPh\b.*?(?:<\/rPh\s*>|$)|<t(?:\s[^<>]*)?(?<!\/)>([^<]*)/gs,
  ))
    if (run) text += unescapeText(run);
  return text;
}

export function sharedStrings(xml: string): string[] {
  if (!/(<\/sst\s*>|<sst\b[^<>]*\/>)\s*$/.test(xml.slice(-1000))) throw new Error('The strings end early.');
  return Array.from(xml.matchAll(/<si\b[^<>]*?(?:\/>|>(.*?)(?:<\/si\s*>|$))/gs), ([, item = '']) => {
    if (/<si\b|<\/sst/.test(item)) throw new Error('A string is not closed.');
    return richText(item);
  });
}

/** Styles with nothing but each cell style's number format, the Japanese built-in ones written out. */
export function mendStyles(xml: string): string {
  const within = (name: string): string =>
    xml.slice(xml.indexOf(`<${name}`), Math.max(0, xml.indexOf(`</${name}`)));
  const codes = new Map(BUILTIN_FORMATS);
  // Excel keeps a format with 元年 in `formatCode16`, beside a plainer one for older versions.
  for (const { numFmtId, formatCode = '', formatCode16 = formatCode } of elementsOf(
    within('numFmts'),
    'numFmt',
  ))
    codes.set(Number(numFmtId), unescapeXml(formatCode16));
  const escape = (code: string): string => code.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const formats = [...codes].map(([id, code]) => `<numFmt numFmtId="${id}" formatCode="${escape(code)}"/>`);
  const styles = Array.from(
    elementsOf(within('cellXfs'), 'xf'),
    (xf) => `<xf numFmtId="${Number(xf.numFmtId ?? 0)}"/>`,
  );
  return `<styleSheet><numFmts>${formats.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`;
}

/** Any cell but the plain kinds that make up most of a large sheet. */
const UNUSUAL_CELL =
  /<c(?! r="[A-Z]+\d+"(?: s="\d+")?(?: t="[sn]")?(?:\/>|><v>[\d.-]+<\/v><\/c>))(?=[\s/>])([^<>]*?)(?:\/>|>(.*?)(?:<\/c\s*>|$))/gs;

/**
 * A worksheet in which a text cell has its number in `texts`, which grows by the sheet's own strings, and
 * in which the only error cells are formulas without a result.
 */
export function mendCells(xml: string, texts: string[]): string {
  const sharedCount = texts.length;
  const checkShared = (index: string): void => {
    if (!(Number(index) < sharedCount)) throw new Error('A shared string is missing.');
  };
  for (const [, index] of xml.matchAll(/ t="s"><v>([^<]+)/g)) checkShared(index);
  return xml
    .replace(UNUSUAL_CELL, (_, tag: string, content: string = '') => {
      if (/<c[\s/>]|<\/row/.test(content)) throw new Error('A cell is not closed.');
      const { r, s = '0', t = 'n' } = attributesOf(tag);
      const cell = (type: string, value: string | number, style = s): string =>
        `<c${r ? ` r="${r.toUpperCase()}"` : ''} s="${style}" t="${type}"><v>${value}</v></c>`;
      const text = (value: string, style = s): string => cell('str', texts.push(value) - 1, style);
      if (/<is[\s/>]/.test(content)) return text(richText(content));
      const stored = /<v(?:\s[^<>]*?)?(?:\/>|>([^<]*))/.exec(content);
      if (stored && (t === 'str' || t === 'inlineStr')) return text(unescapeText(stored[1] ?? ''));
      const value = stored?.[1]?.trim();
      if (!value) return cell(/<f[\s/>]/.test(content) ? 'e' : 'n', '');
      if (t === 'e') return text(unescapeText(value), '');
      if (t === 's') checkShared(value);
      if (t === 'n' && Number.isNaN(Number(value))) return cell(t, 'NaN');
      return cell(t, value);
    })
    .replaceAll(' t="s"><v>', ' t="str"><v>');
}
