// Everyday jobs on 100 MB, from UTF-8 to cp932: beside a script that does the same work, or beside the plain job.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { type Command, contest, converting } from '../commands';
import {
  matchingRows,
  STAFF_DESTINATION,
  STAFF_HEADER,
  staffRows,
  stringRules,
  untidyRows,
} from '../job-inputs';
import { scratchFolder, writeRepeated } from '../measure';
import { rosterRows } from '../roster';

const MEGABYTES = 100;
const SCRIPT = path.join(import.meta.dirname, '../papa-parse.js');
const folder = scratchFolder();
const rows = rosterRows(50_000);

function writeInput(name: string, lines: readonly string[], header = ''): string {
  const file = path.join(folder, name);
  writeRepeated(file, Buffer.from(lines.join('')), MEGABYTES, header);
  return file;
}

function writeJson(name: string, content: unknown): string {
  const file = path.join(folder, name);
  fs.writeFileSync(file, JSON.stringify(content));
  return file;
}

const ours = (input: string, ...flags: string[]): Command =>
  converting(input, '--input-encoding', 'utf-8', ...flags);

function besideScript(label: string, job: string, input: string, flags: string[], timesAsFast: number): void {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const peer: Command = (output) =>
    void execFileSync(process.execPath, [SCRIPT, job, input, output], { env });
  const target = { timesAsFast };
  contest({ label, folder, ours: ours(input, ...flags), peer, peerName: 'Papa Parse', target, rounds: 2 });
}

const plain = writeInput('plain.csv', rows);

function besidePlain(label: string, command: Command, timesTheTime: number): void {
  const target = { timesTheTime };
  contest({ label, folder, ours: command, peer: ours(plain), peerName: 'plain', target, rounds: 5 });
}

const tidying = ['--clean', 'trim,narrow-ascii', '--max-bytes', '2=60'];
besideScript('clean-up and a limit, few changes', 'tidy', writeInput('in.csv', untidyRows(rows)), tidying, 5);
besideScript('narrow kana in every row', 'kana', plain, ['--clean', 'narrow-kana', '--fields', '3'], 1.5);
const staff = writeInput('in.csv', staffRows(rows), STAFF_HEADER);
const destination = writeJson('staff.json', STAFF_DESTINATION);
besideScript('ten typed columns', 'destination', staff, ['--destination', destination], 1.5);

const rules = stringRules(10_000, rows);
const ruleFile = writeJson(
  'rules.json',
  rules.map(({ Source, Target }) => ({ Source, Target })),
);
besidePlain(
  '10,000 String rules',
  ours(writeInput('in.csv', matchingRows(rows, rules)), '--rules', ruleFile),
  3,
);
const unbroken = rows.map((row) => row.replace('\r\n', ','));
besidePlain('no line break', ours(writeInput('in.csv', unbroken)), 2);
