import type { Command } from 'commander';
import { ProblemError } from '../../engine/problems/problem';
import type { Comparison } from '../../engine/tools/compare/compare';
import type { Difference, Stretch } from '../../engine/tools/compare/differences';
import { byLine } from '../../engine/tools/compare/lines';
import { readOption } from '../../settings/option-values';
import { withInput } from '../files/input';
import { addOptionFlags, optionsFromFlags } from '../option-flags';
import { ProgressBar } from '../progress-bar';
import { print, printJson, problemJson, t, table, warn } from '../terminal';

const EXIT_DIFFERENT = 1;

interface CompareFlags {
  encodingA?: string;
  encodingB?: string;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description(t('cli.compare'))
    .argument('<A>', t('cli.convert.in'))
    .argument('<B>', t('cli.compare.b'));
  addOptionFlags(command, ['inputEncoding'])
    .option('--encoding-a <NAME|auto>', t('cli.compare.encoding', { side: 'A' }))
    .option('--encoding-b <NAME|auto>', t('cli.compare.encoding', { side: 'B' }))
    .option('--json', t('cli.flag.json'))
    .addHelpText('after', `\n${t('cli.compare.exit')}`)
    .action(run);
}

function stretchRow(side: string, stretch: Stretch, isAlone: boolean): string[] {
  const { line, column, text, codes, shortened } = stretch;
  const more = shortened ? '…' : '';
  if (isAlone) return [t('cli.compare.only', { side, line }), text.replace(/\n$/, '') + more];
  const what = text ? `${text}${more}  ${codes}${more}` : t('cli.compare.nothing');
  return [t('cli.compare.place', { side, line, column }), what];
}

function differenceRows({ a, b }: Difference): string[][] {
  return [...(a ? [stretchRow('A', a, !b)] : []), ...(b ? [stretchRow('B', b, !a)] : [])];
}

function reportLines(
  { result, offset, texts, differingLines, differences }: Comparison,
  files: string[],
): string[] {
  if (!texts) return [result === 'same-bytes' ? t('compare.same-bytes') : t('compare.binary', { offset })];
  const sides = texts.map(({ encoding, bom, newlines }, i) => [
    `${'AB'[i]}: ${files[i]}`,
    encoding,
    t(bom ? 'cli.withBom' : 'cli.withoutBom'),
    t('inspect.newlines', { ...newlines }),
  ]);
  const unlisted = differingLines - byLine(differences).length;
  return [
    t(`compare.${result}`, { count: differingLines }),
    ...table(sides),
    ...(differences.length > 0 ? ['', ...table(differences.flatMap(differenceRows))] : []),
    ...(unlisted > 0 ? [t('inspect.more', { count: unlisted })] : []),
  ];
}

async function run(fileA: string, fileB: string, flags: CompareFlags): Promise<void> {
  if (fileA === '-' && fileB === '-')
    throw new ProblemError({ code: 'options-conflict', first: 'A = -', second: 'B = -' });
  const both = optionsFromFlags(flags).inputEncoding ?? 'auto';
  const encodingA = readOption('inputEncoding', flags.encodingA ?? both, '--encoding-a');
  const encodingB = readOption('inputEncoding', flags.encodingB ?? both, '--encoding-b');
  const { compare } = await import('../../engine/tools/compare/compare');
  const comparison = await withInput(fileA, (a) =>
    withInput(fileB, async (b) => {
      const bar = new ProgressBar(a.size);
      const result = await compare(
        { source: a, encoding: encodingA },
        { source: b, encoding: encodingB },
        { onProgress: bar.update },
      ).finally(() => bar.clear());
      a.assertUnchanged();
      b.assertUnchanged();
      return result;
    }),
  );
  if (flags.json) printJson({ ok: true, ...comparison, warnings: comparison.warnings.map(problemJson) });
  else print(...reportLines(comparison, [fileA, fileB]));
  warn(comparison.warnings);
  if (comparison.result === 'different') process.exitCode = EXIT_DIFFERENT;
}
