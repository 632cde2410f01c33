import { type Command, Option } from 'commander';
import { type ConvertOptions, DEFAULT_OPTIONS } from '../engine/options';
import { mergeLayers, type OptionLayer } from '../settings/option-layers';
import { OPTION_KEYS, OPTION_SCHEMA, type OptionSpec } from '../settings/option-schema';
import { readOption } from '../settings/option-values';
import { t, translator } from './terminal';

type OptionKey = keyof ConvertOptions;

function flagOf(key: OptionKey): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function argumentOf(spec: Exclude<OptionSpec, { kind: 'flag' }>): string {
  if ('argument' in spec) return spec.argument;
  if (spec.kind === 'encoding') return spec.blank === 'auto' ? 'NAME|auto' : 'NAME';
  return spec.kind === 'list' ? 'A,B' : 'VALUE';
}

function* optionsOf(key: OptionKey): Generator<Option> {
  const spec = OPTION_SCHEMA[key];
  if (spec.group === 'derived') return;
  const flag = flagOf(key);
  const help = translator.optional(`option.${key}.help`) ?? '';
  const standard = DEFAULT_OPTIONS[key];
  if (spec.kind === 'flag') {
    // Both forms exist, so that either value in a profile can be overridden. Help shows the useful one.
    const label = translator.optional(`option.${key}`);
    yield new Option(`--${flag}`, help).hideHelp(standard === true);
    yield new Option(`--no-${flag}`, t('cli.flag.turnsOff', { label, help })).hideHelp(standard !== true);
    return;
  }
  if (spec.kind === 'pairs') {
    yield new Option(`--${flag} <${spec.argument}>`, help).argParser((pair, earlier: string[] = []) => [
      ...earlier,
      pair,
    ]);
    return;
  }
  const values = 'values' in spec ? spec.values.join(' | ') : '';
  const facts = t('cli.flag.facts', { values, standard: typeof standard === 'string' ? standard : '' });
  yield new Option(`--${flag} <${argumentOf(spec)}>`, `${help}${facts}`);
}

/** Adds a flag for each conversion option, or for those in `keys`. */
export function addOptionFlags(command: Command, keys: readonly OptionKey[] = OPTION_KEYS): Command {
  for (const key of keys) for (const option of optionsOf(key)) command.addOption(option);
  return command;
}

/** The conversion options that were given as flags. Throws for a bad value. */
export function optionsFromFlags(flags: object): OptionLayer {
  const given = Object.entries(flags).filter(
    ([key, value]) => OPTION_KEYS.includes(key as OptionKey) && value !== undefined,
  );
  return Object.fromEntries(
    given.map(([key, value]) => [key, readOption(key as OptionKey, value, `--${flagOf(key as OptionKey)}`)]),
  );
}

/** The flags of a command that writes an output and a log. */
export function addOutputFlags(command: Command): Command {
  return command
    .option('--force', t('cli.flag.force'))
    .option('--log <FILE>', t('cli.flag.log'))
    .option('--no-log', t('cli.flag.noLog'));
}

/** The flags of a tool that reads text and writes it as UTF-8, unless told otherwise. */
export function addToolFlags(command: Command): Command {
  return addOptionFlags(command, ['inputEncoding', 'bom', 'ebcdicNewline'])
    .option('--output-encoding <NAME>', t('cli.flag.toolEncoding'))
    .option('--force', t('cli.flag.force'));
}

export function toolOptions(flags: object): ConvertOptions {
  return mergeLayers([{ outputEncoding: 'utf-8' }, optionsFromFlags(flags)]).options;
}
