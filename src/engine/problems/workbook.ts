/** Cells that share a trouble: how many, and the addresses of the first few. */
type Cells = {
  sheet: string;
  count: number;
  cells: string[];
};

export interface WorkbookProblems {
  'workbook-is-empty': { file: string };
  'workbook-is-text': { file: string };
  'workbook-is-markup': { file: string };
  'workbook-unknown-kind': { file: string };
  'workbook-encrypted': { file: string };
  'workbook-truncated': { file: string };
  /** `part` is the file inside the workbook, or the cell, where that is known. */
  'workbook-damaged': { file: string; part: string };
  'workbook-too-large': { file: string; limitMib: number };
  'workbook-has-no-sheet': { file: string };
  'unknown-sheet': { file: string; sheet: string; sheets: string[] };
  'cell-half-character': { sheet: string; cell: string; unit: string };

  'sheet-empty': { sheet: string };
  'sheet-hidden': { sheet: string };
  'sheet-needs-attention': { sheet: string; count: number };
  'cells-rounded': Cells;
  'cells-unformatted': Cells;
  'cells-without-result': Cells;
  'cells-without-minus': Cells;
  'cells-under-merge': Cells;
  'hidden-cells-written': { sheet: string; rows: number; columns: number };
}
