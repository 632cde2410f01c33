import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { readHead } from '../engine/io';
import { fileSource } from './file-source';

const bytes = randomBytes(3_000_000);

test.each([0, 70_000, 300_000, bytes.length])(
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

test.each([0, 100, 1 << 21, 2_500_000])('a file that grew from %i bytes is refused', async (size) => {
  // As Firefox does: `size` and slices keep to the old length, and a whole read does not.
  const [file, grown] = [new File([bytes.subarray(0, size)], 'a.txt'), new Blob([bytes])];
  Object.assign(file, { stream: () => grown.stream(), arrayBuffer: () => grown.arrayBuffer() });
  await expect(readHead(fileSource(file))).rejects.toMatchObject({ problem: { code: 'input-changed' } });
});
