/** `npm run tables`: rebuilds the encodings' tables. It needs python3 and ICU's uconv. */
import { writeFileSync } from 'node:fs';
import { generateFiles, SOURCES, TABLES_FOLDER } from './files';

for (const [name, text] of generateFiles(Object.values(SOURCES).flatMap((define) => define()))) {
  writeFileSync(new URL(name, TABLES_FOLDER), text);
  console.log(`${name}: ${text.length} bytes`);
}
