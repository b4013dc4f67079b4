// The entry point of each worker thread.
import { parentPort } from 'node:worker_threads';
import { serve } from '../../simulation/threads/serve.ts';

parentPort?.on('message', serve);
parentPort?.postMessage('ready');
