/** `npm run banks`: rebuilds the lists of banks and of holidays, after their packages have been updated. */
import { writeFileSync } from 'node:fs';
import { generateFiles, ZENGIN_FOLDER } from './files';

for (const [name, text] of generateFiles()) {
  writeFileSync(new URL(name, ZENGIN_FOLDER), text);
  console.log(`${name}: ${Buffer.byteLength(text)} bytes`);
}
