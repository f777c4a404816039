// Starts the two services, sends them customers, and prints what happens.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { HttpError } from './http.ts';
import type { CallReport } from './terminal/reporter.ts';
import { Screen } from './terminal/screen.ts';
import { VISITS } from './traffic.ts';

const { once: onePass } = parseArgs({ options: { once: { type: 'boolean' } } }).values;
const screen = new Screen();
const stopping = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stopping.abort());

async function launch(
  service: string,
  env: Record<string, string> = {},
): Promise<{ url: string; stop(): Promise<unknown> }> {
  const child = fork(new URL(`${service}/main.ts`, import.meta.url), {
    cwd: new URL('..', import.meta.url),
    env: { ...env, ...process.env },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  createInterface(child.stdout as Readable).on('line', (line) => screen.addLog(line));
  const closed = once(child, 'close');
  const url = await new Promise<string>((resolve) => {
    child.on('message', (message: { url: string } | { report: CallReport }) =>
      'url' in message ? resolve(message.url) : screen.addCall(message.report),
    );
    child.on('exit', (code) => {
      // It has said why on stderr.
      if (code) process.exit(code);
      stopping.abort();
    });
  });
  return {
    url,
    stop(): Promise<unknown> {
      // callsight delivers what is left before the signal ends the service.
      child.kill('SIGTERM');
      return closed;
    },
  };
}

const payments = await launch('payments');
const storefront = await launch('storefront', {
  PAYMENTS_URL: payments.url,
  ...(onePass ? { SUPPLIER_DELAY_MS: '20' } : { CALLSIGHT_DASHBOARD: '1' }),
});
console.log(onePass ? 'One pass of customers:\n' : 'The shop is open. Ctrl+C closes it.\n');

while (!stopping.signal.aborted) {
  for (const visit of VISITS) {
    if (stopping.signal.aborted) break;
    await visit(storefront.url).catch((error: unknown) => {
      // An order that fails is part of the show.
      if (!(error instanceof HttpError || stopping.signal.aborted)) throw error;
    });
    await sleep(onePass ? 0 : 800);
  }
  if (onePass) stopping.abort();
  else if (!stopping.signal.aborted) screen.printTable();
}

await Promise.all([storefront.stop(), payments.stop()]);
screen.finish();
