export type Dialect = 'html' | 'xml';

/**
 * `text` and `attribute` (its value) understand references, and so does `bare-attribute`, which has no
 * quotes. `cdata` is data that does not. `opaque` is a comment, script, style sheet, declaration or the
 * names inside a tag. `syntax` is the ASCII punctuation between them.
 */
export type Region = 'text' | 'attribute' | 'bare-attribute' | 'cdata' | 'opaque' | 'syntax';

interface Mode {
  region: Region;
  /** Finds where the region ends. What it matches is syntax. */
  until: RegExp;
  next(match: string): Mode;
}

/** Longer than anything that `until` must see to decide. */
const LOOKAHEAD_UNITS = 16;
const RAW_TEXT_ELEMENTS = ['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes'];
const ESCAPABLE_TEXT_ELEMENTS = ['title', 'textarea'];

/** Tells the regions of HTML or XML apart, in a stream. It builds no tree and rejects nothing. */
export class MarkupTokenizer {
  private mode: Mode;
  private waiting = '';
  /** The start of the tag that is being read, which is enough to know its name. */
  private tagStart = '';

  /** `more` says that the next call goes on with the same region. */
  constructor(
    private readonly dialect: Dialect,
    private readonly emit: (region: Region, text: string, more: boolean) => void,
  ) {
    this.mode = this.content();
  }

  write(text: string, last = false): void {
    const all = this.waiting + text;
    const settled = last ? all.length : all.length - LOOKAHEAD_UNITS;
    let start = 0;
    for (;;) {
      const { until } = this.mode;
      until.lastIndex = start;
      const match = until.exec(all);
      if (!match || match.index > settled) break;
      this.emitRegion(all.slice(start, match.index), false);
      if (match[0] !== '') this.emit('syntax', match[0], false);
      start = match.index + match[0].length;
      this.mode = this.mode.next(match[0]);
    }
    const end = Math.max(start, settled);
    this.emitRegion(all.slice(start, end), !last);
    this.waiting = all.slice(end);
  }

  private emitRegion(text: string, more: boolean): void {
    if (this.tagStart.length < LOOKAHEAD_UNITS) this.tagStart += text.slice(0, LOOKAHEAD_UNITS);
    this.emit(this.mode.region, text, more);
  }

  private content(): Mode {
    const until =
      this.dialect === 'html' ? /<!--(?:-?>)?|<[!?]|<\/?(?=[a-z])/gi : /<!--|<!\[CDATA\[|<[!?/]?/g;
    return { region: 'text', until, next: (opening) => this.open(opening) };
  }

  private open(opening: string): Mode {
    const isHtml = this.dialect === 'html';
    const closedBy = (region: Region, until: RegExp): Mode => ({ region, until, next: () => this.content() });
    if (opening.endsWith('>')) return this.content();
    if (opening === '<!--') return closedBy('opaque', isHtml ? /--!?>/g : /-->/g);
    if (opening === '<![CDATA[') return closedBy('cdata', /\]\]>/g);
    if (opening === '<?') return closedBy('opaque', isHtml ? />/g : /\?>/g);
    if (opening === '<!') return isHtml ? closedBy('opaque', />/g) : this.declaration();
    this.tagStart = opening === '</' ? '/' : '';
    return this.tag();
  }

  /** An XML `<!DOCTYPE` or a declaration inside it. The internal subset after `[` reads like content. */
  private declaration(): Mode {
    const next = (end: string): Mode =>
      end === '>' || end === '['
        ? this.content()
        : { region: 'opaque', until: new RegExp(end, 'g'), next: () => this.declaration() };
    return { region: 'opaque', until: /["'>[]/g, next };
  }

  private tag(): Mode {
    return {
      region: 'opaque',
      until: /[=>]/g,
      next: (end) => (end === '=' ? this.beforeValue() : this.afterTag()),
    };
  }

  private beforeValue(): Mode {
    const next = (quote: string): Mode => ({
      region: quote === '' ? 'bare-attribute' : 'attribute',
      until: quote === '' ? /(?=[\t\n\f\r >])/g : new RegExp(quote, 'g'),
      next: () => this.tag(),
    });
    return { region: 'syntax', until: /["']|(?=[^\t\n\f\r ])/g, next };
  }

  private afterTag(): Mode {
    const name = this.dialect === 'html' ? /^[^\t\n\f\r /]*/.exec(this.tagStart)![0].toLowerCase() : '';
    const region = RAW_TEXT_ELEMENTS.includes(name)
      ? 'opaque'
      : ESCAPABLE_TEXT_ELEMENTS.includes(name) && 'text';
    if (!region) return this.content();
    return {
      region,
      until: new RegExp(`</(?=${name}[\\t\\n\\f\\r />])`, 'gi'),
      next: (opening) => this.open(opening),
    };
  }
}
