import { expect, it } from 'vitest';
import { problemOf } from '../engine/testing/convert';
import { destinationLayer } from './destination';
import { checkDestination, readDestination, writeDestination } from './destination-file';
import { readEditFile, writeEditFile } from './edit-file';
import { mergeLayers } from './option-layers';

const withColumn = (column) => ({
  Columns: [
    { Name: 'a', ...column },
    { Name: 'b', MaxBytes: 4, Overflow: 'a' },
  ],
});

it('reads keys and values in any letter case, and writes them back', async () => {
  const json = {
    outputencoding: 'UTF-8',
    QUOTE: 'All',
    columns: [{ name: 'a', type: 'Digits', length: '6', value: 1 }],
  };
  const destination = await readDestination(
    'dir/基幹.destination.json',
    Buffer.from(`\ufeff${JSON.stringify(json)}`),
  );
  expect(destination).toEqual({
    ...{ FormatVersion: 1, Name: '基幹', OutputEncoding: 'UTF-8', Quote: 'all' },
    Columns: [{ Name: 'a', Type: 'digits', Length: 6, Value: '1' }],
  });
  expect(await readDestination('other', writeDestination(destination))).toEqual(destination);
});

it.each([
  [[], { code: 'destination-is-rules' }],
  [{ FormatVersion: 2, Future: 1 }, { code: 'settings-newer' }],
  [{ MaxRow: 40 }, { code: 'destination-unknown-key', column: '', nearest: 'MaxRows' }],
  [{ MaxRows: 0 }, { code: 'destination-bad-value', key: 'MaxRows' }],
  [{ Newline: 'cr' }, { code: 'settings-bad-field', field: 'Newline' }],
  [{ Columns: [] }, { code: 'destination-bad-value', key: 'Columns' }],
  [{ Columns: [{ Type: 'date' }] }, { code: 'destination-bad-value', column: '#1', key: 'Name' }],
  [withColumn({ Name: 'Ｂ' }), { code: 'destination-duplicate-column' }],
  [withColumn({ Requierd: true }), { code: 'destination-unknown-key', column: 'a', nearest: 'Required' }],
  [withColumn({ constructor: 1 }), { code: 'destination-unknown-key' }],
  [withColumn({ Type: 'number' }), { code: 'destination-bad-value', key: 'Type' }],
  [withColumn({ Length: 3 }), { code: 'destination-misplaced-key', key: 'Length' }],
  [withColumn({ Type: 'date', Format: 'YYYY/mm/DD' }), { code: 'destination-bad-value', key: 'Format' }],
  [withColumn({ Min: 5, Max: 1 }), { code: 'destination-bad-value', key: 'Max' }],
  [withColumn({ Type: 'date', Min: '2024/2/30' }), { code: 'destination-bad-value', key: 'Min' }],
  [withColumn({ Pattern: '[a' }), { code: 'destination-bad-pattern', column: 'a' }],
  [withColumn({ Repertoire: 'none' }), { code: 'destination-bad-value', key: 'Repertoire' }],
  [withColumn({ MaxBytes: 4, Overflow: 'c' }), { code: 'destination-bad-value', key: 'Overflow' }],
  [withColumn({ MaxBytes: 4, Overflow: 'b' }), { code: 'destination-overflow-cycle', columns: ['a', 'b'] }],
])('refuses %j', async (json, problem) => {
  expect(await problemOf(checkDestination(json, 'd'))).toMatchObject(problem);
});

it('lies below a profile and the flags, whose values add to its own', async () => {
  const layer = destinationLayer(
    await checkDestination({ ...withColumn({}), Quote: 'all', Set: { a: '1', b: '2' } }, 'd'),
  );
  expect(mergeLayers([layer, { newline: 'lf' }, { set: { b: '3' } }]).options).toMatchObject({
    ...{ quote: 'all', newline: 'lf', outputDelimiter: ',', fallbackChosen: false },
    set: { a: '1', b: '3' },
  });
  expect(mergeLayers([layer, { fallback: '[U+XXXX]' }]).options.fallbackChosen).toBe(true);
});

it('reads back the hand edits that it wrote, with formulas guarded', async () => {
  const edits = [{ line: 3, field: '氏名', before: '=1+1', after: `'-"a",\n𠮷` }];
  const bytes = writeEditFile(edits);
  expect(Buffer.from(bytes).toString()).toContain(",'=1+1,");
  expect(await readEditFile('e.csv', bytes)).toEqual(edits);
});

it.each([
  ['修正\n\n行\t列\t変更前\t変更後\n３\t2\ta\t\n\t\t\t\n', [{ line: 3, field: '2', before: 'a', after: '' }]],
  ['a,b\n', { code: 'edits-no-header' }],
  ['line,field,before,after\n3,2,a,b,c\n', { code: 'edits-bad-row', line: 2 }],
  ['line, field, before, after\n3, 2, a, b\n', { code: 'edits-spaces', line: 2 }],
  ['line,field,before,after\n3,2, "a,b",c\n', { code: 'edits-spaces', line: 2 }],
  ['line,field,before,after\n3,2, a, b\n', [{ before: ' a', after: ' b' }]],
  ['line,field,before,after\n3,2,a\n', { code: 'edits-bad-row', line: 2 }],
  ['line,field,before,after,edits_version\n3,2,a,b,2\n', { code: 'edits-too-new' }],
])('reads or refuses the edits %j', async (text, expected) => {
  expect(await readEditFile('e.csv', Buffer.from(text)).catch((error) => error.problem)).toMatchObject(
    expected,
  );
});
