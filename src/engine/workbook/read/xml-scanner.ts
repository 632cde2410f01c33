import { unescapeXml } from './xml-references';
import { xmlDecoder } from './xml-decoder';

const RETURN = 0x0d;
const SPACE = 0x20;
const BANG = 0x21;
const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const COLON = 0x3a;
const LESS = 0x3c;
const EQUALS = 0x3d;
const GREATER = 0x3e;
const QUESTION = 0x3f;
/** A tag or a text is held until it ends. A cell has 32,767 characters at most. */
const MAX_TOKEN_UNITS = 1 << 26;
const MAX_DEPTH = 256;
const INCOMPLETE = -1;

function malformed(): Error {
  return new Error('The XML is not well formed.');
}

function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/**
 * Reads XML from chunks of bytes, a tag at a time, and throws where it is not well formed. Names lose their
 * prefixes, since libraries choose them freely and strict OOXML has namespaces of its own.
 */
export class XmlScanner {
  /** Of the tag that `next` reached. An empty element gives an opening and a closing tag. */
  name = '';
  opens = false;
  /** The elements around that tag, outermost first. */
  readonly parents: string[] = [];

  private decode: ReturnType<typeof xmlDecoder> | undefined;
  private xml = '';
  private at = 0;
  private waiting: string[] = [];
  private waitingUnits = 0;
  private isEmptyElement = false;
  private rootIsClosed = false;
  /** The text before the tag: what came before a comment or CDATA, and where the rest lies. */
  private earlierText = '';
  private textStart = 0;
  private textEnd = 0;
  /** For each attribute, where its name and its value start and end. */
  private readonly bounds: number[] = [];
  private boundCount = 0;

  /** Takes the next chunk, or without one the end. Call `next` until it is false before the one after. */
  write(bytes?: Uint8Array): void {
    const text = (this.decode ??= xmlDecoder(bytes))(bytes);
    this.waiting.push(text);
    this.waitingUnits += text.length;
    const unread = this.xml.length - this.at;
    if (unread + this.earlierText.length > MAX_TOKEN_UNITS) throw malformed();
    // An unfinished token is scanned again from its start, so a long one waits until it has doubled.
    if (bytes && this.waitingUnits < unread) return;
    this.xml = [this.xml.slice(this.at), ...this.waiting].join('');
    [this.at, this.waiting, this.waitingUnits] = [0, [], 0];
  }

  /** Throws unless the document was whole. */
  end(): void {
    if (!this.rootIsClosed) throw malformed();
  }

  /** Moves to the next tag. False when the chunks so far hold no more. */
  next(): boolean {
    if (this.opens) {
      this.opens = false;
      if (this.isEmptyElement) {
        this.earlierText = '';
        this.textStart = this.textEnd;
        this.rootIsClosed = this.parents.length === 0;
        return true;
      }
      if (this.parents.push(this.name) > MAX_DEPTH) throw malformed();
    }
    // Text that was gathered while the last tag was still to come is kept.
    if (this.textEnd !== INCOMPLETE) this.earlierText = '';
    this.textEnd = INCOMPLETE;
    const { xml } = this;
    for (;;) {
      const { at } = this;
      const start = at < xml.length && xml.charCodeAt(at) === LESS ? at : xml.indexOf('<', at);
      if (start < 0 || start + 1 >= xml.length) return false;
      const mark = xml.charCodeAt(start + 1);
      const isAside = mark === BANG || mark === QUESTION;
      const end = isAside ? this.aside(start) : this.tag(start, mark === SLASH);
      if (end === INCOMPLETE) return false;
      this.at = end;
      if (isAside) continue;
      this.textStart = at;
      this.textEnd = start;
      return true;
    }
  }

  /**
   * A short cut past whole elements in their usual spelling: passes what a sticky pattern matches right
   * after the tag that `next` reached. Where it does not match, `next` reads them as it reads anything.
   */
  match(pattern: RegExp): RegExpExecArray | null {
    if (this.opens && this.isEmptyElement) return null;
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.xml);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Of the tag, with its colon. Empty if it has none, or an unusual one. */
  prefix(): string {
    return /^<\/?(\w+:)/.exec(this.xml.slice(this.textEnd, this.at))?.[1] ?? '';
  }

  /** The text between the tag before and this one. */
  text(): string {
    return this.earlierText + this.textBetween(this.textStart, this.textEnd);
  }

  /** Of an opening tag. Prefixes can give it several of one name, of which `skip` are passed. */
  attribute(name: string, skip = 0): string | undefined {
    const { xml, bounds } = this;
    for (let i = 0; i < this.boundCount; i += 4) {
      const start = bounds[i];
      if (bounds[i + 1] - start !== name.length || xml.charCodeAt(start) !== name.charCodeAt(0)) continue;
      if ((name.length === 1 || xml.startsWith(name, start)) && skip-- === 0)
        return this.textBetween(bounds[i + 2], bounds[i + 3]);
    }
    return undefined;
  }

  /** An attribute of XML Schema's boolean type. */
  flag(name: string): boolean {
    const value = this.attribute(name);
    return value !== undefined && /^\s*(1|true|on)\s*$/i.test(value);
  }

  private textBetween(start: number, end: number): string {
    const { xml } = this;
    for (let at = start; at < end; at++) {
      const unit = xml.charCodeAt(at);
      if (unit === AMPERSAND || unit === RETURN) return unescapeXml(withLineFeeds(xml.slice(start, end)));
    }
    return xml.slice(start, end);
  }

  /** Passes a comment, CDATA or a declaration, and gives its end. */
  private aside(start: number): number {
    const { xml } = this;
    const isData = xml.startsWith('<![CDATA[', start);
    const isComment = xml.startsWith('<!--', start);
    const closer = isData ? ']]>' : isComment ? '-->' : xml[start + 1] === '?' ? '?>' : '>';
    const end = xml.indexOf(closer, start + (isComment ? 4 : 2));
    if (end < 0) return INCOMPLETE;
    // A document type could define entities, which are not read.
    if (closer === '>' && !/^<!DOCTYPE[^[]*$/.test(xml.slice(start, end))) throw malformed();
    this.earlierText += this.textBetween(this.at, start);
    if (isData) this.earlierText += withLineFeeds(xml.slice(start + '<![CDATA['.length, end));
    return end + closer.length;
  }

  /** Reads a tag, and gives its end. */
  private tag(start: number, closes: boolean): number {
    const { xml, bounds } = this;
    const { length } = xml;
    let at = start + (closes ? 2 : 1);
    let nameStart = at;
    let unit: number;
    for (; ; at++) {
      if (at >= length) return INCOMPLETE;
      unit = xml.charCodeAt(at);
      if (unit > GREATER) continue;
      if (unit === GREATER || unit <= SPACE || unit === SLASH) break;
      if (unit === COLON) nameStart = at + 1;
      else if (unit === LESS) throw malformed();
    }
    const name = at - nameStart === 1 ? xml[nameStart] : xml.slice(nameStart, at);

    let count = 0;
    // Where the name of the attribute that is being read starts and ends, or 0.
    let from = 0;
    let to = 0;
    while (unit !== GREATER) {
      if (unit === QUOTE || unit === APOSTROPHE) {
        const quote = unit;
        const valueStart = at + 1;
        do {
          if (++at >= length) return INCOMPLETE;
          unit = xml.charCodeAt(at);
        } while (unit !== quote);
        if (from === 0) throw malformed();
        bounds[count++] = from;
        bounds[count++] = to;
        bounds[count++] = valueStart;
        bounds[count++] = at;
        from = 0;
      } else if (unit === LESS) throw malformed();
      else if (unit === COLON) from = at + 1;
      else if (unit > SPACE && unit !== EQUALS && unit !== SLASH) {
        if (from === 0) from = at;
        to = at + 1;
      }
      if (++at >= length) return INCOMPLETE;
      unit = xml.charCodeAt(at);
    }
    if (from !== 0 || name === '' || this.rootIsClosed) throw malformed();
    if (closes) {
      if (this.parents.pop() !== name) throw malformed();
      this.rootIsClosed = this.parents.length === 0;
    }
    this.name = name;
    this.opens = !closes;
    this.isEmptyElement = xml.charCodeAt(at - 1) === SLASH;
    this.boundCount = count;
    return at + 1;
  }
}
