import { requireEncoding } from '../codecs/registry';
import { parseDelimiter } from '../csv/delimiter';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../options';
import { type Problem, ProblemError } from '../problems/problem';
import type { Report } from '../record/report';
import { parseLineRanges } from '../text/line-ranges';
import { parseByteLimits, parseWidths } from './columns';
import { type FormatName, TABLE_OPTIONS } from './file-kind';

export function widthsOf(options: ConvertOptions): Report['fixedWidth'] {
  const input = parseWidths('from-fixed-width', options.fromFixedWidth);
  const output = parseWidths('fixed-width', options.fixedWidth);
  return input || output ? { input, output } : undefined;
}

/** Whether the options ask for what only the way by rows can do. */
export function needsRows(options: ConvertOptions): boolean {
  const { table, edits, skipLines, outputDelimiter, quote, cellNewline, outputFormat } = options;
  const isNewTable = table?.columns !== undefined || table?.maxRows !== undefined || outputFormat !== 'text';
  const isNewDialect = outputDelimiter !== '' || quote !== 'keep' || cellNewline !== 'same';
  const hasRecords = widthsOf(options) !== undefined || options.format === 'zengin';
  return isNewTable || isNewDialect || edits.length > 0 || skipLines !== '' || hasRecords;
}

function checkRowOptions(options: ConvertOptions): void {
  parseLineRanges('skip-lines', options.skipLines);
  if (!/^(auto|none|[1-9]\d*)$/.test(options.headerRow))
    throw new ProblemError({
      code: 'bad-option',
      option: 'header-row',
      value: options.headerRow,
      expected: 'auto, none, 1, 2, …',
    });
  const option = (['map', 'set'] as const).find((key) => Object.keys(options[key]).length > 0);
  if (option && !options.table?.columns) throw new ProblemError({ code: 'needs-columns', option });
  if (options.outputFormat === 'xlsx' && options.fixedWidth !== '')
    throw new ProblemError({ code: 'options-conflict', first: 'fixed-width', second: '.xlsx' });
  if (options.skipHidden && options.keepHidden)
    throw new ProblemError({ code: 'options-conflict', first: 'skip-hidden', second: 'keep-hidden' });
}

/** A bank file has one encoding and one layout, and no character in it may stand for another. */
function checkZenginOptions(options: ConvertOptions): void {
  const { outputEncoding: encoding, outputFormat, outputDelimiter, fixedWidth, quote, newline } = options;
  if (options.fallbackChosen) throw new ProblemError({ code: 'zengin-fallback' });
  if (!['cp932', 'shift_jis'].includes(requireEncoding(encoding).name))
    throw new ProblemError({ code: 'zengin-encoding', encoding });
  const isOwnDialect = !['', ','].includes(outputDelimiter) || quote === 'all' || newline === 'lf';
  if (isOwnDialect || outputFormat !== 'text' || fixedWidth !== '')
    throw new ProblemError({ code: 'zengin-layout' });
}

/** Throws for layout options that no file could satisfy. */
export function checkLayoutOptions(options: ConvertOptions): void {
  parseDelimiter(options.delimiter);
  parseByteLimits(options.maxBytes);
  widthsOf(options);
  checkRowOptions(options);
  if (options.table?.zengin) checkZenginOptions(options);
  const forTables = TABLE_OPTIONS.find(([key]) => options[key] !== '');
  if (forTables && options.format !== 'auto' && options.format !== 'csv') {
    throw new ProblemError({
      code: 'options-conflict',
      first: forTables[1],
      second: `format ${options.format}`,
    });
  }
}

type FileKind = FormatName | 'fixed-width' | 'workbook';

/** The options that only some kinds of file have a use for. */
const USES: Partial<Record<keyof ConvertOptions, readonly FileKind[]>> = {
  delimiter: ['csv', 'fixed-width', 'zengin', 'workbook'],
  quotes: ['csv'],
  fromFixedWidth: ['fixed-width'],
  references: ['html', 'xml'],
  decodeEntities: ['html', 'xml'],
  sheet: ['workbook'],
  allSheets: ['workbook'],
  cells: ['workbook'],
  skipHidden: ['workbook'],
  fillMerged: ['workbook'],
  keepHidden: ['workbook'],
};

/** A warning for each option that was set and does nothing for this input. */
export function optionsWithoutEffect(
  options: ConvertOptions,
  format: FormatName,
  isWorkbook: boolean,
): Problem[] {
  const kind = isWorkbook ? 'workbook' : options.fromFixedWidth === '' ? format : 'fixed-width';
  return (Object.keys(USES) as (keyof ConvertOptions)[])
    .filter((option) => options[option] !== DEFAULT_OPTIONS[option] && !USES[option]!.includes(kind))
    .map((option) => {
      const name = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      return {
        code: 'option-without-effect',
        option,
        flag: `--${options[option] === false ? 'no-' : ''}${name}`,
      };
    });
}
