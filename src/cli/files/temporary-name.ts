/** Such a file is created with `wx`, so its name need not be secret, and `node:crypto` is slow to load. */
function randomWord(): string {
  return Math.random().toString(36).slice(2, 10);
}

let prefix = `.mojimori-${randomWord()}-`;

/** `tmp` is an unfinished file, and `old` one that is being replaced. */
export function temporaryName(extension: 'tmp' | 'old' = 'tmp'): string {
  return `${prefix}${randomWord()}.${extension}`;
}

/** How the temporary names of this thread start, and those of the threads and processes that it starts. */
export function temporaryPrefix(): string {
  return prefix;
}

/** Takes a prefix from the thread that started this one, so that it can tidy up after a crash. */
export function setTemporaryPrefix(given: string): void {
  prefix = given;
}
