import { CFB, parse_zip, type ParsingOptions, type WorkBook } from 'xlsx';

declare module 'xlsx' {
  /** SheetJS exports it, and its types leave it out. */
  export function parse_zip(container: object, options: ParsingOptions): WorkBook;
}

interface Container {
  cfb_new(): object;
  cfb_add(container: object, path: string, content: Uint8Array, options: { unsafe: boolean }): void;
}

/** Lets SheetJS read a package of these files, so that it sees only what was checked and prepared. */
export function readPackage(files: Record<string, string | Uint8Array>, options: ParsingOptions): WorkBook {
  const utils = (CFB as { utils: Container }).utils;
  const container = utils.cfb_new();
  for (const [path, part] of Object.entries(files))
    utils.cfb_add(container, path, typeof part === 'string' ? new TextEncoder().encode(part) : part, {
      unsafe: true,
    });
  const settings = { dense: true, cellNF: true, cellFormula: false, cellHTML: false, ...options };
  return parse_zip(container, settings);
}
