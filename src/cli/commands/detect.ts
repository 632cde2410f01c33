import type { Command } from 'commander';
import { DEFAULT_OPTIONS } from '../../engine/options';
import { type Detection, detectEncoding } from '../../engine/detect/detect';
import { formatOf } from '../../engine/formats/file-kind';
import { declaredEncoding } from '../../engine/formats/markup/declaration';
import { toProblem } from '../../engine/problems/problem';
import { withInput } from '../files/input';
import { print, printJson, problemJson, say, t, table, translator } from '../terminal';

export function register(program: Command): void {
  program
    .command('detect')
    .description(t('cli.detect'))
    .argument('<FILE...>', t('cli.detect.files'))
    .option('--json', t('cli.detect.json'))
    .action(detect);
}

function detectFile(file: string): Promise<Detection> {
  return withInput(file, async (source) =>
    detectEncoding(source, {}, await declaredEncoding(source, formatOf(source.name, DEFAULT_OPTIONS))),
  );
}

function tableRows(file: string, { certain, candidates, problem, reason }: Detection): string[][] {
  const verdict = t(
    certain
      ? 'detect.certain'
      : problem
        ? `cli.detect.${reason as 'binary' | 'damaged' | 'mixed'}`
        : 'detect.uncertain',
  );
  const shown = candidates
    .slice(0, certain ? 1 : undefined)
    .map(({ encoding, confidence, sample }) => [
      encoding,
      `${Math.round(confidence * 100)}%`,
      sample.split('\n')[0].replaceAll('\t', ' '),
    ]);
  const [best = [], ...others] = shown;
  return [[file, verdict, ...best], ...others.map((row) => ['', '', ...row])];
}

/** An uncertain answer is still an answer: only a file that cannot be read makes the command fail. */
async function detect(files: string[], { json }: { json?: boolean }): Promise<void> {
  const rows: string[][] = [];
  const remarks: string[] = [];
  for (const file of files) {
    try {
      const detection = await detectFile(file);
      const { certain, candidates, reason, problem } = detection;
      if (json)
        printJson({ ok: true, file, certain, candidates, reason, problem: problem && problemJson(problem) });
      else if (problem) remarks.push(`${file}: ${translator.describe(problem)}`);
      rows.push(...tableRows(file, detection));
    } catch (error) {
      const problem = toProblem(error);
      if (json) printJson({ ok: false, file, certain: false, candidates: [], error: problemJson(problem) });
      remarks.push(t('cli.error', { message: translator.describe(problem) }));
      process.exitCode = 1;
    }
  }
  if (!json && rows.length > 0) print(...table([t('cli.detect.columns').split(','), ...rows]));
  say(...remarks);
}
