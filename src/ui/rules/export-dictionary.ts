import type { Dictionary } from '../../settings/dictionary';
import type { RuleFileFormat } from '../../settings/rule-file';
import { download } from '../../storage/download';
import { runInWorker } from '../../workers/bridge';
import { pack } from '../../workers/packed-list';

/** Downloads the rule file, and its tests file if it has tests. */
export async function exportDictionary(
  { name, rules, tests }: Dictionary,
  format: RuleFileFormat,
): Promise<void> {
  for (const file of await runInWorker('rules', 'exportFiles', {
    name,
    rules: await pack(rules),
    tests,
    format,
  }))
    download(file, file.name);
}
