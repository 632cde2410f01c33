import { expect, it } from 'vitest';
import { utils, write } from 'xlsx';
import { bytesSource } from '../io';
import { otherFormsOf } from '../rules/builtin/other-forms';
import { surveyGaiji } from './gaiji-survey';

it('counts each gaiji, with the values that it is in', async () => {
  const csv = `氏名,住所\n\ue001西,\n\ue000田,${'あ'.repeat(30)}\ue000町\n\ue000田,\n`;
  expect(await surveyGaiji(bytesSource('a.csv', Buffer.from(csv)), { inputEncoding: 'utf-8' }, {})).toEqual([
    { gaiji: '\ue000', count: 3, values: ['\ue000田', `…${'あ'.repeat(10)}\ue000町`] },
    { gaiji: '\ue001', count: 1, values: ['\ue001西'] },
  ]);
});

it('sees a gaiji that markup has as a reference', async () => {
  const source = bytesSource('a.xml', Buffer.from('<a>&#xE000;&#57344;&#x41;</a>'));
  expect(await surveyGaiji(source, { inputEncoding: 'utf-8' }, {})).toMatchObject([
    { gaiji: '\ue000', count: 2 },
  ]);
});

it('looks at the sheets that will be written', async () => {
  const book = utils.book_new(utils.aoa_to_sheet([['山田']]));
  utils.book_append_sheet(book, utils.aoa_to_sheet([['\ue000田']]));
  const source = bytesSource('a.xlsx', write(book, { type: 'buffer' }));
  expect(await surveyGaiji(source, {}, {})).toEqual([]);
  expect(await surveyGaiji(source, { allSheets: true }, {})).toHaveLength(1);
});

it.each(['吉𠮷', '高髙', '崎﨑', '辺邉', '辺邊', '神\ufa19', '徳德', '斎齋'])(
  'offers other forms: %s',
  async (pair) => {
    const [ordinary, rare] = pair;
    expect(await otherFormsOf(ordinary)).toContain(rare);
  },
);
