import { type Grid, hasValue, type Sheet, type SheetRow } from './book';
import { CellSet } from './cell-set';

const BATCH_ROWS = 256;

/** Lets a sheet that is held whole be read as a streamed one is. */
export function gridSheet({ rows, merges, hiddenRows, hiddenColumns }: Grid): Sheet {
  return {
    outline() {
      const filled = new CellSet();
      rows.forEach((cells, row) =>
        cells?.forEach((cell, column) => hasValue(cell) && filled.add(row, column)),
      );
      return Promise.resolve({ filled, merges, hiddenRows, hiddenColumns });
    },
    *rows({ onProgress }) {
      for (let start = 0; start < rows.length; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, rows.length);
        const batch: SheetRow[] = [];
        for (let row = start; row < end; row++) {
          const cells = rows[row];
          if (cells) batch.push({ row, cells });
        }
        yield batch;
        onProgress?.(end / rows.length);
      }
    },
    top: () => Promise.resolve(undefined),
  };
}
