/** Turns each block of a text into the parts that stay and the repairs between them. */
import { type Place, Position } from '../../text/position';
import type { Block } from './blocks';
import { Judge } from './judge';
import { Mender, type Step } from './mender';
import { loadMisreadings, type Scope } from './misreadings';
import { GAP, GAPS } from './readability';
import { hasSignOfGarbling } from './screen';
import { type Patch, SwallowedSeparators } from './swallowed';
import { type Value, ValueFinder } from './values';

/** Stands for what was lost. Unlike U+FFFD, the Japanese encodings all hold it. */
export const LOSS_MARK = '〓';
/** What is left of a BOM that was read as cp932. */
const REST_OF_BOM = /^[\ufffd・?]ｻ?ｿ/;

export interface Repair extends Place {
  before: string;
  after: string;
  /** The misreadings that garbled it, in the order in which they happened. */
  steps: readonly Step[];
  /** How many places are marked as lost. */
  losses: number;
  /** What a lost byte had swallowed. */
  putBack: ('delimiter' | 'quote')[];
}

/** How often something was met, and on which line first. */
export interface Sightings {
  count: number;
  line: number;
}

export class Repairer {
  readonly position = new Position();
  /** The lines that still look garbled, the values that could only be guessed at, the records whose columns are shifted, and the blocks that were passed over. */
  readonly sightings: Partial<Record<'unmended' | 'unsure' | 'shifted' | 'skipped', Sightings>> = {};
  private readonly finder: ValueFinder;
  private readonly swallowed: SwallowedSeparators | undefined;
  private lastUnmendedLine = 0;
  /** The values of this block that are left for want of certainty, and are still to come. The next is last. */
  private unsure: Value[] = [];

  private constructor(
    private readonly judge: Judge,
    delimiter: string | undefined,
  ) {
    this.finder = new ValueFinder(delimiter);
    this.swallowed = delimiter === undefined ? undefined : new SwallowedSeparators(delimiter);
  }

  /** `delimiter` is for CSV. */
  static async create(scope: Scope, delimiter?: string): Promise<Repairer> {
    return new Repairer(new Judge(new Mender(await loadMisreadings(scope))), delimiter);
  }

  *partsOf({ text, hasWholeLines, isCutAnywhere }: Block): Generator<string | Repair> {
    const values = this.finder.valuesOf(text);
    if (isCutAnywhere && values.length > 0) this.note('skipped');
    const verdicts = this.judge.verdictsOn(isCutAnywhere ? [] : values);
    this.unsure = verdicts.flatMap(({ value, mend }) => (mend ? [] : [value])).reverse();
    const patches = verdicts.flatMap(({ value, mend }) => {
      if (!mend) return [];
      const patch: Patch = {
        start: value.start,
        before: value.text,
        after: mend.text,
        putBack: new Set(),
        shiftsColumns: false,
      };
      return Object.assign(patch, { field: value.field, steps: mend.steps });
    });
    if (hasWholeLines) this.swallowed?.putBack(text, patches);
    let at = 0;
    for (const { start, before, after, field, steps, putBack, shiftsColumns } of patches) {
      yield this.keep(text, at, start, true);
      const { line, column } = this.position;
      const hasBom = line === 1 && column === 1 && REST_OF_BOM.test(before);
      const pieces = (hasBom ? after.replace(/^[\ufffd\uffff]/, '') : after).split(GAPS);
      if (shiftsColumns) this.note('shifted');
      yield {
        line,
        column,
        field: field === 0 ? '' : String(field),
        before,
        after: pieces.join(LOSS_MARK),
        steps,
        losses: pieces.length - 1,
        putBack: [...putBack],
      };
      this.position.advance(before);
      at = start + before.length;
    }
    yield this.keep(text, at, text.length, patches.length > 0);
  }

  private keep(block: string, start: number, end: number, isAmongRepairs: boolean): string {
    let at = start;
    while (this.unsure.length > 0 && this.unsure.at(-1)!.start < end) {
      const value = this.unsure.pop()!;
      if (value.start < at) continue;
      this.pass(block.slice(at, value.start), isAmongRepairs);
      this.note('unsure');
      this.position.advance(value.text);
      at = value.start + value.text.length;
    }
    this.pass(block.slice(at, end), isAmongRepairs);
    return block.slice(start, end);
  }

  /** Among repairs, a sign of garbling in the text that stays is worth a word. Elsewhere only a loss is. */
  private pass(text: string, isAmongRepairs: boolean): void {
    const isSuspect = (part: string): boolean =>
      part.includes(GAP) || (isAmongRepairs && hasSignOfGarbling(part));
    if (!isSuspect(text)) this.position.advance(text);
    else {
      for (const line of text.split(/(?<=[\r\n])/)) {
        if (this.position.line !== this.lastUnmendedLine && isSuspect(line)) {
          this.note('unmended');
          this.lastUnmendedLine = this.position.line;
        }
        this.position.advance(line);
      }
    }
  }

  private note(what: keyof Repairer['sightings']): void {
    (this.sightings[what] ??= { count: 0, line: this.position.line }).count++;
  }
}
