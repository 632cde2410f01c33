import { expect, test } from 'vitest';
import { SpoolFiles } from './spool-writer';

test('names collide across reservations, in any case', async () => {
  const files = new SpoolFiles('1.a');
  await files.reserve(['a_001.csv', 'b.csv']);
  await expect(files.reserve(['A_001.csv'])).rejects.toThrow('outputs-collide');
});
