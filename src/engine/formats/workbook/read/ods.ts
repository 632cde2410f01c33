import type { CellObject } from 'xlsx';
import { ProblemError } from '../../../problems/problem';
import {
  type Book,
  type Cell,
  type Grid,
  MAX_COLUMNS,
  MAX_ROWS,
  MAX_UNPACKED_MIB,
  parsing,
  tooLarge,
} from './book';
import type { Parts } from './unzip';
import { attributesOf, readPackage, unescapeXml, xmlText } from './xml';

interface Table extends Pick<Grid, 'hiddenRows' | 'hiddenColumns'> {
  name: string;
  hidden: boolean;
}

/** What a repeated cell counts for against the size limit: about what it would take if written out. */
const BYTES_PER_CELL = 32;
const STRUCTURE =
  /<table:(table|table-row|table-column)(?=[\s/>])[^<>]*>|<table:(table-cell|covered-table-cell)(?=[\s/>])([^<>]*?)(?:\/>|>(.*?)(?:<\/table:\2>|$))/gs;
/** Furigana, comments and drawings hold paragraphs that are no part of a cell's value. */
const ASIDES =
  /<(text:ruby-text|office:annotation|table:shapes|table:dde-links|table:tracked-changes|draw:[\w-]+)(?=[\s>])[^<>]*(?<!\/)>.*?(?:<\/\1>|$)/gs;

/** A cell's paragraphs. Only the white space between them is layout. */
function cellText(xml: string, spend: (bytes: number) => void): string {
  const paragraphs = Array.from(
    xml.matchAll(/<text:p\b[^<>]*?(?:\/>|>(.*?)(?:<\/text:p>|$))/gs),
    ([, inner = '']) =>
      inner.replace(/<([^\s/>]*)[^<>]*>/g, (tag, name: string) => {
        if (name !== 'text:s') return name === 'text:tab' ? '\t' : name === 'text:line-break' ? '\n' : '';
        const count = Number(attributesOf(tag).c ?? 1);
        spend(count);
        return ' '.repeat(count);
      }),
  );
  return unescapeXml(paragraphs.join('\n'));
}

/**
 * Notes what is hidden, which SheetJS does not read, and gives each cell its text's number in `texts` in
 * place of the text, in which SheetJS would keep furigana and lose spaces.
 */
function mendContent(
  file: string,
  xml: string,
): { content: string; tables: Table[]; texts: (string | null)[] } {
  if (!/<\/office:document-content>\s*$/.test(xml.slice(-1000))) throw new Error('The content ends early.');
  const hiddenStyles = Array.from(
    xml.matchAll(/<style:style\s([^<>]*)>\s*<style:table-properties\s[^<>]*table:display="false"/g),
    ([tag]) => attributesOf(tag).name,
  );
  const tables: Table[] = [];
  const texts: (string | null)[] = [];
  let room = MAX_UNPACKED_MIB << 20;
  const spend = (bytes: number): void => {
    if ((room -= bytes) < 0) throw tooLarge(file);
  };
  let [row, column, rowRepeats] = [0, 0, 1];

  function noteLine(kind: string, tag: string): string {
    const attributes = attributesOf(tag);
    if (kind === 'table') {
      const hidden = hiddenStyles.includes(attributes['style-name'] ?? '');
      tables.push({ name: unescapeXml(attributes.name ?? ''), hidden, hiddenRows: [], hiddenColumns: [] });
      row = column = 0;
      return `<table:table table:name="${tables.length - 1}"${tag.endsWith('/>') ? '></table:table>' : '>'}`;
    }
    const { hiddenRows, hiddenColumns } = tables.at(-1)!;
    const hide = (lines: boolean[], start: number, end: number): void => {
      if ((attributes.visibility ?? 'visible') !== 'visible')
        for (let at = start; at < end; at++) lines[at] = true;
    };
    if (kind === 'table-row') {
      rowRepeats = Number(attributes['number-rows-repeated'] ?? 1);
      hide(hiddenRows, row, Math.min((row += rowRepeats), MAX_ROWS));
      return tag.replace(/\/>$/, '></table:table-row>');
    }
    hide(
      hiddenColumns,
      column,
      Math.min((column += Number(attributes['number-columns-repeated'] ?? 1)), MAX_COLUMNS),
    );
    return '';
  }

  function mendCell(tag: string, inner: string): string {
    const attributes = attributesOf(tag);
    const type = attributes['value-type'];
    const stored = attributes['string-value'];
    const text = stored ? unescapeXml(stored) : cellText(inner, spend);
    if (!type && !text && !attributes.formula && !tag.includes('-spanned'))
      return `<table:table-cell${tag}/>`;
    spend(rowRepeats * Number(attributes['number-columns-repeated'] ?? 1) * BYTES_PER_CELL);
    // LibreOffice stores an empty result as an empty paragraph without a type.
    const hasResult = type !== undefined || inner.includes('<text:p') || !attributes.formula;
    const plainTag = tag.replace(/\s(calcext:value-type|office:string-value)="[^"]*"/g, '');
    return `<table:table-cell${plainTag}><text:p>${texts.push(hasResult ? text : null) - 1}</text:p></table:table-cell>`;
  }

  const content = xml
    .replace(ASIDES, '')
    .replace(STRUCTURE, (tag, line: string | undefined, _, cellTag: string, inner: string = '') =>
      line ? noteLine(line, tag) : mendCell(cellTag, inner),
    );
  return { content, tables, texts };
}

function cellOf({ t, v, z, w }: CellObject, texts: readonly (string | null)[]): Cell {
  const text = texts[Number(w)];
  if (t === 's') return { v: w === undefined ? '' : text };
  if (t === 'n' && !Number.isFinite(v)) throw new Error('A number is unreadable.');
  return { v: v as Cell['v'], z: String(z ?? 'General'), w: text || undefined };
}

export function openOds(file: string, parts: Parts): Book {
  const manifest = new TextDecoder().decode(parts.get('meta-inf/manifest.xml'));
  if (manifest.includes('encryption-data')) throw new ProblemError({ code: 'workbook-encrypted', file });
  if (!manifest.includes('opendocument.spreadsheet'))
    throw new ProblemError({ code: 'workbook-unknown-kind', file });
  return parsing(file, 'content.xml', () => {
    const { content, tables, texts } = mendContent(file, xmlText(parts.get('content.xml')!));
    const styles = xmlText(parts.get('styles.xml') ?? new Uint8Array());
    const workbook = readPackage(
      { 'META-INF/manifest.xml': manifest, 'styles.xml': styles, 'content.xml': content },
      {},
    );
    function readSheet(name: string): Grid {
      const index = tables.findIndex((table) => table.name === name);
      const sheet = workbook.Sheets[index];
      const rows = sheet['!data']!.map((cells) => cells.map((cell) => cellOf(cell, texts)));
      if (rows.length > MAX_ROWS || rows.some((cells) => cells.length > MAX_COLUMNS))
        throw new Error('Out of bounds.');
      return { ...tables[index], rows, merges: sheet['!merges'] ?? [] };
    }
    return {
      sheets: tables.map(({ name, hidden }) => ({ name, hidden })),
      date1904: Boolean(workbook.Workbook?.WBProps?.date1904),
      read: (name) => parsing(file, 'content.xml', () => readSheet(name)),
    };
  });
}
