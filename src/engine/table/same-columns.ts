import type { Columns } from '../formats/columns';
import { editsThatKeepColumns } from '../formats/unquotable';
import { cellNewlineOf } from '../options';
import { overflowFinding } from '../record/findings';
import type { FieldStages } from '../replace/stage-sets';
import { type Edit, EditedText } from '../text/edits';
import { withLineEnds } from '../text/position';
import type { RowConverter, TableContext } from './context';
import { paddedCells } from './hand-edits';
import { applyCellNewline, applyHandEdit, dropJoinMarks } from './steps';

const UNQUOTABLE = { inQuotes: false, mustNotStartWithQuote: false, hasTwoReadings: true };

/**
 * Takes each cell of a row through the stages, and leaves it in its column. With `keptDelimiter`, a field whose
 * quoting has two readings stays as the input has it, but for what the output cannot hold.
 */
export function sameColumns(
  columns: Columns,
  stages: FieldStages,
  keptDelimiter: string | undefined,
  context: TableContext,
): RowConverter {
  const { options, measure, places } = context;
  return (row, edited, find) =>
    paddedCells(row, edited).map((origin, index) => {
      const { line } = row;
      const byHand = edited?.get(index);
      const verbatim = keptDelimiter !== undefined && byHand === undefined && origin.raw !== undefined;
      const value = new EditedText(verbatim ? origin.raw! : origin.text);
      if (byHand !== undefined) applyHandEdit(value, byHand);
      if (index === 0 && !places.isSheet) dropJoinMarks(value);
      const own = stages.of(index + 1, line);
      if (!verbatim && line > columns.headerLine && columns.edited?.has(index + 1) !== false)
        own.runUserSteps(value, line);
      else if (!verbatim) own.identifyGaiji(value);
      if (!verbatim) applyCellNewline(value, options);
      const fit = (text: string): readonly Edit[] => own.run(text, { whole: false, line, fitOnly: true });
      const { text } = value;
      value.apply(
        verbatim
          ? editsThatKeepColumns({ ...UNQUOTABLE, text, delimiter: keptDelimiter, fit }, fit(text))
          : own.fitter.edits(text),
      );

      const limit = line > columns.headerLine ? columns.byteLimits.get(index + 1) : undefined;
      const bytes = limit === undefined ? 0 : measure(withLineEnds(value.text, cellNewlineOf(options)));
      if (limit !== undefined && bytes > limit)
        find(
          overflowFinding({
            line,
            field: places.fieldOf(origin),
            bytes,
            limit,
            value: byHand ?? origin.text,
          }),
          index,
        );
      return { origin, value: value.original, edits: value.edits, text: value.text, verbatim };
    });
}
