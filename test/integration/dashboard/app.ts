import { readFileSync } from 'node:fs';
import { type Child, launchScript } from '../../support/child.ts';

export const ADDRESS: RegExp = /^callsight: dashboard at (\S+)$/m;
const SOURCE = readFileSync(new URL('fixtures/app.mjs', import.meta.url), 'utf8');

export interface App {
  child: Child;
  url: URL;
  /** Has the app run one of its commands, and waits until it has. */
  run(command: string, argument?: unknown): Promise<void>;
}

/** Takes control of a process that runs fixtures/app.mjs. */
async function control(child: Child): Promise<App> {
  const [, address] = await child.printed(ADDRESS);
  let sent = 0;
  return {
    child,
    url: new URL(address as string),
    async run(command, argument): Promise<void> {
      child.process.stdin?.write(`${JSON.stringify([command, argument])}\n`);
      await child.printed(new RegExp(`^done ${++sent}$`, 'm'));
    },
  };
}

export function startApp(endpoint: string, env: Record<string, string> = {}): Promise<App> {
  return control(launchScript(SOURCE, endpoint, env));
}

/** Asks the dashboard at `url` as its page would. */
export async function ask(url: URL, path: string): Promise<unknown> {
  const response = await fetch(new URL(`/api/${path}${url.search}`, url));
  if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
  return response.json();
}
