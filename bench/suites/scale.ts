// The CLI on very large and very awkward files: time must be linear and memory flat.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { check, ms, race, runCli, scratchFolder, writeRepeated } from '../measure';
import { rosterRows } from '../roster';

/** Ten times the input may take this many times as long. */
const LINEAR = 12;
const folder = scratchFolder();
const at = (name: string): string => path.join(folder, name);
const roster = rosterRows(50_000).join('');
const CONVERT = ['convert', at('in.csv'), at('out.csv'), '--input-encoding', 'utf-8'];

function removeOutputs(): void {
  for (const name of ['out.csv', 'out.csv.changes.csv']) fs.rmSync(at(name), { force: true });
}

async function scale(label: string, block: string, smallMb: number): Promise<void> {
  const times: number[] = [];
  let peakMb = 0;
  for (const megabytes of [smallMb, smallMb * 10]) {
    writeRepeated(at('in.csv'), Buffer.from(block), megabytes);
    const { time } = await race({ time: () => (peakMb = Math.max(peakMb, runCli(CONVERT).peakMb)) }, 1);
    times.push(time);
    removeOutputs();
  }
  const detail = `${ms(times[0])} for ${smallMb} MB, ${ms(times[1])} for ${smallMb * 10} MB`;
  check(`${label}: time for 10 times the size`, times[1] / times[0], '<=', LINEAR, detail);
  check(`${label}: peak MB`, peakMb, '<=', 200);
}

await scale('a roster', roster, 100);
await scale('no line break', roster.replaceAll('\r\n', ','), 100);
await scale('every character falls back', `${'𩸽😀한'.repeat(8)}\r\n`.repeat(10_000), 10);

async function refusal(label: string, args: string[], says: RegExp): Promise<void> {
  let peakMb = 0;
  const run = (): void => {
    const result = runCli(args, 1);
    assert.match(result.stderr, says);
    peakMb = result.peakMb;
  };
  const { time } = await race({ time: run }, 1);
  check(`refusing ${label}: peak MB`, peakMb, '<=', 300, ms(time));
}

const writeRules = (rules: object[]): string[] => {
  fs.writeFileSync(at('rules.json'), JSON.stringify(rules));
  return [...CONVERT, '--rules', at('rules.json')];
};
writeRepeated(at('in.csv'), Buffer.from('山田abc'.repeat(100_000)), 300);
await refusal('a 300 MB field under String rules', writeRules([{ Source: 'xy', Target: 'z' }]), /64 MiB/);
await refusal(
  '200,001 rules',
  writeRules(Array.from({ length: 200_001 }, (_, i) => ({ Source: `s${i}`, Target: '' }))),
  /200,000/,
);
await refusal(
  'a Source of 1,025 characters',
  writeRules([{ Source: 'a'.repeat(1025), Target: '' }]),
  /1,024/,
);

/** A ZIP of one entry of zeros, whose headers may understate its size. */
function writeZip(file: string, entry: string, mebibytes: number, declared?: number): string {
  const zip = Buffer.from(zipSync({ [entry]: new Uint8Array(mebibytes << 20) }, { level: 1 }));
  if (declared !== undefined) zip.writeUInt32LE(declared, zip.lastIndexOf('PK\x01\x02') + 24);
  fs.writeFileSync(at(file), zip);
  return at(file);
}
for (const declared of [undefined, 1000]) {
  const how = declared === undefined ? '' : ' that understates its size';
  const workbook = writeZip('in.xlsx', 'xl/worksheets/sheet1.xml', 450, declared);
  await refusal(`a workbook of 450 MiB${how}`, ['convert', workbook, at('out.csv')], /400 MiB/);
  const settings = writeZip('settings.zip', 'profiles.json', 100, declared);
  await refusal(
    `a settings ZIP of 100 MiB${how}`,
    ['settings', 'import', settings, '--data-dir', at('data')],
    /64 MiB/,
  );
}
const entries = Array.from({ length: 1001 }, (_, i) => [`${i}.json`, Buffer.from('[]')] as const);
fs.writeFileSync(at('settings.zip'), zipSync(Object.fromEntries(entries)));
await refusal(
  'a settings ZIP of 1,001 entries',
  ['settings', 'import', at('settings.zip'), '--data-dir', at('data')],
  /1,000/,
);
