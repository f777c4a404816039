// `node --import callsight/register app.js`: all settings come from the environment and the config file.
import { isMainThread, parentPort } from 'node:worker_threads';
import { isLauncher } from './host/launchers.ts';
import { pinPreload } from './host/preload-flags.ts';
import { start } from './start.ts';

pinPreload(import.meta.url);
// `--require` also runs on Node's own thread for module hooks, which has no parent port and none of the app.
if ((isMainThread || parentPort) && !isLauncher()) start();
