import { expect, test } from 'vitest';
import { bytesSource } from '../../engine/io';
import { DEFAULT_OPTIONS } from '../../engine/options';
import { scanJob } from './scan';

function scan(text, options = {}) {
  const source = bytesSource('a.csv', new TextEncoder().encode(text));
  return scanJob({ source, options: { ...DEFAULT_OPTIONS, inputEncoding: 'utf-8', ...options }, rules: [] });
}

/** 日 and ョ end in the bytes that begin 髙 and ①. ～ and ≒ have codes of JIS X 0208, and U+E000 is a gaiji. */
const PLAIN = '日本,ショウ,ｱ日ｲ,9時～17時,≒,\ue000\r\n';

test.each([{}, { quote: 'all' }, { clean: ['trim'] }])(
  'a scan names what only Windows has, wherever it is, with %o',
  async (options) => {
    expect((await scan(PLAIN.repeat(9000), options)).beyondJis).toEqual([]);
    const text = `${PLAIN.repeat(9000)}日髙,ョ①\r\n${PLAIN.repeat(9000)}髙,ｱ﨑`;
    expect((await scan(text, options)).beyondJis).toEqual(['髙', '①', '﨑']);
  },
);

test('it does so for a file that would be refused, and for no other encoding', async () => {
  const { beyondJis, reports } = await scan('髙,😀\n', { strict: true });
  expect([beyondJis, reports[0].counts.fallback]).toEqual([['髙'], 1]);
  expect((await scan('髙,け\n', { outputEncoding: 'utf-8' })).beyondJis).toEqual([]);
});
