/**
 * Prepares an .ods for SheetJS. It notes what is hidden, which SheetJS does not read, and gives each cell
 * a number in `saved` in place of its text, in which SheetJS would keep furigana and lose spaces.
 */
import { type Grid, MAX_COLUMNS, MAX_ROWS, MAX_UNPACKED_MIB, type SheetInfo, tooLarge } from './book';
import { attributesOf, elementsOf } from './xml';
import { unescapeXml } from './xml-references';

/** What the saving program showed in a cell. */
export interface SavedCell {
  /** Null for a formula without a result. */
  text: string | null;
  type: string | undefined;
  isGeneral: boolean;
  isError: boolean;
}

export interface MendedOds {
  /** Its tables are named by their numbers in `tables`. */
  content: string;
  tables: (SheetInfo & Pick<Grid, 'hiddenRows' | 'hiddenColumns'>)[];
  saved: SavedCell[];
}

/** What a repeated cell counts for against the size limit: about what it would take if written out. */
const BYTES_PER_CELL = 32;
/** The name that LibreOffice and Excel both give the General format. */
const GENERAL_STYLE = 'N0';
const STRUCTURE =
  /<table:(table|table-row|table-column)(?=[\s/>])[^<>]*>|<table:(table-cell|covered-table-cell)(?=[\s/>])([^<>]*?)(?:\/>|>(.*?)(?:<\/table:\2>|$))/gs;
/** Furigana, comments and drawings are no part of a value, and the saved text makes styles needless. */
const ASIDES =
  /<(text:ruby-text|office:annotation|office:automatic-styles|table:shapes|table:dde-links|table:tracked-changes|draw:[\w-]+)(?=[\s>])[^<>]*(?<!\/)>.*?(?:<\/\1>|$)/gs;

/** A cell's paragraphs. `spend` is told of the spaces that a count stands for. */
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

export function mendOds(file: string, xml: string, styles: string): MendedOds {
  if (!/<\/office:document-content>\s*$/.test(xml.slice(-1000))) throw new Error('The content ends early.');
  const hiddenStyles = Array.from(
    xml.matchAll(/<style:style\s[^<>]*>\s*<style:table-properties\s[^<>]*table:display="false"/g),
    ([tag]) => attributesOf(tag).name,
  );
  const formattedStyles = new Set<string | undefined>();
  for (const style of [...elementsOf(styles, 'style:style'), ...elementsOf(xml, 'style:style')]) {
    const own = style['data-style-name'];
    if (own ? own !== GENERAL_STYLE : formattedStyles.has(style['parent-style-name']))
      formattedStyles.add(style.name ?? '');
  }
  const tables: MendedOds['tables'] = [];
  const saved: SavedCell[] = [];
  let room = MAX_UNPACKED_MIB << 20;
  const spend = (bytes: number): void => {
    if ((room -= bytes) < 0) throw tooLarge(file);
  };
  let columnStyles: (string | undefined)[] = [];
  let [row, column, rowRepeats] = [0, 0, 1];

  function noteLine(kind: string, tag: string): string {
    const attributes = attributesOf(tag);
    if (kind === 'table') {
      const hidden = hiddenStyles.includes(attributes['style-name'] ?? '');
      tables.push({ name: unescapeXml(attributes.name ?? ''), hidden, hiddenRows: [], hiddenColumns: [] });
      [row, columnStyles] = [0, []];
      return `<table:table table:name="${tables.length - 1}"${tag.endsWith('/>') ? '></table:table>' : '>'}`;
    }
    const { hiddenRows, hiddenColumns } = tables.at(-1)!;
    const isHidden = (attributes.visibility ?? 'visible') !== 'visible';
    if (kind === 'table-row') {
      [column, rowRepeats] = [0, Number(attributes['number-rows-repeated'] ?? 1)];
      for (let at = row; isHidden && at < Math.min(row + rowRepeats, MAX_ROWS); at++) hiddenRows[at] = true;
      row += rowRepeats;
      return tag.replace(/\/>$/, '></table:table-row>');
    }
    const end = Math.min(
      columnStyles.length + Number(attributes['number-columns-repeated'] ?? 1),
      MAX_COLUMNS,
    );
    while (columnStyles.length < end)
      hiddenColumns[columnStyles.push(attributes['default-cell-style-name']) - 1] = isHidden;
    return '';
  }

  function mendCell(tag: string, inner: string): string {
    const attributes = attributesOf(tag);
    const { formula, 'value-type': type, 'string-value': stored } = attributes;
    const isGeneral = !formattedStyles.has(attributes['style-name'] ?? columnStyles[column]);
    const repeats = Number(attributes['number-columns-repeated'] ?? 1);
    column += repeats;
    const text = stored ? unescapeXml(stored) : cellText(inner, spend);
    if (!type && !text && !formula && !tag.includes('-spanned')) return `<table:table-cell${tag}/>`;
    spend(rowRepeats * repeats * BYTES_PER_CELL);
    // LibreOffice stores an empty result as an empty paragraph without a type.
    const hasResult = type !== undefined || inner.includes('<text:p') || !formula;
    const isError = tag.includes('calcext:value-type="error"');
    const number = saved.push({ text: hasResult ? text : null, type, isGeneral, isError }) - 1;
    const plainTag = tag.replace(/\s(calcext:value-type|office:string-value)="[^"]*"/g, '');
    return `<table:table-cell${plainTag}><text:p>${number}</text:p></table:table-cell>`;
  }

  const content = xml
    .replace(ASIDES, '')
    .replace(STRUCTURE, (tag, line: string | undefined, _, cellTag: string, inner: string = '') =>
      line ? noteLine(line, tag) : mendCell(cellTag, inner),
    );
  return { content, tables, saved };
}
