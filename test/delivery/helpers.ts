import { expect } from 'vitest';
import type { Outcome } from '../support/child.ts';
import type { Fault } from '../support/collector.ts';

/** Gives a script `work(i)`, which makes a span numbered `i`, and `logged(i)`, which writes a line too. */
export const HEAD = `
import { setTimeout as sleep } from 'node:timers/promises';
import { observe } from 'callsight';
import { start } from 'callsight/node';
const work = observe(function work() {}, { attributes: (i) => ({ i }) });
const logged = observe(function logged() {}, { attributes: (i) => ({ i }), log: 'info' });
`;

/** Nothing lost and nothing twice: the items are those numbered 0 to `count - 1`. */
export function expectEachOnce(items: { attributes: Record<string, unknown> }[], count: number): void {
  const numbers = items.map((item) => item.attributes.i as number).sort((a, b) => a - b);
  expect(numbers.length).toBe(count);
  expect(numbers.findIndex((number, index) => number !== index)).toBe(-1);
}

export function notices({ stderr }: Pick<Outcome, 'stderr'>): string[] {
  return stderr.split('\n').filter((line) => line.startsWith('callsight:'));
}

/** Takes the request and never answers. */
export const silent: Fault = () => true;

export function answer(status: number, headers: Record<string, string> = {}, body = ''): Fault {
  return (_request, response) => Boolean(response.writeHead(status, headers).end(body));
}
