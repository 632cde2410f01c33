import type { BuiltinDictionary } from '../rules/builtin/dictionary';
import { addEdit, applyEdits, type Edit } from '../text/edits';
import { isInvalidByte, markInvalidBytes } from '../text/strings';
import { ClusterFinder } from '../text/clusters';
import { cleanupEdits } from './cleanup';
import type { Fallback } from './fallback';
import type { GaijiStages } from './gaiji';
import type { Repertoire } from './repertoire';

const MAX_REMEMBERED_CLUSTERS = 1 << 16;
/** Longer substrings would keep the whole text that they were cut from alive. */
const MAX_REMEMBERED_LENGTH = 12;

/** The last stages: the receiver's gaiji, then the built-in dictionary and the fallback for what the output cannot hold. */
export class Fitter {
  /** Each edit counts from the start of its cluster. */
  private readonly remembered = new Map<string, Edit>();

  constructor(
    readonly repertoire: Repertoire,
    private readonly dictionary: BuiltinDictionary | undefined,
    private readonly fallback: Fallback,
    private readonly wideSymbols = false,
    readonly gaiji?: GaijiStages,
  ) {}

  edits(text: string): Edit[] {
    const edits = this.editsOfUnheld(text);
    return this.gaiji ? this.gaiji.fit(text, edits) : edits;
  }

  private editsOfUnheld(text: string): Edit[] {
    const edits: Edit[] = [];
    let index = this.repertoire.firstUnheld(text, 0);
    if (index < 0) return edits;
    const cluster = new ClusterFinder(text);
    while (index >= 0) {
      cluster.moveTo(index);
      const { start, after, kind, reason } = this.editOf(text.slice(cluster.start, cluster.end));
      addEdit(edits, { start: cluster.start + start, end: cluster.end, after, kind, reason });
      index = this.repertoire.firstUnheld(text, cluster.end);
    }
    return edits;
  }

  private editOf(cluster: string): Edit {
    let edit = this.remembered.get(cluster);
    if (edit) return edit;
    edit = this.decide(cluster);
    if (this.remembered.size === MAX_REMEMBERED_CLUSTERS) this.remembered.clear();
    if (cluster.length <= MAX_REMEMBERED_LENGTH) this.remembered.set(cluster, edit);
    return edit;
  }

  private decide(cluster: string): Edit {
    const end = cluster.length;
    if (isInvalidByte(cluster.charCodeAt(0))) {
      return { start: 0, end, after: markInvalidBytes(cluster), kind: 'invalid', reason: 'invalid byte' };
    }
    const entry = this.dictionary?.replace(cluster);
    if (entry && this.repertoire.holds(entry.text)) {
      const isSymbol = this.wideSymbols && /[\p{No}\p{Nl}\p{So}]/u.test(cluster);
      const wide = isSymbol ? applyEdits(entry.text, cleanupEdits('widen-ascii', entry.text)) : entry.text;
      return {
        start: 0,
        end,
        after: this.repertoire.holds(wide) ? wide : entry.text,
        kind: 'builtin',
        reason: entry.reason,
      };
    }
    // A base that the output holds is kept.
    const start = this.repertoire.firstUnheld(cluster, 0);
    return { start, end, kind: 'fallback', ...this.fallback.replace(cluster.slice(start)) };
  }
}
