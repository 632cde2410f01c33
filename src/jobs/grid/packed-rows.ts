import type { Cell, Row } from '../../engine/text/rows';

type PackedCell = string | Omit<Cell, 'line' | 'column' | 'field'>;
/** `fields` is left out where it is that of the row before. */
type PackedRow = [line: number, end: string, unclosed: boolean, cells: PackedCell[], fields?: number[]];

/** Rows in about the room that their text takes. A cell's place within its row is lost. */
export function packRows(rows: readonly Row[]): string {
  let known: number[] = [];
  const packed = rows.map(({ line, end, unclosed = false, cells }): PackedRow => {
    const texts = cells.map(({ text, quoted, raw, stored, reading }) =>
      (raw ?? stored ?? reading) !== undefined || (quoted && text === '')
        ? { text, quoted, raw, stored, reading }
        : text,
    );
    if (cells.every(({ field }, index) => field === known[index])) return [line, end, unclosed, texts];
    return [line, end, unclosed, texts, (known = cells.map(({ field }) => field))];
  });
  return JSON.stringify(packed);
}

export function unpackRows(packed: string): Row[] {
  let known: number[] = [];
  return (JSON.parse(packed) as PackedRow[]).map(([line, end, unclosed, texts, fields = known]) => {
    known = fields;
    const cells = texts.map((cell, index) => ({
      ...(typeof cell === 'string' ? { text: cell, quoted: false } : cell),
      ...{ line, column: 1, field: fields[index] },
    }));
    return { line, end, unclosed, cells };
  });
}
