import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../engine/options';
import { ProblemError } from '../../engine/problems/problem';
import { roleOf } from './inputs';
import { findConflict, planTasks, type Roots, SEPARATE_ROOTS, type Task } from './plan';

const NO_LINKS = { input: () => undefined, output: () => undefined };
const SAME_FOLDER: Roots = { input: '', output: '' };

function plan(paths: string[], pattern = '{name}_converted{ext}', allSheets = false): Promise<Task[]> {
  const options = { ...DEFAULT_OPTIONS, allSheets };
  const naming = { pattern, preset: '基幹', now: new Date(2026, 0, 2, 3, 4, 5) };
  return planTasks(
    paths.map((path) => ({ path })),
    options,
    naming,
    async ({ path }, name) => {
      if (path.startsWith('bad')) throw new ProblemError({ code: 'file-missing', file: path });
      if (path.endsWith('.csv')) return [{ name, options }];
      return ['x', 'y'].map((sheet) => ({ name: `${sheet}-${name}`, options: { ...options, sheet } }));
    },
  );
}

test.each([
  ['input', ['a.txt', 'B.CSV', 'c.Tsv', 'd.XLSX', 'e.xls', '2026.summary.csv', 'batch_errors.csv']],
  [
    'report',
    ['a.csv.changes.csv', 'A.TXT.CHANGES.CSV', 'a.csv.summary.csv', 'batch_errors_20260102_030405.csv'],
  ],
  ['other', ['a.png', 'csv', '~$名簿.xlsx', '._a.csv', '.mojimori-01.tmp']],
])('tells which names are an %s', (role, names) => {
  expect(names.map(roleOf)).toEqual(names.map(() => role));
});

test('outputs mirror subfolders, and a workbook becomes a CSV', async () => {
  const tasks = await plan(['a.TXT', '東京/b.xlsx'], '{preset}_{name}_{yyyyMMdd_HHmmss}{ext}');
  expect(tasks.map(({ output }) => output)).toEqual([
    '基幹_a_20260102_030405.TXT',
    '東京/基幹_b_20260102_030405.csv',
  ]);
});

test('every sheet is a task, and a workbook that cannot be opened fails alone', async () => {
  const tasks = await plan(['bad.xlsx', 's/a.xlsx', 'z.csv'], '{name}{ext}', true);
  expect(tasks.map(({ output, options, problem }) => [output, options.sheet, problem?.code])).toEqual([
    ['', '', 'file-missing'],
    ['s/x-a.csv', 'x', undefined],
    ['s/y-a.csv', 'y', undefined],
    ['z.csv', '', undefined],
  ]);
});

test("a bad pattern stops the batch, but one file's bad name fails only that file", async () => {
  await expect(plan(['a.csv'], '../{name}')).rejects.toThrow('bad-output-name');
  expect((await plan(['a:b.csv', 'c.csv'])).map(({ problem }) => problem?.code)).toEqual([
    'bad-output-name',
    undefined,
  ]);
});

test.each([
  ['a.csv', 'A.CSV'],
  ['が.csv', 'か\u3099.csv'],
  ['a.csv', 'a.xlsx'],
])('%s and %s have one output', async (first, second) => {
  expect(findConflict(await plan([first, second]), SEPARATE_ROOTS, NO_LINKS)).toMatchObject({
    code: 'batch-collision',
    first,
    second,
  });
});

test('an output may not land on an input, by its path or through a link', async () => {
  const tasks = await plan(['a.csv', 'A_CONVERTED.csv']);
  const landing = { code: 'batch-lands-on-input', input: 'a.csv', file: 'a_converted.csv' };
  expect(findConflict(tasks, SEPARATE_ROOTS, NO_LINKS)).toBeUndefined();
  expect(findConflict(tasks, SAME_FOLDER, NO_LINKS)).toEqual(landing);
  const linkedLog = {
    input: () => '7',
    output: (path: string) => (path.endsWith('changes.csv') ? '7' : '8'),
  };
  expect(findConflict(tasks, SEPARATE_ROOTS, linkedLog)).toMatchObject({
    file: 'a_converted.csv.changes.csv',
  });
  expect(findConflict(tasks, SEPARATE_ROOTS, linkedLog, false)).toBeUndefined();
});

test('a plan passes exactly when no two of its files are one on Windows', () => {
  const name = fc.stringMatching(/^(s\/)?[aAb](_x)?\.(csv|CSV|xls)$/);
  const pattern = fc.constantFrom('{name}{ext}', '{name}_x{ext}', 'b{ext}');
  return fc.assert(
    fc.asyncProperty(fc.uniqueArray(name, { maxLength: 4 }), pattern, async (paths, pattern) => {
      const tasks = await plan(paths, pattern);
      const originals = new Set(paths.map((path) => path.toUpperCase()));
      const all = new Set([...originals, ...tasks.map(({ output }) => output.toUpperCase())]);
      expect(!findConflict(tasks, SAME_FOLDER, NO_LINKS)).toBe(all.size === originals.size + tasks.length);
    }),
  );
});

test('with a row limit, no part may land on an input or on another output', async () => {
  const limited = async (paths: string[], pattern?: string) =>
    (await plan(paths, pattern)).map((task) => ({
      ...task,
      options: { ...task.options, table: { ...task.options.table!, maxRows: 40 } },
    }));
  const same = await limited(['a.csv', 'A_007.csv'], '{name}{ext}');
  expect(findConflict(same, SEPARATE_ROOTS, NO_LINKS)).toMatchObject({
    code: 'batch-collision',
    file: 'A_007.csv',
  });
  const beside = await limited(['a.csv', 'a_converted_002.csv']);
  expect(findConflict(beside, SAME_FOLDER, NO_LINKS)).toMatchObject({
    code: 'batch-lands-on-input',
    input: 'a.csv',
  });
  expect(findConflict(beside, SEPARATE_ROOTS, NO_LINKS)).toBeUndefined();
  expect(
    findConflict(await plan(['a.csv', 'a_007.csv'], '{name}{ext}'), SEPARATE_ROOTS, NO_LINKS),
  ).toBeUndefined();
});
