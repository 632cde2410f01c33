import type { NoFacts } from './convert';

export interface CliProblems {
  usage: { detail: string };
  'input-not-bytes': { type: string };
  'several-matches': { pattern: string; count: number };
  'file-missing': { file: string };
  'folder-missing': { file: string };
  'file-is-folder': { file: string };
  'file-denied': { file: string };
  'file-busy': { file: string };
  'file-failed': { file: string; detail: string };
  'name-reserved': { file: string };
  'not-taken-back': { file: string; kept: string };
  'out-of-memory': { file: string };
  'no-space': { file: string };
  'pipe-closed': NoFacts;
  'output-exists': { file: string };
  'output-is-input': { file: string };
  'outputs-collide': { file: string };
  'rules-not-found': { name: string; folder: string };
  'port-unavailable': { port: string; detail: string };
}
