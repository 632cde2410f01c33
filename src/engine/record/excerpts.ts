import { sliceWhole } from '../text/strings';
import type { Change, Excerpt } from './report';

const MAX_UNCHANGED_UNITS = 400;
/** A longer record goes on in a further excerpt. */
const MAX_PARTS = 200;

/** Gathers the text and the changes of one record at a time. */
export class ExcerptBuilder {
  private excerpt: Excerpt | undefined;
  private unchanged = '';
  private changed = false;

  constructor(private readonly emit: (excerpt: Excerpt) => void) {}

  text(text: string, line: number): void {
    this.excerpt ??= { line, parts: [] };
    const all = this.unchanged + text;
    const half = MAX_UNCHANGED_UNITS / 2;
    this.unchanged =
      all.length <= MAX_UNCHANGED_UNITS + 1
        ? all
        : `${sliceWhole(all, 0, half)}…${sliceWhole(all, all.length - half, all.length)}`;
  }

  change(change: Change): void {
    if (this.excerpt && this.excerpt.parts.length >= MAX_PARTS) this.endRecord();
    this.excerpt ??= { line: change.line, parts: [] };
    if (this.unchanged !== '') this.excerpt.parts.push(this.unchanged);
    this.excerpt.parts.push(change);
    this.unchanged = '';
    this.changed = true;
  }

  endRecord(): void {
    if (this.excerpt && this.changed) {
      if (this.unchanged !== '') this.excerpt.parts.push(this.unchanged);
      this.emit(this.excerpt);
    }
    this.excerpt = undefined;
    this.unchanged = '';
    this.changed = false;
  }
}
