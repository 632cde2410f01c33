import { expect, it } from 'vitest';
import { sandbox } from '../testing/cli';

const GARBLED = 'id,name\r\n1,譚ｱ隘ｿ\r\n2,"GarÃ§on"\r\n3,縺れた糸\r\n';
const MENDED = 'id,name\r\n1,東西\r\n2,"Garçon"\r\n3,縺れた糸\r\n';

it('repairs a file with a log, from which restore undoes it', () => {
  const box = sandbox({ 'in.csv': GARBLED });
  const { status, stderr } = box.run(['repair', 'in.csv', 'out.csv']);
  expect([status, box.text('out.csv')]).toEqual([0, MENDED]);
  expect(stderr).toContain('Line 2, column 3, field 2: utf-8 was read as cp932');
  expect(box.text('out.csv.changes.csv')).toContain('2,3,2,repair,譚ｱ隘ｿ,東西,');
  box.run(['restore', 'out.csv', 'back.csv', '--log', 'out.csv.changes.csv']);
  expect(box.text('back.csv')).toBe(GARBLED);
});

it('previews, reports as JSON, and works in a pipe', () => {
  const box = sandbox({ 'in.csv': GARBLED });
  expect(JSON.parse(box.run(['repair', 'in.csv', '--preview', '--json']).stdout)).toMatchObject({
    repaired: 2,
    repairs: [{ after: '東西' }, { line: 3, steps: [{ actual: 'utf-8', readAs: 'windows-1252' }] }],
  });
  expect(box.run(['repair', '-', '-'], { input: GARBLED }).stdout).toBe(MENDED);
  expect(box.list()).toEqual(['in.csv']);
});

it('never writes over its input, and leaves nothing when it fails', () => {
  const box = sandbox({ 'in.csv': GARBLED });
  expect(box.run(['repair', 'in.csv']).status).toBe(2);
  expect(box.run(['repair', 'in.csv', 'in.csv', '--force']).status).toBe(1);
  expect(box.run(['repair', 'in.csv', 'out.csv', '--output-encoding', 'cp932']).status).toBe(1);
  expect([box.list(), box.text('in.csv')]).toEqual([['in.csv'], GARBLED]);
});

it('is where the preview of a conversion points', () => {
  const box = sandbox({ 'in.csv': GARBLED, 'good.csv': MENDED });
  expect(box.run(['convert', 'in.csv', '--preview']).stderr).toContain('mojimori repair');
  expect(box.run(['convert', 'good.csv', '--preview']).stderr).not.toContain('repair');
});

it('says what to do with sound UTF-8 that has no BOM', () => {
  const box = sandbox({ 'good.csv': MENDED, 'bom.csv': `\ufeff${MENDED}` });
  expect(box.run(['repair', 'good.csv', '--preview']).stderr).toContain('--output-encoding utf-8-bom');
  expect(box.run(['repair', 'bom.csv', '--preview']).stderr).not.toContain('Excel');
});
