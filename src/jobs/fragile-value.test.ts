import { expect, it } from 'vitest';
import { bytesSource } from '../engine/io';
import { firstFragileValue } from './fragile-value';

it.each([
  ['a,0,0.5,10,03-1234-5678,12345678901\n', undefined],
  ['a,b\n"x,007","007"\n', '007'],
  ['a,490123456789', '490123456789'],
])('finds in %j what Excel would damage', async (text, value) => {
  expect(await firstFragileValue(bytesSource('a.csv', Buffer.from(text)), 'utf-8', ',')).toBe(value);
});
