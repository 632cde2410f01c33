import type { EncodingInfo } from '../../codecs/codec';
import type { Edit } from '../../text/edits';
import { readHead, type Source } from '../../io';
import { unitsToString } from '../../text/strings';
import type { FormatName } from '../file-kind';
import type { Dialect } from './tokenizer';

type Span = [start: number, end: number];

const DECLARATION_BYTES = 1 << 16;
const XML_DECLARATION = /^\s*<\?xml\s+version\s*=\s*(["']).*?\1(?:\s+encoding\s*=\s*(["'])(.*?)\2)?/d;
const TAG_BODY = String.raw`(?=[\s/>])(?:"[^"]*"|'[^']*'|[^"'>])*>`;
const ATTRIBUTE = /([^\s=/>]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*?)(?=\/?>|\s))/dg;

/** The same length of text, with comments and scripts blanked so that a tag inside them is not seen. */
function withoutInertText(head: string): string {
  return head.replace(/<!--.*?(?:-->|$)|<(script|style|textarea)\b.*?(?:<\/\1|$)/gis, (inert) =>
    ' '.repeat(inert.length),
  );
}

function* metaCharsets(html: string): Generator<Span> {
  for (const tag of html.matchAll(new RegExp(`<meta${TAG_BODY}`, 'gi'))) {
    const isContentType = /http-equiv\s*=\s*["']?content-type/i.test(tag[0]);
    for (const attribute of tag[0].matchAll(ATTRIBUTE)) {
      const [start, end] = attribute.indices!.slice(2).find(Boolean)!;
      const name = attribute[1].toLowerCase();
      const pattern =
        name === 'charset'
          ? /^\s*(\S*)/d
          : name === 'content' && isContentType && /charset\s*=\s*["']?([^\s;"']*)/di;
      const span = pattern && pattern.exec(tag[0].slice(start, end))?.indices?.[1];
      if (span) yield [tag.index + start + span[0], tag.index + start + span[1]];
    }
  }
}

/** Where the start of a document names its charset. XML can hold XHTML, and HTML an XML declaration. */
function charsetSpans(head: string, dialect: Dialect): { xml: Span | undefined; meta: Span[] } {
  const visible = withoutInertText(head);
  const isHtml = dialect === 'html' || /<html[\s>]/.test(visible);
  return { xml: XML_DECLARATION.exec(head)?.indices?.[3], meta: isHtml ? [...metaCharsets(visible)] : [] };
}

/** The charset that an HTML or XML file declares, as it is written there. */
export async function declaredEncoding(source: Source, format: FormatName): Promise<string | undefined> {
  if (format !== 'html' && format !== 'xml') return undefined;
  // A declaration is ASCII, so any reading that keeps ASCII finds it.
  const head = unitsToString(Uint16Array.from(await readHead(source, DECLARATION_BYTES)));
  const { xml, meta } = charsetSpans(head, format);
  const span = format === 'xml' ? (xml ?? meta[0]) : (meta[0] ?? xml);
  return span && head.slice(...span);
}

/** The edits, in order, that make a document declare `output`. A BOM is declaration enough. */
export function declarationEdits(
  head: string,
  dialect: Dialect,
  output: EncodingInfo,
  hasBom: boolean,
): Edit[] {
  // XML has one name for both byte orders when a BOM tells them apart.
  const name = hasBom ? output.mimeName.replace(/[LB]E$/, '') : output.mimeName;
  const edit = ([start, end]: Span, after: string): Edit => ({
    start,
    end,
    after,
    kind: 'builtin',
    reason: 'charset declaration',
  });
  const { xml, meta } = charsetSpans(head, dialect);
  const edits = [...(xml ? [xml] : []), ...meta]
    .filter((span) => head.slice(...span).toLowerCase() !== name.toLowerCase())
    .map((span) => edit(span, name));
  if (hasBom || head === '') return edits;

  if (dialect === 'xml' && !xml && name !== 'UTF-8') {
    const at = XML_DECLARATION.exec(head)?.[0].length;
    const added = at === undefined ? `<?xml version="1.0" encoding="${name}"?>` : ` encoding="${name}"`;
    return [edit([at ?? 0, at ?? 0], added), ...edits];
  }
  if (dialect === 'html' && meta.length === 0) {
    const visible = withoutInertText(head);
    const anchor = ['head', 'html', '!doctype', '\\?xml']
      .map((tag) => new RegExp(`<${tag}${TAG_BODY}`, 'i').exec(visible))
      .find(Boolean);
    const at = anchor ? anchor.index + anchor[0].length : 0;
    return [...edits, edit([at, at], `<meta charset="${name}">`)];
  }
  return edits;
}
