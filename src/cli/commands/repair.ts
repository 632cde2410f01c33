import type { Command } from 'commander';
import type { ByteSink } from '../../engine/io';
import { ProblemError } from '../../engine/problems/problem';
import type { Repair, RepairReport } from '../../engine/tools/repair/repair';
import { describeSteps } from '../../locales/repair-steps';
import { type InputFile, withInput } from '../files/input';
import { type OutputFlags, writeLoggedOutput } from '../files/logged-output';
import { addOptionFlags, addToolFlags, toolOptions } from '../option-flags';
import { ProgressBar } from '../progress-bar';
import { printJson, problemJson, say, t, warn } from '../terminal';

const SHOWN_REPAIRS = 10;
const JSON_REPAIRS = 1000;

interface RepairFlags extends OutputFlags {
  preview?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('repair')
    .description(t('cli.repair'))
    .argument('<IN>', t('cli.repair.in'))
    .argument('[OUT]', t('cli.repair.out'));
  addOptionFlags(addToolFlags(command), ['format', 'delimiter'])
    .option('--log <FILE>', t('cli.flag.log'))
    .option('--no-log', t('cli.flag.noLog'))
    .option('--preview', t('cli.flag.preview'))
    .option('--json', t('cli.flag.json'))
    .action(run);
}

function show(repair: Repair): void {
  const { line, column, field, before, after } = repair;
  say(`${t('place', { line, column, field })}: ${describeSteps(repair, t)}`, `  ${before}`, `  → ${after}`);
}

async function run(inputFile: string, given: string | undefined, flags: RepairFlags): Promise<void> {
  const outputFile = flags.preview ? null : given;
  if (outputFile === undefined) throw new ProblemError({ code: 'usage', detail: t('cli.repair.needsOut') });
  if (flags.json && outputFile !== null && (outputFile === '-' || flags.log === '-'))
    throw new ProblemError({ code: 'options-conflict', first: '--json', second: '- (stdout)' });
  const options = toolOptions(flags);
  const { repair } = await import('../../engine/tools/repair/repair');
  const repairs: Repair[] = [];
  // A preview lists every repair as it is found, so that none has to be kept.
  const listsAll = flags.preview && !flags.json;
  const onRepair = (found: Repair): void => {
    if (listsAll) show(found);
    else if (repairs.length < (flags.json ? JSON_REPAIRS : SHOWN_REPAIRS)) repairs.push(found);
  };
  const work = async (
    source: InputFile,
    sinks?: Record<string, ByteSink | undefined>,
  ): Promise<RepairReport> => {
    const bar = new ProgressBar(source.size);
    const isScreenBusy = listsAll || (outputFile === '-' && process.stdout.isTTY);
    const onProgress = isScreenBusy ? undefined : bar.update;
    return repair({ source, options, onRepair, onProgress, ...sinks }).finally(() => bar.clear());
  };
  const { result: report, logFile } = await withInput(inputFile, async (source) =>
    outputFile === null
      ? { result: await work(source), logFile: null }
      : writeLoggedOutput(source, outputFile, flags, (sinks) => work(source, sinks)),
  );

  repairs.slice(0, SHOWN_REPAIRS).forEach(show);
  if (!listsAll && report.repaired > SHOWN_REPAIRS)
    say(t('cli.moreEntries', { count: report.repaired - SHOWN_REPAIRS }));
  say(t('repair.readAs', { encoding: report.inputEncoding }));
  if (report.repaired === 0) say(t('repair.nothing'));
  else say(t(flags.preview ? 'repair.found' : 'repair.done', { count: report.repaired }));
  if (report.lacksOnlyBom) say(t('repair.sound.why'), t('cli.repair.sound'));
  if (report.partial > 0) say(t('repair.partial', { count: report.partial }));
  warn(report.warnings);
  if (outputFile === null) say(t('cli.previewOnly'));
  else if (outputFile !== '-') say(t('cli.wroteOutput', { file: outputFile }));
  if (logFile) say(t('cli.wroteLog', { file: logFile }));
  if (!flags.json) return;
  const warnings = report.warnings.map(problemJson);
  printJson({ ok: true, output: outputFile, log: logFile, ...report, repairs, warnings });
}
