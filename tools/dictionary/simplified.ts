/** The traditional forms of simplified hanzi. */
import { readFileSync } from 'node:fs';
import { type Pair, queryPairs, type Targets, targetsOf, unihanPairs } from './mojidata';
import { packageFile } from './packages';

export interface TraditionalForms {
  /** One, or those among which a person must choose. */
  forms: string[];
  /** Other ways to write the only form, for an output that lacks it: 為 beside 爲. */
  shapes: string[];
}

function openCcPairs(): Pair[] {
  const text = readFileSync(packageFile('opencc', '1.4.2', 'data/dictionary/STCharacters.txt'), 'utf8');
  return [...text.matchAll(/^([^#\s]+)\t(.+)$/gm)].flatMap(([, from, forms]) =>
    forms.split(' ').map((form): Pair => [from, form]),
  );
}

/**
 * Each source lists too much in its own way: Unihan two shapes of one character (线: 綫 and 線), and OpenCC
 * rare spellings (针: 針 and 鍼). So there is one form if either has just one.
 */
export function traditionalForms(shapesOf: Targets): Map<string, TraditionalForms> {
  const pairs = [openCcPairs(), unihanPairs('kTraditionalVariant')];
  const [openCc, unihan] = pairs.map(targetsOf);
  const familyNameGloss = targetsOf(
    queryPairs("select UCS, value from unihan_kDefinition where value like '%surname%'"),
  );
  const found = new Map<string, TraditionalForms>();
  for (const from of new Set(pairs.flat().map(([from]) => from))) {
    const isOther = (form: string): boolean => form !== from;
    const [usual, listed] = [openCc(from), unihan(from).filter(isOther)];
    const isUsualAlone = usual.length === 1 && isOther(usual[0]);
    // A traditional character that only one source also reads as another is no simplified one: 坂 and 阪.
    const isOwnForm = usual.length === 0 ? unihan(from).includes(from) : usual.includes(from);
    if (isOwnForm && !listed.some((form) => usual.includes(form))) continue;
    // A family name that is its own traditional form may not be the other one: Mr 涂 is not Mr 塗.
    if (usual.includes(from) && familyNameGloss(from).length > 0) {
      found.set(from, { forms: [...new Set([...usual, ...listed])], shapes: [] });
      continue;
    }
    const forms = isUsualAlone
      ? usual
      : listed.length === 1
        ? listed
        : [...new Set([...usual, ...listed])].filter(isOther);
    const shapes = forms.length === 1 ? [...listed, ...[...forms, ...listed].flatMap(shapesOf)] : [];
    found.set(from, { forms, shapes: shapes.filter((shape) => isOther(shape) && shape !== forms[0]) });
  }
  return found;
}
