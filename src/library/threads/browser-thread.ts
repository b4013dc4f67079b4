// The entry point of each worker that shares a large crowd's steps.
import { serve } from '../../simulation/threads/serve.ts';

addEventListener('message', ({ data }) => serve(data));
postMessage('ready');
