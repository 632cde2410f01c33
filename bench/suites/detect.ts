// Scores detection beside jschardet and encoding-japanese, and times `auto`.
// With `--tune` it scores the data that thresholds may be set on, and lists our mistakes.
import path from 'node:path';
import Encoding from 'encoding-japanese';
import iconv from 'iconv-lite';
import jschardet from 'jschardet';
import { detectEncoding } from '../../src/engine/detect/detect';
import { bytesSource } from '../../src/engine/io';
import { type Input, japaneseInputs, nearTwinInputs, proseInputs } from '../corpus';
import { check, ms, race, runCli, scratchFolder, writeRepeated } from '../measure';
import { rosterRows } from '../roster';

const INPUTS_PER_GROUP = 300;
const tuning = process.argv.includes('--tune');

interface Outcome {
  group: string;
  ours: boolean;
  certain: boolean;
  certainButWrong: boolean;
  jschardet: boolean;
  'encoding-japanese': boolean;
}
type Measure = Exclude<keyof Outcome, 'group'>;
const MEASURES: Measure[] = ['ours', 'certain', 'certainButWrong', 'jschardet', 'encoding-japanese'];

/** An answer is right if it gives the text back, whatever name it goes by. */
function isRight({ bytes, text }: Input, answer: string | false | null | undefined): boolean {
  // A peer that says UTF-16 without the byte order gets the benefit of the doubt.
  const names = /^(utf-?16|unicode)$/i.test(answer || '') ? ['utf-16le', 'utf-16be'] : [answer || ''];
  // iconv-lite knows the Mac's code pages without the `x-`.
  return names
    .map((name) => name.replace(/^x-mac/, 'mac'))
    .some((name) => iconv.encodingExists(name) && iconv.decode(Buffer.from(bytes), name) === text);
}

async function judge(inputs: readonly Input[]): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const input of inputs) {
    const { certain, candidates, reason } = await detectEncoding(bytesSource('input', input.bytes));
    const ours = isRight(input, candidates[0]?.encoding);
    if (tuning && !ours)
      console.log(
        input.group,
        input.encoding,
        reason,
        JSON.stringify([input.text.slice(0, 40), candidates[0]]),
      );
    outcomes.push({
      group: input.group,
      ours,
      certain,
      certainButWrong: certain && !ours,
      jschardet: isRight(input, jschardet.detect(input.bytes).encoding),
      'encoding-japanese': isRight(input, Encoding.detect(input.bytes)),
    });
  }
  return outcomes;
}

function percent(outcomes: readonly Outcome[], measure: Measure): number {
  return (100 * outcomes.filter((outcome) => outcome[measure]).length) / outcomes.length;
}

function printRow(label: string, outcomes: readonly Outcome[]): void {
  const cells = MEASURES.map((measure) =>
    percent(outcomes, measure)
      .toFixed(1)
      .padStart(measure.length + 3),
  );
  console.log(`${label.padEnd(34)}${String(outcomes.length).padStart(6)}${cells.join('')}`);
}

async function scoreAccuracy(): Promise<void> {
  const split = tuning ? 'tune' : 'test';
  const prose = proseInputs(split, INPUTS_PER_GROUP);
  const lines = await judge([...japaneseInputs(split, INPUTS_PER_GROUP), ...prose.lines]);
  const documents = await judge(prose.documents);
  // Japanese prose and the other scripts are shown, but would flatter or blur the target.
  const short = lines.filter(({ group }) => !/^(Japanese|other) lines/.test(group));
  const twins = await judge(nearTwinInputs(split, INPUTS_PER_GROUP / 10));
  const all = [...lines, ...twins, ...documents];
  console.log(`${'% of inputs'.padEnd(34)}inputs${MEASURES.map((measure) => `   ${measure}`).join('')}`);
  for (const group of new Set(all.map((outcome) => outcome.group)))
    printRow(
      group,
      all.filter((outcome) => outcome.group === group),
    );
  printRow('short inputs in the target', short);
  printRow('all documents', documents);
  check('short inputs right, %', percent(short, 'ours'), '>=', 99);
  check('near twins certain but wrong, %', percent(twins, 'certainButWrong'), '<=', 0.5);
  check('short inputs certain but wrong, %', percent(short, 'certainButWrong'), '<=', 0.1);
  check('all inputs certain but wrong, %', percent(all, 'certainButWrong'), '<=', 0.1);
  check(
    'documents right, points over jschardet',
    percent(documents, 'ours') - percent(documents, 'jschardet'),
    '>=',
    0,
  );
}

async function timeAuto(): Promise<void> {
  const folder = scratchFolder();
  const [input, output] = ['in.csv', 'out.csv'].map((name) => path.join(folder, name));
  for (const [from, to, language] of [
    ['cp932', 'utf-8', 'japanese'],
    ['euc-jp', 'utf-8', 'japanese'],
    ['utf-8', 'cp932', 'japanese'],
    ['windows-1252', 'utf-8', 'western'],
  ] as const) {
    writeRepeated(input, iconv.encode(rosterRows(20_000, language).join(''), from), 100);
    const convert = (encoding: string) => (): unknown =>
      runCli(['convert', input, output, '--force', '--input-encoding', encoding, '--output-encoding', to]);
    const { auto, named } = await race({ auto: convert('auto'), named: convert(from) }, 3);
    check(
      `100 MB of ${from}, time with auto over without`,
      auto / named,
      '<=',
      2,
      `${ms(auto)} and ${ms(named)}`,
    );
  }
}

await scoreAccuracy();
if (!tuning) await timeAuto();
