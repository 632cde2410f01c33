/** Just enough XML to prepare a package for SheetJS. */
import { CFB, parse_zip, type ParsingOptions, type WorkBook } from 'xlsx';
import { referenced } from './xml-references';

/**
 * A part's text in the one spelling that the patterns here and in SheetJS expect: no comment, no CDATA, no
 * reference beyond ASCII (SheetJS cuts those to 16 bits), and LF for raw line ends, as XML reads them.
 * Throws for bytes that are not valid text.
 */
export function xmlText(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true })
    .decode(bytes)
    .replace(/\r\n?/g, '\n')
    .replace(/<!--.*?(?:-->|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)/gs, (_, data: string = '') =>
      data.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;'),
    )
    .replace(/&#(x[\da-fA-F]+|\d+);/g, (whole, digits: string) =>
      referenced(digits) < 0x80 ? whole : String.fromCodePoint(referenced(digits)),
    );
}

/** A tag's attributes by their names without prefix, still escaped. The first of a name wins. */
export function attributesOf(tag: string): Partial<Record<string, string>> {
  const attributes: Record<string, string> = {};
  for (const [, name, double, single] of tag.matchAll(
    /\s(?:[\w.-]+:)?([\w.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g,
  ))
    attributes[name] ??= double ?? single;
  return attributes;
}

/** The attributes of each element of this name. */
export function* elementsOf(xml: string, name: string): Generator<ReturnType<typeof attributesOf>> {
  for (const [tag] of xml.matchAll(new RegExp(`<${name}(?=[\\s/>])(?:[^<>"]|"[^<"]*")*>`, 'g')))
    yield attributesOf(tag);
}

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
