// PM2 runs an app inside a script of its own. In cluster mode that script unpacks the app's variables, moves to the
// app's folder and takes over stdout, all after the preloads have run.
import { followStdout } from '@callsight/pino/internal';

export function isUnderPm2(): boolean {
  return /[\\/]pm2[\\/]lib[\\/]ProcessContainer\w*\.js$/.test(process.argv[1] ?? '');
}

/** Does now what PM2 is about to do, as far as callsight depends on it. */
export function catchUpWithPm2(): void {
  const packed = process.env.pm2_env;
  if (packed === undefined || !isUnderPm2()) return;
  Object.assign(process.env, JSON.parse(packed));
  followStdout();
}
