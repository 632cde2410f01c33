import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { readHead } from '../engine/io';
import { fileSource } from './file-source';

const bytes = randomBytes(3_000_000);

test.each([0, 70_000, bytes.length])(
  'a file is read whole though its stream stalls after %i bytes',
  async (given) => {
    const file = new File([bytes], 'a.txt');
    file.stream = () =>
      new ReadableStream({
        type: 'bytes',
        start: (controller) =>
          void (given > 0 && controller.enqueue(new Uint8Array(bytes.subarray(0, given)))),
      });
    expect(bytes.equals(await readHead(fileSource(file)))).toBe(true);
  },
);
