import { observe } from '@callsight/core';
import { overrideSites, sitesOf } from '@callsight/core/internal';
import { expect, it, onTestFinished, vi } from 'vitest';
import { attempt, record } from '../fixtures/harness.ts';
import { engine } from './engine.ts';

function inFile(file, body = () => {}, options = {}) {
  const list = observe(() => body(), { name: 'list', ...options });
  sitesOf(list)[0].placement.location = () => ({ file, line: 1 });
  return list;
}

const counts = () =>
  [...engine.store.functions.values()].map(({ groups }) => {
    const { succeeded } = groups.get('');
    return [succeeded.attributes['code.file.path'], succeeded.read().count];
  });

it('gives series a file only where two files have a function of one name', () => {
  record();
  inFile('users.js')();
  inFile('users.js')();
  expect(counts()).toEqual([[undefined, 2]]);
  inFile('orders.js')();
  inFile('carts.js')();
  expect(counts()).toEqual([
    ['users.js', 2],
    ['orders.js', 1],
    ['carts.js', 1],
  ]);
});

it.each(['orders.js', undefined])('counts no call twice when the second (%s) comes after an export', (second) => {
  record();
  const users = inFile('users.js');
  users();
  for (const series of engine.store.functions.values()) series.isPublished = true;
  inFile(second)();
  users();
  expect(Object.fromEntries(counts())).toEqual({
    'users.js': 1,
    ...(second ? { undefined: 1, [second]: 1 } : { undefined: 2 }),
  });
});

it('gives each its own perSecond, maxPerTrace and share of the budget', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const files = ({ spans }) => [
    ...new Set(spans.flatMap(({ attributes }) => attributes['code.file.path'].match(/^\w+\.js$/) ?? [])),
  ];
  const both = (body) => () => {
    for (const list of [inFile('noisy.js', body), inFile('rare.js', body)]) for (let n = 0; n < 100; n++) attempt(list);
  };
  for (const rule of [{ perSecond: 1 }, { maxPerTrace: 1 }]) {
    const recorded = record({ rules: [{ match: 'list', ...rule }] });
    observe(both(undefined), { name: 'root' })();
    expect(files(recorded)).toEqual(['noisy.js', 'rare.js']);
  }
  const recorded = record({ default: 0, limits: { rescuesPerSecond: 2 } });
  both(() => expect.fail('planned'))();
  expect(files(recorded)).toEqual(['noisy.js', 'rare.js']);
});

it('changes the options of one site while the app runs, and takes that back', () => {
  const { spans } = record();
  const sites = [inFile('users.js', undefined, { spanKind: 'client' }), inFile('orders.js')];
  const kinds = () => sites.map((list) => list() ?? spans.at(-1).kind);
  const override = { spanKind: 'producer' };
  expect(kinds()).toEqual([2, 0]);
  onTestFinished(() => overrideSites(undefined));
  overrideSites(({ file }) => (file === 'users.js' ? override : undefined));
  expect(kinds()).toEqual([3, 0]);
  overrideSites(undefined);
  expect(kinds()).toEqual([2, 0]);
});
