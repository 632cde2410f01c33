// Whole commands, file to file, beside their peers.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { check, ms, runCli } from './measure';

/** Writes to `output`, and gives its peak memory in MB if it knows it. */
export type Command = (output: string) => number | void;

export interface Contest {
  label: string;
  folder: string;
  ours: Command;
  peer: Command;
  peerName: string;
  /** At least so many times as fast as the peer, with the same bytes; or at most so many times its time. */
  target: { timesAsFast: number } | { timesTheTime: number };
  rounds: number;
}

export function converting(input: string, ...flags: string[]): Command {
  return (output) => runCli(['convert', input, output, ...flags]).peakMb;
}

/** The CPU time of the processes that have ended under this one, in ms. */
function childCpuTime(): number {
  const [user, system] = fs.readFileSync('/proc/self/stat', 'utf8').split(') ')[1].split(' ').slice(13, 15);
  return (Number(user) + Number(system)) * 10;
}

/** The two take turns, and each one's best time counts. CPU time is shown too, since a busy machine moves it less. */
export function contest({ label, folder, ours, peer, peerName, target, rounds }: Contest): void {
  const sides = [ours, peer].map((run, i) => ({
    run,
    output: path.join(folder, `out-${i}.csv`),
    time: Infinity,
    cpu: Infinity,
    peakMb: 0,
  }));
  const [we, they] = sides;
  for (let round = 0; round < rounds; round++) {
    for (const side of sides) {
      const [start, cpu] = [performance.now(), childCpuTime()];
      side.peakMb = Math.max(side.peakMb, side.run(side.output) ?? 0);
      side.time = Math.min(side.time, performance.now() - start);
      side.cpu = Math.min(side.cpu, childCpuTime() - cpu);
    }
    if ('timesAsFast' in target && round === 0)
      assert.equal(spawnSync('cmp', [we.output, they.output]).status, 0, `${label}: the outputs differ`);
    // Neither is to pay for replacing a large file.
    for (const { output } of sides)
      for (const file of [output, `${output}.changes.csv`]) fs.rmSync(file, { force: true });
  }
  const detail = `${ms(we.time)}, CPU ${ms(we.cpu)}; ${peerName} ${ms(they.time)}, CPU ${ms(they.cpu)}`;
  if ('timesAsFast' in target)
    check(`${label}, times as fast`, they.time / we.time, '>=', target.timesAsFast, detail);
  else check(`${label}, times the time`, we.time / they.time, '<=', target.timesTheTime, detail);
  check(`${label}, peak MB`, we.peakMb, '<=', 200);
}
