import type { Command } from 'commander';
import type { RecordOptions } from '../engine/tools/split/table-file';
import { addOptionFlags, optionsFromFlags } from './option-flags';
import { t } from './terminal';

export interface RecordFlags {
  header?: boolean;
  allowInvalid?: boolean;
  force?: boolean;
  json?: boolean;
}

/** The flags that split and join share. */
export function addRecordFlags(command: Command): Command {
  return addOptionFlags(command, ['inputEncoding', 'format', 'delimiter', 'quotes', 'ebcdicNewline'])
    .option('--allow-invalid', t('split.allowInvalid'))
    .option('--force', t('cli.flag.force'))
    .option('--json', t('cli.flag.json'));
}

export function recordOptions(flags: RecordFlags): RecordOptions {
  return { ...optionsFromFlags(flags), header: flags.header, allowInvalid: flags.allowInvalid };
}
