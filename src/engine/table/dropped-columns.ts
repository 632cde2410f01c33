import type { Problem } from '../problems/problem';
import type { Cell, Row } from '../text/rows';
import { foldHeader } from '../text/table-spec';
import type { Header } from './header';
import type { MappedColumn } from './mapping';

/** The headers of an address that is kept in several columns, but not of their codes or readings. */
const ADDRESS_PART =
  /^(?!.*(?:コード|カナ|かな|ガナ|がな)).*(?:都道府県|市区|市町村|町名|町域|番地|建物|マンション|ビル名|方書|部屋番号)/;

/** Whether a row would lose something that the receiver probably needs, and what to say then. */
interface Doubt {
  applies(text: string, cells: readonly Cell[]): boolean;
  warning(line: number): Problem;
}

interface Dropped {
  index: number;
  hasText: boolean;
  doubt: Doubt | undefined;
}

/** Follows the input's columns that fill no output column. */
export class DroppedColumns {
  readonly warnings: Problem[] = [];
  private readonly dropped: Dropped[];

  /** Past `width`, a row's cells are further columns: a large sheet's first rows are read before its width is known. */
  constructor(
    private readonly header: Header,
    private readonly columns: readonly MappedColumn[],
    private width: number,
  ) {
    const used = new Set(columns.flatMap(({ sources }) => sources));
    this.dropped = [...header.fields.keys()]
      .filter((index) => !used.has(index))
      .map((index) => ({ index, hasText: false, doubt: this.rivalry(index) ?? this.addressPart(index) }));
  }

  /** Those with a name or any text. */
  get labels(): string[] {
    const { header } = this;
    return this.dropped
      .filter(({ index, hasText }) => hasText || header.names[index]?.trim())
      .map(({ index }) => header.labelOf(index));
  }

  see({ line, cells }: Row): void {
    while (this.width < cells.length)
      this.dropped.push({ index: this.width++, hasText: false, doubt: undefined });
    for (const column of this.dropped) {
      const text = cells[column.index]?.text ?? '';
      if (text === '') continue;
      column.hasText = true;
      if (!column.doubt?.applies(text.trim(), cells)) continue;
      this.warnings.push(column.doubt.warning(line));
      column.doubt = undefined;
    }
  }

  /** 金額 wins over its alias 振込金額, which may be what is left after the fee. */
  private rivalry(index: number): Doubt | undefined {
    const column = this.columns.find(({ sources, rivals }) => sources.length > 0 && rivals?.includes(index));
    if (!column) return undefined;
    const [source] = column.sources;
    const [name, other] = [source, index].map((at) => this.header.labelOf(at));
    return {
      applies: (text, cells) => text !== '' && text !== cells[source]?.text.trim(),
      warning: (line) => ({ code: 'alias-passed-over', name, other, line }),
    };
  }

  private addressPart(index: number): Doubt | undefined {
    const { header } = this;
    if (!ADDRESS_PART.test(foldHeader(header.names[index] ?? ''))) return undefined;
    const addresses = this.columns.filter(
      ({ spec, sources }) => spec.Name.includes('住所') && sources.length > 0,
    );
    if (addresses.length === 0) return undefined;
    const sources = addresses.flatMap((column) => column.sources);
    const [name, part] = [addresses[0].spec.Name, header.labelOf(index)];
    return {
      applies: (text, cells) => !sources.some((source) => cells[source]?.text.includes(text)),
      warning: (line) => ({ code: 'address-part-dropped', name, part, line }),
    };
  }
}
