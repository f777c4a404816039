// A child inherits `--import callsight/register`, and Node looks for that from the child's working directory. Started
// outside the app's folder, the child would die of it.
import { fileURLToPath } from 'node:url';
import { pinWorkerFlags } from './worker-flags.ts';

const NAME = 'callsight/register';
const NAMED = /(?:^|[\s="])callsight\/register(?:$|[\s"])/;
const FLAG = /^(?:--import|--require|-r)(?:=|$)/;
const IN_OPTIONS = /(?<=^|\s)(--import|--require|-r)[\s=]+("?)callsight\/register\2(?=\s|$)/g;

/** Makes the flags that children inherit name the preload by its absolute path. `url` is that of the running build. */
export function pinPreload(url: string | undefined): void {
  const stem = /^(file:.*\/register)\.[cm]js$/.exec(url ?? '')?.[1];
  if (stem === undefined) return;
  const pinned = (flag: string): string => (flag.startsWith('--import') ? `${stem}.mjs` : fileURLToPath(`${stem}.cjs`));
  const { execArgv, env } = process;
  if (![...execArgv, env.NODE_OPTIONS ?? ''].some((text) => NAMED.test(text))) return;
  pinWorkerFlags();
  execArgv.forEach((argument, index) => {
    const before = execArgv[index - 1] ?? '';
    if (argument === NAME && FLAG.test(before)) execArgv[index] = pinned(before);
    else if (FLAG.test(argument) && argument.endsWith(`=${NAME}`))
      execArgv[index] = argument.slice(0, -NAME.length) + pinned(argument);
  });
  if (env.NODE_OPTIONS?.includes(NAME))
    env.NODE_OPTIONS = env.NODE_OPTIONS.replace(IN_OPTIONS, (_, flag) => `${flag} ${JSON.stringify(pinned(flag))}`);
}

/** Whether a child with these arguments gets a preload that this process was started with. */
export function sharesPreload(args: readonly string[]): boolean {
  return process.execArgv.some(
    (flag, index, all) => FLAG.test(flag) && args.includes(flag.includes('=') ? flag : (all[index + 1] as string)),
  );
}
