import type { Command } from 'commander';
import { ENCODINGS, MAIN_ENCODINGS } from '../../engine/codecs/registry';
import { ProblemError } from '../../engine/problems/problem';
import type { Capacity } from '../../engine/tools/inspect/capacity';
import { HASH_NAMES, hashLabel, type HashName } from '../../engine/tools/inspect/hash-names';
import type { CharacterList, Inspection, TextFacts } from '../../engine/tools/inspect/inspect';
import { parseCharacter } from '../../engine/tools/inspect/query';
import { withInput } from '../files/input';
import { addOptionFlags, optionsFromFlags } from '../option-flags';
import { ProgressBar } from '../progress-bar';
import { print, printJson, problemJson, t, table, warn } from '../terminal';

const LISTED_CHARACTERS = 20;

interface InspectFlags {
  hash?: string;
  character?: string;
  allEncodings?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('inspect')
    .description(t('cli.inspect'))
    .argument('[FILE]', t('cli.convert.in'));
  addOptionFlags(command, ['inputEncoding'])
    .option('--hash <A,B>', t('cli.inspect.hash', { names: HASH_NAMES.slice(1) }))
    .option('--all-encodings', t('cli.inspect.all'))
    .option('--character <C>', t('cli.inspect.character'))
    .option('--json', t('cli.flag.json'))
    .action(run);
}

function hashesOf(list = ''): HashName[] {
  const bare = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');
  const asked = list
    .split(',')
    .filter(Boolean)
    .flatMap((value) => {
      if (bare(value) === 'all') return HASH_NAMES;
      const name = HASH_NAMES.find((known) => bare(known) === bare(value).replace(/^sha3$/, 'sha3256'));
      if (name) return name;
      throw new ProblemError({
        code: 'bad-option',
        option: '--hash',
        value,
        expected: `${HASH_NAMES.join(', ')}, all`,
      });
    });
  return [...new Set<HashName>(['sha256', ...asked])];
}

function indented(rows: string[][]): string[] {
  return table(rows).map((line) => `  ${line}`);
}

function characterLines(title: string, { total, distinct, listed }: CharacterList): string[] {
  const rows = listed
    .slice(0, LISTED_CHARACTERS)
    .map((use) => [use.code, t('cli.times', { count: use.count }), t('cli.firstPlace', use)]);
  if (total === 0) return [];
  const more = distinct > rows.length ? [`  ${t('inspect.more', { count: distinct - rows.length })}`] : [];
  return ['', title, ...indented(rows), ...more];
}

function capacityRow({ encoding, size, missing, examples }: Capacity): string[] {
  if (size !== null) return [encoding, t('inspect.holds'), t('size.bytes', { count: size })];
  return [encoding, t('inspect.lacks', { count: missing }), examples.join(' ')];
}

function textRows(text: TextFacts, basis: Inspection['basis']): string[][] {
  return [
    [t('inspect.encoding'), t(`inspect.basis.${basis}`, { encoding: text.encoding })],
    [t('inspect.valid'), text.invalid ? t('inspect.invalid', text.invalid) : t('inspect.yes')],
    [t('inspect.length'), t('inspect.length.value', { ...text })],
    [t('option.newline'), t('inspect.newlines', { ...text.newlines })],
    [t('inspect.invisible'), t('inspect.count', { count: text.invisible.total })],
    [t('inspect.privateUse'), t('inspect.count', { count: text.privateUse.total })],
  ];
}

function reportLines({ size, bom, sevenBit, hashes, basis, text, workbook }: Inspection): string[] {
  const facts = table([
    [t('inspect.size'), t('size.bytes', { count: size })],
    ...(workbook
      ? [[t('inspect.kind'), t(workbook.locked ? 'inspect.workbook.locked' : 'inspect.workbook')]]
      : []),
    ...(workbook?.sheets.length ? [[t('option.sheet'), workbook.sheets.join(', ')]] : []),
    ...(text ? textRows(text, basis) : workbook ? [] : [[t('inspect.encoding'), t('inspect.basis.none')]]),
    ['BOM', bom ?? t('common.none')],
    [t('inspect.sevenBit'), t(sevenBit ? 'inspect.yes' : 'inspect.no')],
    ...Object.entries(hashes).map(([name, digest]) => [hashLabel(name), digest]),
  ]);
  if (!text) return facts;
  return [
    ...facts,
    ...characterLines(t('inspect.invisible'), text.invisible),
    ...characterLines(t('inspect.privateUse'), text.privateUse),
    ...(text.capacities.length > 0
      ? ['', t('inspect.capacities'), ...indented(text.capacities.map(capacityRow))]
      : []),
  ];
}

async function showCharacter(query: string, targets: string[], json: boolean | undefined): Promise<void> {
  const { characterBytes } = await import('../../engine/tools/inspect/capacity');
  const result = await characterBytes(parseCharacter(query), targets);
  if (json) return printJson({ ok: true, ...result });
  const rows = result.encodings.map(({ encoding, bytes }) => [
    encoding,
    bytes ?? t('inspect.character.lacks'),
  ]);
  print(`${result.text}  ${result.codes.join(' ')}`, ...indented(rows));
}

async function run(file: string | undefined, flags: InspectFlags): Promise<void> {
  const targets = (flags.allEncodings ? ENCODINGS : MAIN_ENCODINGS).map(({ name }) => name);
  if (flags.character) {
    if (file !== undefined)
      throw new ProblemError({ code: 'options-conflict', first: '--character', second: 'FILE' });
    return showCharacter(flags.character, targets, flags.json);
  }
  if (file === undefined) {
    throw new ProblemError({ code: 'usage', detail: t('cli.commander.missingArgument', { name: 'FILE' }) });
  }
  const { inputEncoding = 'auto' } = optionsFromFlags(flags);
  const job = { hashes: hashesOf(flags.hash), targets };
  const { chooseReading } = await import('../../engine/tools/inspect/reading');
  const { inspect } = await import('../../engine/tools/inspect/inspect');
  const { createHash } = await import('node:crypto');
  const report = await withInput(file, async (source) => {
    const reading = await chooseReading(source, inputEncoding, {});
    const bar = new ProgressBar(source.size);
    const result = await inspect({
      ...job,
      source,
      reading,
      createHasher: createHash,
      onProgress: bar.update,
    }).finally(() => bar.clear());
    source.assertUnchanged();
    return result;
  });
  if (flags.json) printJson({ ok: true, file, ...report, warnings: report.warnings.map(problemJson) });
  else print(...reportLines(report));
  warn(report.warnings);
}
