import { decodeHTMLStrict, decodeXML } from 'entities/decode';
import type { ConvertOptions } from '../../options';
import { characterReference, type Fallback, HEX_DIGITS } from '../../replace/fallback';
import type { GaijiStages } from '../../replace/gaiji';
import type { Repertoire } from '../../replace/repertoire';
import type { BuiltinDictionary } from '../../rules/builtin/dictionary';
import { Fitter } from '../../replace/fit';
import { ProblemError } from '../../problems/problem';
import { applyEdits, type Edit, EditedText } from '../../text/edits';
import { GAIJI } from '../../text/gaiji-codes';
import type { Format, FormatContext } from '../format';
import { ValueBuffer } from '../value-buffer';
import { type Dialect, MarkupTokenizer, type Region } from './tokenizer';

const REFERENCE = /&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[\p{L}_][\p{L}\p{N}_.-]{0,40});/gu;
/** Rules see neither line ends nor the references that stay. */
const VALUE_BOUNDARY = new RegExp(`[\\r\\n]|${REFERENCE.source}`, 'gu');
const NAMED_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const SPECIAL_BY_REGION = {
  text: /[&<>]/g,
  attribute: /[&<>"']/g,
  'bare-attribute': /[&<>"'=`\s]/g,
  opaque: /[<>"']/g,
};
/** What would end a region in which nothing can be escaped. */
const TERMINATORS = /\]\]>|--|\?>|<\/[a-z]/gi;

/** Stands for the `&` of our own references until replacement text is escaped. No text has this lone surrogate. */
const OUR_AMPERSAND = '\udd26';
const OUR_AMPERSANDS = new RegExp(OUR_AMPERSAND, 'gu');

function escape(text: string, special: RegExp): string {
  return text.replace(special, (character) => NAMED_ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** Controls are forbidden in XML, and HTML reads most of their references as other characters. */
function canBeReferenced(character: string): boolean {
  return !/[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(character);
}

/** Markup has ways of its own to write what the output lacks, so it needs the last stages' parts. */
export interface MarkupSetup {
  dialect: Dialect;
  /** They count from the start of the text. */
  declarations: readonly Edit[];
  repertoire: Repertoire;
  /** What every parser reads rightly, where that is less than the output holds. */
  portable: Repertoire | undefined;
  dictionary: BuiltinDictionary | undefined;
  fallback: Fallback;
  gaiji: GaijiStages | undefined;
  options: Pick<ConvertOptions, 'references' | 'decodeEntities' | 'fallback'>;
}

/** HTML and XML, edited in place: only the declared charset, and data that must change, do. */
export class MarkupFormat implements Format {
  readonly mayCopyLines = false;
  private readonly tokenizer: MarkupTokenizer;
  private readonly value: ValueBuffer;
  /** For scripts and the like: a substitute such as ” → " could change what they mean. */
  private readonly cautiousFitter: Fitter;
  private readonly usesReferences: boolean;
  private readonly unreferenced = { count: 0, line: 0 };
  private readonly unportable = { count: 0, line: 0 };
  private region: Region = 'text';
  /** How many units have left the tokenizer. */
  private offset = 0;
  private declarations: readonly Edit[];

  constructor(
    private readonly context: FormatContext,
    private readonly setup: MarkupSetup,
  ) {
    const { dialect, repertoire, dictionary, fallback, gaiji, options } = setup;
    this.declarations = setup.declarations;
    this.tokenizer = new MarkupTokenizer(dialect, (region, text, more) => this.take(region, text, more));
    this.value = new ValueBuffer(context, (piece) => this.convert(piece, false));
    const replace: NonNullable<typeof dictionary>['replace'] = (cluster) => {
      const entry = dictionary?.replace(cluster);
      return entry && /[<>&"'`\\/*=\s-]/.test(entry.text) ? undefined : entry;
    };
    this.cautiousFitter = new Fitter(repertoire, { replace }, fallback, false, gaiji);
    this.usesReferences = options.references && repertoire.holds(`&#x;${HEX_DIGITS}`);
  }

  write(text: string): void {
    this.tokenizer.write(text);
  }

  end(): void {
    this.tokenizer.write('', true);
    if (this.unreferenced.count > 0) this.context.warn({ code: 'no-reference-here', ...this.unreferenced });
    if (this.unportable.count > 0)
      this.context.warn({ code: 'windows-characters-in-xml', ...this.unportable });
  }

  private take(region: Region, text: string, more: boolean): void {
    this.region = region;
    this.value.append(text);
    if (more) return;
    const whole = !this.value.wasCut;
    this.convert(this.value.take(), whole);
  }

  /** A declaration lies within one region, which stays as it is around it. */
  private convert(text: string, whole: boolean): void {
    const { offset } = this;
    this.offset += text.length;
    let start = 0;
    while (this.declarations.length > 0 && this.declarations[0].end <= this.offset) {
      const [edit, ...later] = this.declarations;
      this.declarations = later;
      this.writeValues(text.slice(start, edit.start - offset), false, true);
      start = edit.end - offset;
      this.context.recorder.write(text.slice(edit.start - offset, start), [
        { ...edit, start: 0, end: edit.end - edit.start },
      ]);
    }
    this.writeValues(text.slice(start), whole, start > 0);
  }

  private writeValues(text: string, whole: boolean, fitOnly: boolean): void {
    const { recorder } = this.context;
    const seesReferences = this.region !== 'cdata' && this.region !== 'opaque';
    let start = 0;
    for (const { 0: boundary, index } of text.matchAll(VALUE_BOUNDARY)) {
      const isLineEnd = boundary.length === 1;
      if (!isLineEnd && (!seesReferences || this.decoded(boundary) !== undefined)) continue;
      this.writeValue(
        text.slice(start, index),
        whole && isLineEnd && (start === 0 || text[start - 1] !== ';'),
        fitOnly,
      );
      if (isLineEnd) recorder.keepLineEnd(boundary);
      else this.writeOpaque(boundary);
      start = index + boundary.length;
    }
    this.writeValue(text.slice(start), whole && (start === 0 || text[start - 1] !== ';'), fitOnly);
  }

  private writeValue(value: string, whole: boolean, fitOnly: boolean): void {
    const { region } = this;
    const { stages, recorder } = this.context;
    if (value === '') return;
    if (region === 'syntax') return recorder.keep(value);
    if (region === 'opaque') return this.writeOpaque(value);
    const context = { whole, fitOnly, line: recorder.position.line };
    if (region === 'cdata') return this.writeUnescapable(value, stages.run(value, context));
    const fit = this.usesReferences ? (text: string) => this.referenceEdits(text) : undefined;
    const edits = stages.run(value, { ...context, first: this.decodingEdits(value), fit });
    recorder.write(value, this.escaped(value, edits, SPECIAL_BY_REGION[region]));
  }

  private writeOpaque(value: string): void {
    const edited = new EditedText(value);
    edited.apply(this.setup.gaiji?.identify(value) ?? []);
    edited.apply(this.cautiousFitter.edits(edited.text));
    const { edits } = edited;
    this.writeUnescapable(
      value,
      edits.map((edit) => ({ ...edit, after: escape(edit.after, SPECIAL_BY_REGION.opaque) })),
    );
  }

  private writeUnescapable(value: string, edits: readonly Edit[]): void {
    const { recorder } = this.context;
    const { line } = recorder.position;
    const lost = edits.filter(({ kind }) => kind === 'fallback').length;
    if (lost > 0 && this.usesReferences && (this.unreferenced.count += lost) === lost)
      this.unreferenced.line = line;
    // Replacing what the output does hold would rename an element, so it stays, with a warning.
    const { portable } = this.setup;
    if (portable && !portable.holds(applyEdits(value, edits)) && this.unportable.count++ === 0)
      this.unportable.line = line;
    const terminators = (text: string): number =>
      text.match(this.region === 'cdata' ? /\]\]>/g : TERMINATORS)?.length ?? 0;
    if (edits.length > 0 && terminators(applyEdits(value, edits)) > terminators(value)) {
      throw new ProblemError({ code: 'replacement-breaks-markup', line });
    }
    recorder.write(value, edits);
  }

  /** The characters of a reference that is to be decoded. Those that could be markup never are. */
  private decoded(reference: string): string | undefined {
    const { options, gaiji, dialect } = this.setup;
    if (!options.decodeEntities && !gaiji) return undefined;
    const text = dialect === 'html' ? decodeHTMLStrict(reference) : decodeXML(reference);
    // With a gaiji table, a gaiji does not pass as a reference either.
    if (!options.decodeEntities && !GAIJI.test(text)) return undefined;
    return /[&<>"'\p{Cc}\ufffd]/u.test(text) ? undefined : text;
  }

  private decodingEdits(value: string): Edit[] {
    return Array.from(value.matchAll(REFERENCE), ({ 0: reference, index: start }) => ({
      start,
      end: start + reference.length,
      after: this.decoded(reference) ?? reference,
      kind: 'cleanup',
      reason: 'decode-entities',
    }));
  }

  private referenceEdits(text: string): Edit[] {
    const repertoire = this.setup.portable ?? this.setup.repertoire;
    const edits: Edit[] = [];
    for (let start = repertoire.firstUnheld(text, 0); start >= 0;) {
      const codePoint = text.codePointAt(start)!;
      const character = String.fromCodePoint(codePoint);
      const end = start + character.length;
      const after = OUR_AMPERSAND + characterReference(codePoint).slice(1);
      const reference = { after, kind: 'builtin', reason: 'character reference' } as const;
      edits.push({
        ...(canBeReferenced(character) ? reference : this.cautiousFitter.edits(character)[0]),
        start,
        end,
      });
      start = repertoire.firstUnheld(text, end);
    }
    return this.setup.gaiji?.fit(text, edits) ?? edits;
  }

  private escaped(value: string, edits: readonly Edit[], special: RegExp): Edit[] {
    const keepsOwnReferences = this.setup.options.fallback === '&#xXXXX;';
    return edits.map((edit, index) => {
      // A stray `<` or `&` just before could join the replacement in a tag or a reference.
      const joins =
        edit.start > (edits[index - 1]?.end ?? 0) &&
        /[<&]/.test(value[edit.start - 1]) &&
        !edit.after.startsWith(OUR_AMPERSAND);
      const start = joins ? edit.start - 1 : edit.start;
      const own =
        keepsOwnReferences && edit.kind === 'fallback'
          ? edit.after.replace(/&(?=#x[\dA-F]+;)/g, OUR_AMPERSAND)
          : edit.after;
      const after = escape(value.slice(start, edit.start) + own, special).replace(OUR_AMPERSANDS, '&');
      return { ...edit, start, after };
    });
  }
}
