/** `npm run tables`: rebuilds the encodings' tables. */
import { writeFileSync } from 'node:fs';
import { generateFiles, TABLES_FOLDER } from './files';

for (const [name, text] of generateFiles()) {
  writeFileSync(new URL(name, TABLES_FOLDER), text);
  console.log(`${name}: ${text.length} bytes`);
}
