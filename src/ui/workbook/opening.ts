/** What a screen needs before it can show a workbook: to know that it is one, and its password. */
import { type Signal, signal } from '@preact/signals';
import { binaryKindOf, isWorkbook, isWorkbookName, SIGNATURE_BYTES } from '../../engine/formats/file-kind';
import { readHead } from '../../engine/io';
import { type Problem, toProblem } from '../../engine/problems/problem';
import { filePasswords } from '../../storage/file-passwords';
import { fileSource } from '../../storage/file-source';
import { runInWorker } from '../../workers/bridge';

interface Finding {
  isWorkbook: boolean;
  password?: string | undefined;
}

interface Batch {
  findings: Map<string, Promise<Finding>>;
  passwords: Set<string>;
  turn: Promise<void>;
}

const batches = new WeakMap<object, Batch>();
const byContent = new WeakMap<File, Signal<boolean>>();
/** One question for a file, however many jobs wait for it. A refusal stands until `askForPassword`. */
const answers = new WeakMap<File, Promise<boolean>>();

/** Reads a signal. Under another name than a workbook's, it turns true once the first bytes are read. */
export function isWorkbookFile(file: File): boolean {
  if (isWorkbookName(file.name)) return true;
  if (!byContent.has(file)) {
    const found = signal(false);
    byContent.set(file, found);
    // A file that cannot be read fails again in the job that reports it.
    isWorkbook(fileSource(file)).then(
      (result) => (found.value = result),
      () => {},
    );
  }
  return byContent.get(file)!.value;
}

export function needsPassword({ code }: Problem): boolean {
  return code === 'workbook-encrypted' || code === 'workbook-wrong-password';
}

/** True once the person has given the right password, which workers then get with the file. */
export function askForPassword(file: File): Promise<boolean> {
  const answer = import('./password-dialog').then(({ showPasswordDialog }) =>
    showPasswordDialog(file.name, (password) => opensWith(file, password)),
  );
  void answer.then((opens) => opens || filePasswords.delete(file));
  answers.set(file, answer);
  return answer;
}

/** Runs `work`, and again after asking if it lacked the file's password. If she cancels, it fails as it did. */
export async function withPassword<Result>(file: File, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!needsPassword(toProblem(error)) || !(await (answers.get(file) ?? askForPassword(file)))) throw error;
    return work();
  }
}

async function opensWith(file: File, password: string | undefined): Promise<boolean> {
  if (password !== undefined) filePasswords.set(file, password);
  const opens = await runInWorker('workbook', 'open', { file }).then(
    () => true,
    // Any other trouble with the file is for the screen to report.
    (error) => !needsPassword(toProblem(error)),
  );
  if (!opens) filePasswords.delete(file);
  return opens;
}

async function unlock(file: File, batch: Batch): Promise<Finding> {
  const source = fileSource(file);
  if (!(await isWorkbook(source))) return { isWorkbook: false };
  // An encrypted .xlsx is no ZIP.
  if (binaryKindOf(await readHead(source, SIGNATURE_BYTES)) === 'zip' || (await opensWith(file, undefined)))
    return { isWorkbook: true };
  // In turn, since files that come together tend to share the password that was just given.
  await (batch.turn = batch.turn.then(async () => {
    for (const password of batch.passwords) if (await opensWith(file, password)) return;
    if (await askForPassword(file)) batch.passwords.add(filePasswords.get(file)!);
  }));
  return { isWorkbook: true, password: filePasswords.get(file) };
}

/**
 * For a batch: tells whether a file is a workbook, having asked for its password if it needs one. What is
 * learnt lasts as long as `owner`, also when the folder is read again and gives new `File`s.
 */
export async function unlockIfWorkbook(file: File, path: string, owner: object): Promise<boolean> {
  const batch = batches.get(owner) ?? {
    findings: new Map<string, Promise<Finding>>(),
    passwords: new Set(),
    turn: Promise.resolve(),
  };
  batches.set(owner, batch);
  const key = JSON.stringify([path, file.size, file.lastModified]);
  // A file that cannot be read fails again in the job that reports it.
  if (!batch.findings.has(key))
    batch.findings.set(
      key,
      unlock(file, batch).catch(() => ({ isWorkbook: isWorkbookName(path) })),
    );
  const finding = await batch.findings.get(key)!;
  if (finding.password !== undefined) filePasswords.set(file, finding.password);
  return finding.isWorkbook;
}
