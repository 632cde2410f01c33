/** The entry point of a batch's worker threads. */
import { parentPort, workerData } from 'node:worker_threads';
import { runLane, type Work } from './lane';

void runLane(workerData as Work, (job, outcome) => parentPort!.postMessage([job, outcome]));
