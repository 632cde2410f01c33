import type { GaijiPairs } from './text/gaiji-codes';
import type { HandEdit, TableSpec } from './text/table-spec';

export const FALLBACKS = ['[U+XXXX]', '?', '〓', 'Drop', '&#xXXXX;'] as const;
export const FORMATS = ['auto', 'text', 'csv', 'html', 'xml', 'zengin'] as const;
export const NEWLINES = ['keep', 'crlf', 'lf'] as const;
/** What `repertoire` takes beside the names of encodings. */
export const NAMED_REPERTOIRES = ['e-tax', 'e-tax-csv', 'jis-x-0208-1983'] as const;
export const QUOTING = ['keep', 'minimal', 'all'] as const;
export const CELL_NEWLINES = ['same', 'keep', 'lf', 'crlf', 'space'] as const;
export const OUTPUT_FORMATS = ['text', 'xlsx'] as const;
export const EBCDIC_NEWLINES = ['0x25', '0x15'] as const;
export const ON_INVALID = ['stop', 'mark'] as const;
export const CELL_MODES = ['displayed', 'raw'] as const;
/** In an order that works well when several are ticked. */
export const CLEANUP_STEPS = [
  'strip-controls',
  'nfc',
  'nfkc',
  'widen-kana',
  'hiragana',
  'katakana',
  'large-kana',
  'narrow-kana',
  'strip-accents',
  'upper',
  'lower',
  'narrow-ascii',
  'collapse-spaces',
  'trim',
  'widen-ascii',
] as const;

/** The parts of the built-in dictionary, each of which can be switched off. Profiles store these names. */
export const BUILTIN_CATEGORIES = [
  'twins',
  'composition',
  'selectors',
  'radicals',
  'compatibility',
  'invisible',
  'punctuation',
  'symbols',
  'accents',
  'kana',
  'variants',
] as const;

export type BuiltinCategory = (typeof BUILTIN_CATEGORIES)[number];

/** Everything that decides a conversion's result, apart from the user's rules. */
export interface ConvertOptions {
  /** An encoding's name or alias, or `auto`. */
  inputEncoding: string;
  outputEncoding: string;
  fallback: (typeof FALLBACKS)[number];
  /** If not empty, it is written in place of `fallback`. */
  fallbackText: string;
  /** Hex digits. If not empty, these bytes are written in place of `fallback`. */
  fallbackBytes: string;
  /** If not empty, a character is written in this encoding where that holds it. */
  fallbackEncoding: string;
  /** Limits the output to what this encoding holds. With `repertoireCharacters`, it only names their file. */
  repertoire: string;
  /** If not empty, limits the output to these characters. */
  repertoireCharacters: string;
  /** The name or path of the sender's gaiji table. The host reads it, and gives it as `gaijiTable`. */
  gaiji: string;
  /** The same for the receiver's, and `outputGaijiTable`. */
  outputGaiji: string;
  /** `auto` goes by the file's extension. */
  format: (typeof FORMATS)[number];
  /** One character, `tab`, or empty to detect it. */
  delimiter: string;
  /** False reads the quotes of a CSV input as text. */
  quotes: boolean;
  newline: (typeof NEWLINES)[number];
  /** The byte that stands for LF in EBCDIC. */
  ebcdicNewline: (typeof EBCDIC_NEWLINES)[number];
  /** False omits the BOM of an output encoding that has one. */
  bom: boolean;
  onInvalid: (typeof ON_INVALID)[number];
  /** Whether the built-in dictionary applies. */
  builtin: boolean;
  /** Its categories that do not. */
  builtinOff: readonly BuiltinCategory[];
  /** The dictionary writes symbols with full-width letters and digits: ① as （１）. */
  wideSymbols: boolean;
  /** Fail if any character needs the fallback. */
  strict: boolean;
  /** Read the output back, undo the log, and compare with the input. */
  verify: boolean;
  /** They run in this order. */
  clean: readonly (typeof CLEANUP_STEPS)[number][];
  /** The CSV columns that clean-up steps and rules touch, as in `2,4-6,住所`. Empty means all. */
  fields: string;
  /** Byte limits of CSV columns, as in `2=20,住所=60`. */
  maxBytes: string;
  /** Write records with fields of these byte widths, as in `6,2`. */
  fixedWidth: string;
  /** Read records with fields of these byte widths. */
  fromFixedWidth: string;
  /** In HTML and XML, write what the output lacks as `&#x…;`. */
  references: boolean;
  /** In HTML and XML, turn references into the characters that they stand for. */
  decodeEntities: boolean;
  /** A workbook's sheet, or empty for the first visible one. */
  sheet: string;
  allSheets: boolean;
  cells: (typeof CELL_MODES)[number];
  skipHidden: boolean;
  fillMerged: boolean;
  /** With a destination's columns, confirms that hidden rows are to be written. */
  keepHidden: boolean;
  /** A destination's name or path. The host reads it, and gives what it says as other options and `table`. */
  destination: string;
  /** For a destination's columns by name: the input's columns that fill them, as in `姓+名`. */
  map: Readonly<Record<string, string>>;
  /** Their `Value`. */
  set: Readonly<Record<string, string>>;
  /** `auto`, `none`, or the header's line. */
  headerRow: string;
  /** The lines on which the rows to leave out start, as in `5,12-14`. */
  skipLines: string;
  /** The columns that identify a row in the list of changed rows. */
  key: string;
  /** One character, `tab`, or empty for the input's. */
  outputDelimiter: string;
  quote: (typeof QUOTING)[number];
  cellNewline: (typeof CELL_NEWLINES)[number];
  outputFormat: (typeof OUTPUT_FORMATS)[number];

  // These have no flag, control or profile key.
  table: TableSpec | null;
  gaijiTable: GaijiPairs | null;
  outputGaijiTable: GaijiPairs | null;
  edits: readonly HandEdit[];
  /** Whether any layer of options chose a fallback. If none did, a destination's columns take none. */
  fallbackChosen: boolean;
}

export const DEFAULT_OPTIONS: Readonly<ConvertOptions> = {
  inputEncoding: 'auto',
  outputEncoding: 'cp932',
  fallback: '[U+XXXX]',
  fallbackText: '',
  fallbackBytes: '',
  fallbackEncoding: '',
  repertoire: '',
  repertoireCharacters: '',
  gaiji: '',
  outputGaiji: '',
  format: 'auto',
  delimiter: '',
  quotes: true,
  newline: 'keep',
  ebcdicNewline: '0x25',
  bom: true,
  onInvalid: 'stop',
  builtin: true,
  builtinOff: [],
  wideSymbols: false,
  strict: false,
  verify: false,
  clean: [],
  fields: '',
  maxBytes: '',
  fixedWidth: '',
  fromFixedWidth: '',
  references: true,
  decodeEntities: false,
  sheet: '',
  allSheets: false,
  cells: 'displayed',
  skipHidden: false,
  fillMerged: false,
  keepHidden: false,
  destination: '',
  map: {},
  set: {},
  headerRow: 'auto',
  skipLines: '',
  key: '',
  outputDelimiter: '',
  quote: 'keep',
  cellNewline: 'same',
  outputFormat: 'text',
  table: null,
  gaijiTable: null,
  outputGaijiTable: null,
  edits: [],
  fallbackChosen: false,
};

export function namedRepertoire(name: string): (typeof NAMED_REPERTOIRES)[number] | undefined {
  return NAMED_REPERTOIRES.find((known) => known === name.toLowerCase());
}

export function isXlsxName(fileName: string): boolean {
  return /\.xlsx$/i.test(fileName);
}

/** The style in which line breaks inside cells are written. */
export function cellNewlineOf({
  cellNewline,
  newline,
  outputFormat,
}: ConvertOptions): ConvertOptions['newline'] {
  if (cellNewline === 'same') return outputFormat === 'xlsx' ? 'keep' : newline;
  return cellNewline === 'space' ? 'keep' : cellNewline;
}
