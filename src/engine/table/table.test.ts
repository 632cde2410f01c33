import { describe, expect, it } from 'vitest';
import { hexBytes, problemOf } from '../testing/convert';
import { rowsXml, xlsx } from '../workbook/testing/workbooks';
import { convertTable, csvOf, into } from './testing/tables';

describe('mapping', () => {
  it('finds the header under a title, and states what it leaves out', async () => {
    const input = '名簿\n\n備考,氏　名,社員ＮＯ,番号\nx,山田,7,1\n,,,\ny,佐藤,8,2\n合計,,,\n';
    const job = into({ Name: '番号', Aliases: ['社員No'] }, { Name: '氏名' }, { Name: '区分', Value: '1' });
    const { text, report } = await convertTable(input, { ...job, skipLines: '7,9' });
    expect(text).toBe('番号,氏名,区分\r\n1,山田,1\r\n2,佐藤,1\r\n');
    expect(report.table).toMatchObject({
      headerLine: 3,
      droppedColumns: ['備考', '社員ＮＯ'],
      leftOut: { aboveHeader: { lines: '1' }, empty: { lines: '2,5' }, skipped: { lines: '7' } },
    });
    const passedOver = { code: 'alias-passed-over', name: '番号', other: '社員ＮＯ', line: 4 };
    expect(report.warnings).toEqual([passedOver, { code: 'nothing-to-skip', lines: '9' }]);
    expect((await convertTable(input, { ...job, map: { 番号: '番号' } })).report.warnings).toEqual([
      { code: 'totals-row', line: 7, count: 1, word: '合計' },
    ]);
  });

  it('joins cells, and logs each change at its own', async () => {
    const job = { ...into({ Name: '氏名', Join: ' ' }), map: { 氏名: '姓+3' } };
    const { rows, changes } = await convertTable('姓,x,名\n山田,,"花𠮷"\n,,太郎\n', job);
    expect(rows).toEqual([['氏名'], ['山田 花吉'], ['太郎']]);
    expect(changes).toMatchObject([{ line: 2, column: 7, field: '3', before: '𠮷' }]);
  });

  it.each([
    ['a,a\n1,2\n', into({ Name: 'a' }), 'column-ambiguous'],
    ['x,y\n1,2\n', into({ Name: 'a', Aliases: ['x', 'y'] }), 'column-ambiguous'],
    ['a\n1\n', into({ Name: 'a' }, { Name: 'b', Required: true }), 'columns-missing'],
    ['x,y\n1,2\n', { ...into({ Name: 'a', Type: 'integer' }), map: { a: 'x+y' } }, 'joined-number'],
    ['x\n1\n', into({ Name: 'a' }), 'no-header'],
    ['a\n\n', into({ Name: 'a' }), 'no-data-rows'],
    ['', into({ Name: 'a' }), 'no-data-rows'],
    ['a\n1\n', { ...into({ Name: 'a' }), map: { b: 'a' } }, 'unknown-output-column'],
    ['a\n1\n', { ...into({ Name: 'a' }), map: { a: '2' } }, 'unknown-input-column'],
    [
      'a\n1\n',
      { ...into({ Name: 'a' }, { Name: 'b', Type: 'date' }), set: { b: '2023/2/29' } },
      'bad-constant',
    ],
    ['a\n1\n', { ...into({ Name: 'a' }), headerRow: '5' }, 'no-row-at-line'],
    ['a\n1\n', { set: { a: '1' } }, 'needs-columns'],
    ['a\n1\n', { destination: 'gone' }, 'destination-not-found'],
    [hexBytes('612c620a312cff0a'), into({ Name: 'a' }), 'invalid-bytes'],
    [`a\n${','.repeat(16_384)}\n`, into({ Name: 'a' }), 'too-many-columns'],
  ])('refuses %#', async (input, job, code) => {
    expect(await problemOf(convertTable(input, job))).toMatchObject({ code });
  });

  it('warns of spaces that it writes around values', async () => {
    const { report } = await convertTable(
      'a, b, c\n1, 2, x\n3, 4, y\n',
      into({ Name: 'b', Type: 'digits' }, { Name: 'c' }),
    );
    expect(report.warnings).toEqual([{ code: 'spaces-around', count: 2, line: 2, name: 'c' }]);
  });

  it('warns of gaiji that it writes into a workbook', async () => {
    const job = { inputEncoding: 'cp932', outputFormat: 'xlsx' as const };
    const { report } = await convertTable(hexBytes('61 0a f040 2c f041 0a'), job);
    expect(report.warnings).toEqual([{ code: 'gaiji', count: 2, line: 2 }]);
  });

  it('warns of two rows that could be the header', async () => {
    const { report } = await convertTable('a,x\na,y\n1,2\n', into({ Name: 'a' }));
    expect(report.warnings).toEqual([{ code: 'header-tie', line: 1, other: 2 }]);
  });
});

describe('findings', () => {
  it('are all reported, by line and then output column', async () => {
    const job = into(
      { Name: 'c', Type: 'integer', Min: 1, Max: 9 },
      { Name: 'b', Unique: true, Pattern: '[a-z]+', MaxLength: 3 },
      { Name: 'a', Required: true, Values: ['甲', '髙'], Repertoire: 'shift_jis' },
    );
    const { findings } = await convertTable(
      'a,b,c\n甲,x,1\n,x,10\n丙,abcD,y\n髙,😀,\na,b,c\n甲,y,1,2\n甲,z,"1\n',
      job,
    );
    expect(findings.map(String)).toEqual([
      ...[
        '3,c,range',
        '3,b,duplicate',
        '3,a,required',
        '4,c,type',
        '4,b,too-long',
        '4,b,pattern',
        '4,a,value',
      ],
      ...['5,b,characters', '5,a,characters', '6,,columns', '7,,columns', '8,,columns'],
    ]);
  });

  it('allow an empty cell after the last only if every row has it', async () => {
    const job = into({ Name: 'a' }, { Name: 'b' });
    expect((await convertTable('a,b\n1,2,\n3,4,\n', job)).findings).toEqual([]);
    expect((await convertTable('a,b\n1,2\n3,000,\n', job)).findings).toEqual([[3, null, 'columns']]);
  });

  it('come of a pattern that would hold up a backtracking engine for ever', async () => {
    const { findings } = await convertTable(
      `a\n${'a'.repeat(5000)}!\n`,
      into({ Name: 'a', Pattern: '(a+)+' }),
    );
    expect(findings).toEqual([[2, 'a', 'pattern']]);
  });

  it.each(['\\S+\\s\\S+', '\\S+', '[^\\s]+', '.[\\s,].', '.\\\\s', '[\\s\\S]+'])(
    'come of the pattern %s where JavaScript finds no match',
    async (Pattern) => {
      const values = ['山 田', '山\u3000田', '山田', '山\\s'];
      const { report } = await convertTable(`a\n${values.join('\n')}\n`, into({ Name: 'a', Pattern }));
      const unmatched = values.filter((value) => !new RegExp(`^(?:${Pattern})$`, 'u').test(value));
      expect(report.findings.map(({ value }) => value)).toEqual(unmatched);
    },
  );

  it('are none for a character if a fallback was chosen', async () => {
    const job = { ...into({ Name: 'a' }), fallback: '〓' as const, fallbackChosen: true };
    expect((await convertTable('a\n焼𩸽\n', job)).rows[1]).toEqual(['焼〓']);
  });
});

describe('overflow', () => {
  const job = into(
    { Name: 'a', MaxBytes: 12, Overflow: 'b' },
    { Name: 'b', MaxBytes: 12, Overflow: 'c' },
    { Name: 'c', MaxBytes: 6 },
  );
  it.each([
    ['港区 芝 公園通り', '', ['港区 芝', '公園通り', '']],
    ['港区芝公園通　101', '山田荘', ['港区芝公園通', '101 山田荘', '']],
    ['港区芝公園4-2-8', '', ['港区芝公園', '4-2-8', '']],
    ['港区芝四丁目二番', '', ['港区芝', '四丁目二番', '']],
    ['ｱｲｳｴｵｶｷｸｹｺｻｶﾞｽ', 'あいうえお', ['ｱｲｳｴｵｶｷｸｹｺｻ', 'ｶﾞｽ', 'あいうえお']],
  ])('breaks %s', async (a, b, expected) => {
    expect(
      (
        await convertTable(
          csvOf([
            ['a', 'b'],
            [a, b],
          ]),
          job,
        )
      ).rows[1],
    ).toEqual(expected);
  });

  it('never cuts what the last column cannot take', async () => {
    expect((await convertTable(`a\n${'あ'.repeat(16)}\n`, job)).report.findings).toMatchObject([
      { name: 'c', code: 'too-long', field: '1' },
    ]);
  });

  it('does not hide a fallback in the part that moves', async () => {
    const { report } = await convertTable('a\nあいうえおか𩸽\n', {
      ...job,
      fallback: '?',
      fallbackChosen: true,
    });
    expect(report.counts.fallback).toBe(1);
  });
});

describe('a sheet', () => {
  const convertSheet = (data, job, parts?) =>
    convertTable(xlsx([{ data }], parts), { ...job, name: 'in.xlsx' });

  it('gives typed columns its stored values', async () => {
    const data = `${rowsXml([['n', 'd']])}<row r="2"><c s="1"><v>-1200</v></c><c s="2"><v>45383</v></c></row>`;
    const job = into({ Name: 'n', Type: 'integer' }, { Name: 'd', Type: 'date' });
    const { rows, report } = await convertSheet(data, job, { formats: ['#,##0;[Red]#,##0', 'm"月"d"日"'] });
    expect(rows[1]).toEqual(['-1200', '2024/04/01']);
    expect(report.warnings).toEqual([]);
  });

  it('has a finding for an error and for a formula without a result', async () => {
    const data = `${rowsXml([['a']])}<row r="2"><c t="e"><v>#N/A</v></c></row><row r="3"><c><f>1+1</f></c></row>`;
    expect((await convertSheet(data, into({ Name: 'a' }))).report.findings).toMatchObject([
      { line: 2, field: 'A2', cause: { code: 'error-cell' } },
      { line: 3, field: 'A3', cause: { code: 'no-result' } },
    ]);
  });

  it('states a column that begins far below the header', async () => {
    const data = rowsXml([
      ['a'],
      ...Array.from({ length: 40_000 }, (_, i) => [`value ${i}`]),
      ['x', null, 'note'],
    ]);
    const { report } = await convertSheet(data, into({ Name: 'a' }));
    expect([report.findingCount, report.table!.droppedColumns]).toEqual([0, ['3']]);
  });

  it('with hidden rows must be told what to do with them', async () => {
    const data = rowsXml([['a'], ['x'], ['y']]).replace('<row r="2"', '$& hidden="1"');
    const job = into({ Name: 'a' });
    expect(await problemOf(convertSheet(data, job))).toEqual({ code: 'hidden-rows', count: 1 });
    expect((await convertSheet(data, { ...job, skipHidden: true })).text).toBe('a\r\ny\r\n');
    expect((await convertSheet(data, { ...job, keepHidden: true })).text).toBe('a\r\nx\r\ny\r\n');
  });
});

describe('hand edits', () => {
  const edit = { line: 3, field: '氏名', before: '𠮷田', after: 'ヨシダ,𠮷' };
  const input = 'id,氏名\n1,𠮷田\n2,𠮷田\n3\n';

  it('change one cell, whose new text goes on through the stages', async () => {
    const edits = [edit, { line: 4, field: '氏名', before: '', after: '林' }];
    expect((await convertTable(input, { edits })).text).toBe('id,氏名\n1,吉田\n2,"ヨシダ,吉"\n3,林\n');
  });

  it('work on the lines of plain text', async () => {
    const job = {
      name: 'in.txt',
      delimiter: '',
      edits: [{ line: 2, field: '1', before: '"b,', after: 'c"' }],
    };
    expect((await convertTable('a,"\r\n"b,\r\n', job)).text).toBe('a,"\r\nc"\r\n');
  });

  it.each([
    [[{ ...edit, before: '吉田' }], 'edit-stale'],
    [[{ ...edit, line: 9 }], 'edit-unplaced'],
    [[{ ...edit, field: '住所' }], 'edit-unplaced'],
    [[edit, { ...edit, field: '2' }], 'edit-repeated'],
  ])('are refused where they do not fit: %j', async (edits, code) => {
    expect(await problemOf(convertTable(input, { edits }))).toMatchObject({ code });
  });
});

it.each([[{ skipLines: '9' }], [into({ Name: 'a', Type: 'digits' })]])(
  'logs dropping the BOM of a joined file: %j',
  async (job) => {
    const { rows, changes } = await convertTable('a\n1\n\ufeff"2"\n', { ...job, builtin: false });
    expect([rows.flat(), changes]).toMatchObject([
      ['a', '1', '2'],
      [{ line: 3, before: '\ufeff', after: '' }],
    ]);
  },
);

describe('a rule that is limited to columns', () => {
  const rules = [
    { Source: '住', Target: 'X', Columns: '住所' },
    { Source: '髙', Target: '高', Columns: '住所,9' },
  ];
  it.each([[{}], [{ skipLines: '9' }], [into({ Name: '氏名' }, { Name: '住所' })]])(
    'spares the others and the header: %j',
    async (job) => {
      const { rows } = await convertTable('氏名,住所\n髙木,髙松住\n', { ...job, rules });
      expect(rows).toEqual([
        ['氏名', '住所'],
        ['髙木', '高松X'],
      ]);
    },
  );

  it('does nothing in a file without them', async () => {
    expect((await convertTable('名\n髙\n', { rules })).text).toBe('名\n髙\n');
  });
});

it('writes a yen sign full-width as a yen sign', async () => {
  expect((await convertTable('a\n¥1\n', into({ Name: 'a', Width: 'full' }))).rows[1]).toEqual(['￥１']);
});

it('spares a chosen header row and its titles without a destination', async () => {
  const job = { headerRow: '2', clean: ['upper'] as const, maxBytes: '1=1' };
  expect((await convertTable('title\nname\na\n', job)).text).toBe('title\nname\nA\n');
});

describe('the dialect of any CSV', () => {
  it.each([
    [{ quote: 'all' }, '"a","b\nc",""\n\n"d;e","f"\n'],
    [{ quote: 'minimal', outputDelimiter: ';' }, 'a;"b\nc";\n\n"d;e";f\n'],
    [{ outputDelimiter: 'tab', cellNewline: 'space' }, '"a"\t"b c"\t\n\nd;e\tf\n'],
    [{ cellNewline: 'crlf' }, '"a","b\r\nc",\n\nd;e,f\n'],
  ])('%j', async (job, expected) => {
    expect((await convertTable('"a","b\nc",\n\nd;e,f\n', job)).text).toBe(expected);
  });
});
