import { Tokenizer } from 'htmlparser2';

export type Attributes = Partial<Record<string, string>>;

/** Names come in lower case. In XML they come without their prefix, and an empty element is closed too. */
export interface MarkupEvents {
  open(name: string, attributes: Attributes): void;
  close(name: string): void;
  text(text: string): void;
}

/** Tags as they are written. A parser's tree would end a table at the first `</font>` that is out of place. */
export function readMarkup(markup: string, dialect: 'html' | 'xml', events: MarkupEvents): void {
  const xmlMode = dialect === 'xml';
  const source = markup.replace(/\r\n?/g, '\n');
  const nameAt = (start: number, end: number): string => {
    const name = source.slice(start, end).toLowerCase();
    return xmlMode ? name.slice(name.indexOf(':') + 1) : name;
  };
  const ignore = (): void => {};
  let [tag, attribute, value] = ['', '', ''];
  let attributes: Attributes = {};
  const tokenizer = new Tokenizer(
    { xmlMode },
    {
      onopentagname(start, end) {
        tag = nameAt(start, end);
        attributes = {};
      },
      onattribname: (start, end) => ([attribute, value] = [nameAt(start, end), '']),
      onattribdata: (start, end) => (value += source.slice(start, end)),
      onattribentity: (codePoint) => (value += String.fromCodePoint(codePoint)),
      onattribend: () => (attributes[attribute] ??= value),
      onopentagend: () => events.open(tag, attributes),
      onselfclosingtag() {
        events.open(tag, attributes);
        if (xmlMode) events.close(tag);
      },
      onclosetag: (start, end) => events.close(nameAt(start, end)),
      ontext: (start, end) => events.text(source.slice(start, end)),
      ontextentity: (codePoint) => events.text(String.fromCodePoint(codePoint)),
      oncdata: (start, end, closing) => events.text(source.slice(start, end - closing)),
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(source);
  tokenizer.end();
}
