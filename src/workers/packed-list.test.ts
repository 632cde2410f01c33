import { expect, test } from 'vitest';
import { pack, unpack } from './packed-list';

test.each([0, 1, 2000, 4001])(
  '%i items come back in order, after other lists have passed',
  async (length) => {
    const list = Array.from({ length }, (_, index) => ({ index, text: '𠮷\ud800' }));
    const sent = structuredClone(await pack(list));
    await pack(['another']);
    const received = await unpack(sent);
    expect(received).not.toBe(list);
    expect(received).toEqual(list);
    expect(await unpack(structuredClone(sent))).toBe(received);
  },
);
