/** Which parts of a header's line become encoded words. A mail server finds no address inside one. */

export interface Span {
  start: number;
  end: number;
  /** What the words are to say. */
  text: string;
  /** A display name or a group's name. */
  isName: boolean;
}

export const ADDRESS_HEADER =
  /^(?:(?:resent-)?(?:from|sender|to|cc|bcc)|(?:reply|mail-followup|disposition-notification)-to):/i;
export const ENDS_IN_ADDRESS = /<[^<>\s@]+@[^<>\s@]+>,?[ \t]*$/;

const NEEDS_ENCODING = /[^\t -~]|=\?/;
const QUOTED = String.raw`"((?:\\.|[^"\\])*)"`;
/** RFC 5322's address in brackets, comment, or all that lies between such signs. */
const ADDRESS_PART = new RegExp(String.raw`<[^<>]*>|\((?:\\.|[^()\\])*\)|(?:${QUOTED}|[^,;:<>()])+`, 'g');

function unescaped(text: string): string {
  return text.replace(/\\(.)/g, '$1');
}

/** Free text: from a word that needs it to the last such word before an address. `text` starts at `offset`. */
export function wordSpans(text: string, offset: number): Span[] {
  const ranges: [number, number][] = [];
  let isOpen = false;
  for (const { 0: word, index } of text.matchAll(/(?:^[ \t]*)?[^ \t]+/g)) {
    if (NEEDS_ENCODING.test(word)) {
      ranges.push([isOpen ? ranges.pop()![0] : index, index + word.length]);
      isOpen = true;
    } else if (word.includes('@')) isOpen = false;
  }
  return ranges.map(([start, end]) => ({
    start: offset + start,
    end: offset + end,
    text: text.slice(start, end),
    isName: false,
  }));
}

/** A list of addresses: each name, without its quotes, and the inside of each comment. */
export function addressSpans(list: string, offset: number): Span[] {
  return [...list.matchAll(ADDRESS_PART)].flatMap(({ 0: part, index }): Span[] => {
    if (part.startsWith('<') || !NEEDS_ENCODING.test(part)) return [];
    const [start, end] = [offset + index, offset + index + part.length];
    if (part.startsWith('('))
      return [{ start: start + 1, end: end - 1, text: unescaped(part.slice(1, -1)), isName: false }];
    const lead = part.search(/[^ \t]/);
    const name = part.slice(lead).replace(/(?<![ \t])[ \t]+$/, '');
    // Before an address in brackets, 山田@営業部 is a name. Anywhere else it is the address.
    const isBare =
      name.replace(new RegExp(QUOTED, 'g'), '').includes('@') && list[index + part.length] !== '<';
    if (isBare) return /[ \t]/.test(name) ? wordSpans(name, start + lead) : [];
    const text = name.replace(new RegExp(QUOTED, 'g'), (_, inside: string) => unescaped(inside));
    return [{ start: start + lead, end: start + lead + name.length, text, isName: true }];
  });
}
