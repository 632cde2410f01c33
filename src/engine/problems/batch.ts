export interface BatchProblems {
  'download-zip-too-large': { entries: number; size: string };
}
