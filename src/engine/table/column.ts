import type { Stages } from '../replace/stages';
import { applyEdits, type Edit, EditedText } from '../text/edits';
import { describeGaiji, EVERY_GAIJI } from '../text/gaiji-codes';
import type { StoredValue } from '../text/rows';
import type { ColumnSpec } from '../text/table-spec';
import type { ColumnChecks } from './checks';
import type { Shaped, TableContext } from './context';
import { applyCellNewline, applyHandEdit, applyWidth, dropJoinMarks, replaceWhole, widenYen } from './steps';
import { COLUMN_TYPES, typeReaderOf } from './types';
import type { TypeReader } from './types/type';
import { FIGURES, UsualCells } from './usual-cells';
import { ValueList } from './values';

/** What a row supplies for one output column. */
export interface Supply {
  text: string;
  /** The text after a hand edit. */
  edited: string | undefined;
  stored: StoredValue | undefined;
  /** The kana that may stand in for the text. */
  reading: string | undefined;
  line: number;
}

const isFallback = ({ kind }: Edit): boolean => kind === 'fallback';

/** One column's steps: hand edit, gaiji, clean-up, rules, type, dictionary, width, fallback. */
export class ColumnSteps {
  private readonly readType: TypeReader | undefined;
  private readonly values: ValueList | undefined;
  private readonly typeReason: string;

  constructor(
    private readonly spec: ColumnSpec,
    private readonly stages: Stages,
    private readonly context: TableContext,
  ) {
    this.readType = typeReaderOf(spec, context.records?.readerOf(spec));
    this.values = spec.Values && new ValueList(spec.Values);
    this.typeReason = `type ${spec.Type}`;
  }

  /** A quicker way for most cells, if the column has no step but its type or its list of values. */
  shortcut(checks: ColumnChecks): UsualCells | undefined {
    const { spec, stages, readType, values } = this;
    const hasMore = spec.Width || spec.AlsoAllows || this.context.options.cellNewline === 'space';
    if (hasMore || !stages.onlyFits) return undefined;
    const { repertoire } = stages.fitter;
    const writesFigures = !values && /^[-./#yMd]*$/.test(spec.Format ?? '') && repertoire.holds(FIGURES);
    return new UsualCells({
      read: values ? (text) => ({ text: values.codeOf(text) ?? '' }) : readType,
      readFigures: writesFigures ? COLUMN_TYPES[spec.Type ?? 'text']?.reader(spec) : undefined,
      reason: values ? 'listed value' : this.typeReason,
      mayStayEmpty: !spec.Required && spec.Value === undefined,
      repertoire,
      checks,
    });
  }

  shape({ text, edited, stored, reading, line }: Supply): Shaped {
    const value = new EditedText(text);
    const shaped: Shaped = { value, fault: undefined, order: undefined };
    if (edited !== undefined) applyHandEdit(value, edited);
    dropJoinMarks(value);
    if (stored?.kind === 'error') shaped.fault = { cause: { code: 'error-cell' } };
    else if (stored?.kind === 'no-result') shaped.fault = { cause: { code: 'no-result' } };
    else this.normalise(shaped, stored, line);

    const last = this.fit(value);
    if (!last.some(isFallback)) value.apply(last);
    else if (!this.takeReading(value, reading, line)) this.fallBack(shaped, last);
    return shaped;
  }

  private normalise(shaped: Shaped, stored: StoredValue | undefined, line: number): void {
    const { value } = shaped;
    const { spec, readType, values } = this;
    this.stages.runUserSteps(value, line);
    applyCellNewline(value, this.context.options);
    // A rule speaks of the text, so its result outweighs what the workbook stores.
    if (stored && value.edits.some(({ kind }) => kind === 'rule')) stored = undefined;
    if (spec.Value !== undefined && value.text.trim() === '' && !(stored && readType))
      replaceWhole(value, spec.Value, 'format', 'default value');
    if (!readType && !values) return;

    const text = value.text.trim();
    if (text === '' && !(stored && readType)) return replaceWhole(value, '', 'format', 'blank');
    if (spec.AlsoAllows?.includes(text)) return replaceWhole(value, text, 'format', 'blank');
    const typed = readType?.(text, stored);
    if (values) {
      const code = values.codeOf(text) ?? (typed && 'text' in typed ? values.codeOf(typed.text) : undefined);
      if (code === undefined) shaped.fault = values.faultOf(text);
      else replaceWhole(value, code, 'format', 'listed value');
    } else if (typed && 'cause' in typed) {
      shaped.fault = typed;
    } else if (typed) {
      replaceWhole(value, typed.text, 'format', this.typeReason);
      shaped.order = typed.order;
    }
  }

  /** Applies the dictionary and the width, and gives the edits that are still needed. */
  private fit(value: EditedText): Edit[] {
    const { fitter } = this.stages;
    const { Width } = this.spec;
    if (Width === 'full') widenYen(value);
    if (Width) {
      // The receiver's gaiji wait, since a second pass would take them for unidentified ones.
      value.apply(fitter.edits(value.text).filter((edit) => !isFallback(edit) && edit.kind !== 'gaiji'));
      applyWidth(value, Width);
    }
    return fitter.edits(value.text);
  }

  private takeReading(value: EditedText, reading: string | undefined, line: number): boolean {
    if (!reading?.trim()) return false;
    const kana = new EditedText(reading);
    this.stages.runUserSteps(kana, line);
    applyCellNewline(kana, this.context.options);
    const last = this.fit(kana);
    if (last.some(isFallback)) return false;
    replaceWhole(value, applyEdits(kana.text, last), 'fallback', 'reading');
    return true;
  }

  private fallBack(shaped: Shaped, edits: readonly Edit[]): void {
    const { value } = shaped;
    if (this.context.options.fallbackChosen) return value.apply(edits);
    const lost = edits.filter(isFallback).map(({ start, end }) => value.text.slice(start, end));
    const gaiji = this.stages.fitter.gaiji && lost.join('').match(EVERY_GAIJI);
    if (gaiji)
      shaped.fault ??= { cause: { code: 'unknown-gaiji', gaiji: [...new Set(gaiji)].map(describeGaiji) } };
    shaped.fault ??= { cause: { code: 'not-held', characters: [...new Set(lost)].join(' ') } };
    // The file will not be written. One byte stands for the character, so that no length is overstated.
    value.apply(edits.map((edit) => (isFallback(edit) ? { ...edit, after: '?' } : edit)));
  }
}
