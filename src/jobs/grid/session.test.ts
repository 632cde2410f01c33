import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseCsv } from '../../engine/csv/rows';
import { ByteCollector, bytesSource } from '../../engine/io';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../../engine/options';
import type { Finding } from '../../engine/record/findings';
import type { Change } from '../../engine/record/report';
import type { Rule } from '../../engine/rules/rule';
import type { ColumnSpec, HandEdit } from '../../engine/text/table-spec';
import { rowsXml, xlsx } from '../../engine/workbook/testing/workbooks';
import { convertSource, previewJob } from '../run';
import { scanJob } from './scan';
import { GridSession } from './session';
import type { GridRow, WindowRequest } from './types';

const WHOLE = {
  sheet: 0,
  filter: 'all',
  search: '',
  kept: [],
  first: 0,
  count: 1e6,
  cursor: { position: 0 },
} as const;
const RULES: Rule[] = [
  {
    Source: '株式会社',
    Target: '(株)',
    Category: '',
    Note: '',
    Enabled: true,
    RuleType: 'String',
    MatchType: 'Contains',
    Priority: 0,
    When: 'Always',
  },
];

function destination(columns: ColumnSpec[]): Partial<ConvertOptions> {
  return { table: { name: 'test', columns, header: true, maxRows: undefined } };
}

async function open(
  name: string,
  content: string | Uint8Array,
  given: Partial<ConvertOptions> = {},
  scans = true,
) {
  const bytes = Buffer.from(content);
  const job = {
    source: bytesSource(name, bytes),
    options: { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8', ...given },
    rules: RULES,
  };
  const reads: number[] = [];
  const session = new GridSession(job.source, async (start, end) => {
    reads.push(end - start);
    return bytes.subarray(start, end);
  });
  await session.configure(job);
  if (scans) await session.takeScans((await scanJob(job)).scans, job.options.edits);
  async function window(request: Partial<WindowRequest> = {}) {
    await session.window({ ...WHOLE, ...request, count: 0 });
    while ((await session.advance()) !== undefined);
    return session.window({ ...WHOLE, ...request });
  }
  return { job, session, window, reads };
}

const textsOf = (rows: GridRow[]) => rows.map(({ cells }) => cells.map(({ text }) => text));
const csvOf = (rows: string[][]) =>
  rows
    .map(
      (cells) =>
        `${cells.map((text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text))}\r\n`,
    )
    .join('');

describe('after any hand edits, the grid agrees with a conversion', () => {
  const value = fc.constantFrom(
    '',
    '1',
    '１',
    '2',
    'x',
    '吉田',
    '𠮷田',
    '😀',
    '株式会社山田商店',
    'a,"b"',
    '上\n下',
  );
  const COLUMNS: ColumnSpec[] = [
    { Name: '番号', Unique: true, Width: 'half' },
    { Name: '氏名', Unique: true, Required: true, MaxBytes: 8 },
    { Name: '備考', MaxBytes: 6, Overflow: '続き' },
    { Name: '続き', MaxBytes: 4 },
  ];
  const settings = fc.constantFrom<Partial<ConvertOptions>>(
    {},
    { maxBytes: '氏名=4', skipLines: '3', fallback: '?' },
    { clean: ['nfkc'], fields: '2', outputDelimiter: 'tab' },
    destination(COLUMNS),
    { ...destination(COLUMNS), fallbackChosen: true, fallback: '?', skipLines: '2' },
    { ...destination([{ Name: '全体', Join: ' ', Unique: true }]), map: { 全体: '番号+氏名' } },
  );
  const table = fc.array(
    fc.oneof(
      { weight: 6, arbitrary: fc.tuple(value, value, value) },
      fc.array(value, { minLength: 1, maxLength: 4 }),
    ),
    { maxLength: 9 },
  );
  /** Each step changes one cell or several at once, or takes all edits back. */
  const steps = fc.array(fc.array(fc.tuple(fc.nat(), fc.nat(), value), { maxLength: 3 }), { maxLength: 5 });

  it.each(['in.csv', 'in.xlsx'])('of %s', { timeout: 120_000 }, (name) =>
    fc.assert(
      fc.asyncProperty(table, settings, steps, async (body, given, steps) => {
        const rows = [['番号', '氏名', '備考'], ...body, ['9', '終', ''], ['8', '了', '']];
        const content = name === 'in.csv' ? csvOf(rows) : xlsx([{ name: '名簿', data: rowsXml(rows) }]);
        const { job, session, window } = await open(name, content, given);
        let edits: HandEdit[] = [];
        for (const step of [[], ...steps]) {
          const editable = (await window()).rows.slice(1, -1).filter(({ role }) => role === 'data');
          if (step.length === 0) edits = [];
          for (const [row, column, after] of editable.length > 0 ? step : []) {
            const { line, cells } = editable[row % editable.length];
            const sources = cells.flatMap(({ sources }) => sources);
            const { field, original: before } = sources[column % sources.length];
            edits = edits.filter((edit) => edit.line !== line || edit.field !== String(field));
            edits.push({ line, field: String(field), before, after });
          }
          await session.setEdits(edits);

          const [output, findings, changes] = [new ByteCollector(), [] as Finding[], [] as Change[]];
          const report = await convertSource({
            ...{ ...job, options: { ...job.options, edits }, output: output.write },
            onFinding: (finding) => findings.push(finding),
            onChange: (change) => changes.push(change),
          }).catch((refusal) => refusal.report ?? Promise.reject(refusal));
          const written = parseCsv(
            iconv.decode(Buffer.from(output.bytes()), 'cp932'),
            given.outputDelimiter ? '\t' : ',',
          );
          const shown = await window();
          const data = shown.rows.filter(({ role }) => role === 'data');
          expect(textsOf(data)).toEqual(written.slice(given.table ? 1 : 0).map(({ cells }) => cells));
          expect(
            data.flatMap((row) => [...row.findings, ...row.cells.flatMap((cell) => cell.findings)]),
          ).toEqual(findings);

          const rowsAt = (places: { line: number }[]) =>
            [
              ...new Set(places.map(({ line }) => shown.rows.findLast((row) => row.line <= line)!.index)),
            ].sort((a, b) => a - b);
          const toCheck = rowsAt([...findings, ...changes.filter(({ kind }) => kind === 'fallback')]);
          const replaced = rowsAt(changes.filter(({ kind }) => kind !== 'fallback' && kind !== 'quote'));
          expect(shown.counts).toMatchObject([
            {
              rows: report.table?.rows ?? rows.length,
              toCheck: toCheck.length,
              withFindings: rowsAt(findings).length,
              replaced: replaced.length,
            },
          ]);
          expect((await window({ filter: 'check' })).rows.map(({ index }) => index)).toEqual(toCheck);
          expect((await window({ filter: 'replaced' })).rows.map(({ index }) => index)).toEqual(replaced);
        }
      }),
      { numRuns: name === 'in.csv' ? 150 : 40 },
    ),
  );
});

describe('the row index', () => {
  // U+4E0A has an LF's byte in UTF-16, and a row may start with what would be a BOM at the start of a file.
  const rows = Array.from({ length: 9000 }, (_, row) => [
    String(row),
    row % 7 ? '上田 太郎' : '上\n\n下 "引用"',
    'あ'.repeat(row % 23),
  ]);
  const lines = rows.map((_, row) => row + 1 + 2 * Math.ceil(row / 7));
  const text = csvOf(rows);

  it.each<[string, string, Uint8Array]>([
    ['UTF-8', 'utf-8', Buffer.from(`\ufeff${text}`)],
    ['cp932', 'cp932', iconv.encode(text, 'cp932')],
    ['UTF-16LE', 'utf-16le', iconv.encode(`\ufeff${text}`, 'utf-16le')],
    ['UTF-16BE', 'utf-16be', iconv.encode(text, 'utf-16be')],
    ['UTF-7, which has states', 'utf-7', iconv.encode(text, 'utf-7')],
    ['rows that end in CR', 'utf-8', Buffer.from(text.replaceAll('\r\n', '\r'))],
    ['no last line end', 'utf-8', Buffer.from(text.trimEnd())],
  ])('finds every row of %s', async (_, inputEncoding, bytes) => {
    const { window } = await open('in.csv', bytes, { inputEncoding }, false);
    const shown = (await window()).rows;
    expect(JSON.stringify(textsOf(shown))).toBe(JSON.stringify(rows));
    expect(shown.map(({ line }) => line).join()).toBe(lines.join());
  });

  it('cuts untidy text into the rows that one reading of it gives', { timeout: 60_000 }, () => {
    const piece = fc.constantFrom(
      '表',
      ',',
      '"',
      '""',
      '\r',
      '\n',
      '\r\n',
      '\\"',
      ' "',
      '\x1a',
      ',"a\r\nb"\n',
    );
    const tidy = `${'x'.repeat(900)},"a\n""b"\r\n`;
    const stretch = fc.tuple(fc.nat(300), fc.array(piece, { maxLength: 5 }));
    return fc.assert(
      fc.asyncProperty(
        fc.array(stretch, { minLength: 5, maxLength: 8 }),
        fc.boolean(),
        async (stretches, quotes) => {
          const untidy = stretches.map(([count, pieces]) => tidy.repeat(count) + pieces.join('')).join('');
          const given = { inputEncoding: 'cp932', delimiter: ',', quote: 'all', quotes } as const;
          const { window } = await open('in.csv', iconv.encode(untidy, 'cp932'), given, false);
          const { rows, layout } = await window();
          const expected = parseCsv(untidy, ',', quotes);
          const shown = rows.map(({ line, cells }) => ({
            line,
            cells: cells.map(({ original }) => original),
          }));
          expect(JSON.stringify(shown) === JSON.stringify(expected)).toBe(true);
          expect(layout.columns.length).toBe(Math.max(...expected.map(({ cells }) => cells.length)));
        },
      ),
      { numRuns: 10, endOnFailure: true },
    );
  });

  it('takes a BOM or `sep=` as such only at the start of the file', async () => {
    const { window } = await open(
      'in.csv',
      `sep=;\n${'\ufeffsep=;\n'.repeat(30_000)}`,
      { outputEncoding: 'utf-8' },
      false,
    );
    const shown = (await window()).rows;
    expect(shown.map(({ line }) => line).join()).toBe(
      Array.from({ length: 30_000 }, (_, row) => row + 2).join(),
    );
    expect(new Set(shown.map(({ cells }) => cells[0].original))).toEqual(new Set(['\ufeffsep=']));
  });

  it('shows the first rows at once, and reads little for a window, an edit or other options', async () => {
    const { job, session, window, reads } = await open('in.csv', text, {}, false);
    expect(await session.window({ ...WHOLE, count: 2 })).toMatchObject({
      isComplete: false,
      rows: [{ line: 1 }, { line: 4 }],
    });
    expect(reads).toEqual([]);
    await session.takeScans((await scanJob(job)).scans, []);
    reads.length = 0;
    await session.setEdits([{ line: lines[8000], field: '1', before: '8000', after: '😀' }]);
    expect(await window({ filter: 'check' })).toMatchObject({ total: 1, rows: [{ index: 8000 }] });
    await session.configure({ ...job, options: { ...job.options, outputEncoding: 'euc-jp' } });
    expect((await window({ first: 8000, count: 1 })).rows[0].cells[0].text).toBe('8000');
    expect(reads.reduce((sum, bytes) => sum + bytes)).toBeLessThan(job.source.size! / 8);
  });
});

describe('a window', () => {
  const ROSTER = '番号,氏名\r\n1,𠮷田 花子\r\n2,ｽｽﾞｷ\r\n3,😀\r\n';
  const linesOf = ({ rows }: { rows: GridRow[] }) => rows.map(({ line }) => line);

  it('is searched in the original and the result, whatever the width and the spaces', async () => {
    const { window } = await open('in.csv', ROSTER);
    expect(linesOf(await window({ search: '𠮷田' }))).toEqual([2]);
    expect(linesOf(await window({ search: '吉田花子' }))).toEqual([2]);
    expect(linesOf(await window({ search: 'スズキ' }))).toEqual([3]);
    expect(linesOf(await window({ search: '２' }))).toEqual([3]);
    expect(linesOf(await window({ search: '[u+1f6' }))).toEqual([4]);
    expect(linesOf(await window({ search: '2,ｽ' }))).toEqual([]);
    expect(linesOf(await window({ search: 'スズキ', filter: 'check' }))).toEqual([]);
    expect(linesOf(await window({ filter: 'check', kept: [1] }))).toEqual([2, 4]);
  });

  it('shows her data while a required column has no source', async () => {
    const { window } = await open(
      'in.csv',
      `名簿\r\n${ROSTER}`,
      destination([{ Name: '備考' }, { Name: '氏名' }, { Name: '住所', Required: true }]),
      false,
    );
    const { layout, rows } = await window();
    expect(layout).toMatchObject({ headerLine: 2, problem: { code: 'columns-missing' } });
    expect(layout.columns.map(({ name, state }) => `${name} ${state}`)).toEqual([
      '氏名 written',
      '住所 missing',
      '番号 unused',
      '備考 written',
    ]);
    expect(rows.map(({ role }) => role)).toEqual(['above-header', 'header', 'data', 'data', 'data']);
    expect(textsOf(rows)[2]).toEqual(['吉田 花子', '', '1', '']);
  });

  it('shows the rows around an invalid byte, and under options that cannot work', async () => {
    const damaged = await open('in.txt', Buffer.from('a\n\xff\nb', 'latin1'), {}, false);
    expect((await damaged.window()).rows.map(({ cells }) => cells[0].edits[0]?.kind)).toEqual([
      undefined,
      'invalid',
      undefined,
    ]);
    const { layout, total } = await (await open('in.csv', ROSTER, { maxBytes: '住所=4' }, false)).window();
    expect([layout.problem?.code, total]).toEqual(['unknown-column', 4]);
  });

  it('has the findings of fixed-width records', async () => {
    const { session, window } = await open('in.csv', 'ab,c\r\nabc,d\r\n', { fixedWidth: '2,1' });
    expect((await window({ filter: 'check' })).rows).toMatchObject([
      { cells: [{ findings: [{ cause: { bytes: 3, limit: 2 } }] }, {}] },
    ]);
    await session.setEdits([{ line: 2, field: '1', before: 'abc', after: 'a' }]);
    expect((await window()).counts).toMatchObject([{ rows: 2, toCheck: 0, withFindings: 0, replaced: 1 }]);
    await expect(session.setEdits([{ line: 2, field: '1', before: 'abc', after: '\n' }])).rejects.toThrow();
  });

  it('shows HTML as it is written, read only', async () => {
    const { job, window } = await open('in.html', '<meta charset="utf-8">\n<p>𠮷😀と😀</p>');
    const output = new ByteCollector();
    await convertSource({ ...job, output: output.write });
    const { rows } = await window();
    expect(textsOf(rows).join('\n')).toBe(iconv.decode(Buffer.from(output.bytes()), 'cp932'));
    expect(rows[1].cells[0].sources).toEqual([]);
  });
});

it('counts every sheet, leads through them, and keeps an edit to its own', async () => {
  const sheets = ['一', '二'].map((name) => ({ name, data: rowsXml([['😀', 'a', '😀'], [name]]) }));
  const { job, session, window } = await open('in.xlsx', xlsx(sheets), { allSheets: true });
  const next = (sheet: number, column: number, direction: 1 | -1 = 1) =>
    session.nextToCheck({ sheet, row: 0, column }, direction);
  expect([await next(0, 0), await next(0, 2), await next(1, 2), await next(0, 0, -1)]).toEqual([
    { sheet: 0, row: 0, column: 2 },
    { sheet: 1, row: 0, column: 0 },
    { sheet: 0, row: 0, column: 0 },
    { sheet: 1, row: 0, column: 2 },
  ]);
  const edits = ['1', '3'].map((field) => ({ line: 1, field, before: '😀', after: '笑', sheet: '二' }));
  await session.setEdits(edits);
  expect(await window()).toMatchObject({
    sheets: ['一', '二'],
    counts: [
      { toCheck: 1, replaced: 0 },
      { toCheck: 0, replaced: 1 },
    ],
  });
  const outputs = await previewJob({ ...job, options: { ...job.options, edits } });
  expect(outputs.map(({ report: { counts } }) => [counts.fallback, counts.edit])).toEqual([
    [2, 0],
    [0, 2],
  ]);
});
