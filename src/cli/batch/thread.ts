/** The entry point of a batch's worker threads, and of its processes for workbooks. */
import { parentPort, workerData } from 'node:worker_threads';
import { setTemporaryPrefix } from '../files/temporary-name';
import { serveBooks } from './book-server';
import { runLane, type Work } from './lane';

if (parentPort) {
  const { work, prefix } = workerData as { work: Work; prefix: string };
  setTemporaryPrefix(prefix);
  void runLane(work, (job, outcome) => parentPort!.postMessage([job, outcome]));
} else {
  setTemporaryPrefix(process.argv[2]);
  serveBooks();
}
