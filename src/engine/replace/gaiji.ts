import type { Codec } from '../codecs/codec';
import type { ConvertOptions } from '../options';
import { type Problem, ProblemError } from '../problems/problem';
import { ClusterFinder } from '../text/clusters';
import { addEdit, type Edit } from '../text/edits';
import { describeGaiji, GAIJI, type GaijiPairs } from '../text/gaiji-codes';
import { createFallback, type Fallback } from './fallback';
import type { Repertoire } from './repertoire';

const SELECTOR = /[\ufe00-\ufe0f\u{e0100}-\u{e01ef}]$/u;

/** Whether the unit is a private-use character, or the first half of one. */
const startsGaiji = (unit: number): boolean =>
  (unit >= 0xe000 && unit <= 0xf8ff) || (unit >= 0xdb80 && unit <= 0xdbff);

/** The two gaiji stages. With either table both run, since no gaiji may then pass as it is. */
export class GaijiStages {
  /** 1 for each code unit that starts a gaiji, or a character for which the receiver has one. */
  readonly firstUnits = new Uint8Array(0x10000).map((_, unit) => Number(startsGaiji(unit)));

  constructor(
    /** The sender's characters, by gaiji. */
    private readonly characters: ReadonlyMap<string, string>,
    /** The receiver's gaiji, by character. */
    private readonly receiversGaiji: ReadonlyMap<string, string>,
    private readonly fallback: Fallback,
    /** Whether the dictionary would take the selector off this cluster anyway. */
    private readonly losesSelector: (cluster: string) => boolean,
    readonly warnings: readonly Problem[],
  ) {
    for (const character of receiversGaiji.keys()) this.firstUnits[character.charCodeAt(0)] = 1;
  }

  /** Before the clean-up steps: the sender's gaiji become their characters. */
  identify(text: string): Edit[] {
    const edits: Edit[] = [];
    for (let start = 0; start < text.length; start++) {
      if (!startsGaiji(text.charCodeAt(start))) continue;
      const gaiji = String.fromCodePoint(text.codePointAt(start)!);
      const after = this.characters.get(gaiji);
      if (after !== undefined)
        addEdit(edits, { start, end: start + gaiji.length, after, kind: 'gaiji', reason: 'gaiji table' });
    }
    return edits;
  }

  /**
   * After the rules: characters become the receiver's gaiji, and a gaiji that is still there falls back.
   * `later` is what the dictionary and the fallback would do to `text`, and holds for all its other clusters.
   */
  fit(text: string, later: Edit[]): Edit[] {
    const edits: Edit[] = [];
    let cluster: ClusterFinder | undefined;
    let next = 0;
    for (let index = 0; index < text.length; index++) {
      if (this.firstUnits[text.charCodeAt(index)] === 0) continue;
      (cluster ??= new ClusterFinder(text)).moveTo(index);
      const { start, end } = cluster;
      index = end - 1;
      const own = this.decide(text.slice(start, end));
      if (!own) continue;
      for (; next < later.length && later[next].start < end; next++)
        if (later[next].end <= start) addEdit(edits, later[next]);
      addEdit(edits, { start, end, ...own });
    }
    return edits.length === 0 ? later : edits.concat(later.slice(next));
  }

  private decide(cluster: string): Omit<Edit, 'start' | 'end'> | undefined {
    if (GAIJI.test(cluster))
      return { after: this.fallback.replace(cluster).after, kind: 'fallback', reason: 'unidentified gaiji' };
    const after =
      this.receiversGaiji.get(cluster) ??
      (this.losesSelector(cluster) ? this.receiversGaiji.get(cluster.replace(SELECTOR, '')) : undefined);
    return after === undefined ? undefined : { after, kind: 'gaiji', reason: 'output gaiji table' };
  }
}

/** A restricted character set does not limit these: a receiver's gaiji are what it has besides that set. */
function indexReceiversGaiji(
  pairs: GaijiPairs,
  output: Codec,
  repertoire: Repertoire,
  warnings: Problem[],
): Map<string, string> {
  const encoding = output.info.name;
  const isWritable = ([gaiji]: GaijiPairs[number]): boolean => output.holds(gaiji.codePointAt(0)!);
  const unwritable = pairs.filter((pair) => !isWritable(pair));
  if (unwritable.length > 0) {
    if (unwritable.length === pairs.length)
      throw new ProblemError({ code: 'gaiji-not-in-encoding', encoding });
    const gaiji = describeGaiji(unwritable[0][0]);
    warnings.push({ code: 'gaiji-codes-not-held', encoding, gaiji, count: unwritable.length });
  }
  const byCharacter = new Map<string, string>();
  const rivals: GaijiPairs[number][] = [];
  for (const [gaiji, character] of pairs.filter(isWritable)) {
    if (byCharacter.has(character)) rivals.push([gaiji, character]);
    else byCharacter.set(character, gaiji);
  }
  if (rivals.length > 0) {
    const [gaiji, character] = rivals[0];
    const [used, unused] = [byCharacter.get(character)!, gaiji].map(describeGaiji);
    warnings.push({ code: 'gaiji-same-character', character, used, unused, count: rivals.length });
  }
  // A table that gives a gaiji its nearest ordinary kanji is for reading. Here it would replace every such kanji.
  const ordinary = output.info.unicode ? [] : [...byCharacter.keys()].filter(repertoire.holds);
  if (ordinary.length > 0)
    warnings.push({ code: 'gaiji-for-ordinary', encoding, character: ordinary[0], count: ordinary.length });
  return byCharacter;
}

/** Undefined without a table. A host that has not found a named one must not convert as if there were none. */
export async function createGaijiStages(
  options: ConvertOptions,
  output: Codec,
  repertoire: Repertoire,
): Promise<GaijiStages | undefined> {
  const { gaijiTable, outputGaijiTable } = options;
  const name = (gaijiTable ? '' : options.gaiji) || (outputGaijiTable ? '' : options.outputGaiji);
  if (name !== '') throw new ProblemError({ code: 'gaiji-table-not-found', name, folder: '', known: [] });
  if (!gaijiTable && !outputGaijiTable) return undefined;
  const warnings: Problem[] = [];
  const dropsSelectors = options.builtin && !options.builtinOff.includes('selectors');
  return new GaijiStages(
    new Map(gaijiTable),
    indexReceiversGaiji(outputGaijiTable ?? [], output, repertoire, warnings),
    // A second encoding would write the gaiji's own code.
    await createFallback({ ...options, fallbackEncoding: '' }, output, repertoire),
    (cluster) => dropsSelectors && !repertoire.holds(cluster),
    warnings,
  );
}
