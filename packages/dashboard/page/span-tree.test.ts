import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrange, mostTelling, unfolded } from './span-tree.ts';

const span = (id, parent, start = 0, rest = {}) => ({ id, parent, start, events: [], attributes: [], ...rest });
const outline = (nodes) => nodes.map(({ span, depth }) => '-'.repeat(depth) + span.id);

test('children follow their parent in order of start, and a folded one hides all under it', () => {
  const nodes = arrange([
    span('d', 'a', 5),
    span('c', 'b', 2),
    span('b', 'a', 1),
    span('a', 'remote'),
    span('e', 'gone', 9),
  ]);
  expect(outline(nodes)).toEqual(['a', '-b', '--c', '-d', 'e']);
  expect(outline(unfolded(nodes, new Set(['b'])))).toEqual(['a', '-b', '-d', 'e']);
  expect(outline(unfolded(nodes, new Set(['a'])))).toEqual(['a', 'e']);
});

test('every span is placed once, even with loops and repeated ids', async () => {
  const id = fc.nat(15).map(String);
  await fc.assert(
    fc.property(fc.array(fc.tuple(id, fc.option(id, { nil: undefined }), fc.nat(9)), { maxLength: 30 }), (links) => {
      const nodes = arrange(links.map((link) => span(...link)));
      expect([nodes.length, new Set(nodes.map(({ span }) => span)).size]).toEqual([links.length, links.length]);
      for (const [index, { depth, descendants }] of nodes.entries()) {
        const end = [...nodes.slice(index + 1), { depth: 0 }].findIndex((later) => later.depth <= depth);
        expect(descendants).toBe(end);
      }
    }),
    { seed: 6 },
  );
});

test('a chain of 20,000 does not exhaust the stack', () => {
  expect(arrange(Array.from({ length: 20_000 }, (_, id) => span(`${id}`, `${id - 1}`))).at(-1).depth).toBe(19_999);
});

test('a trace opens at the span that threw, else at the reason it was kept, else at its root', () => {
  const root = span('root', undefined);
  const slow = span('slow', 'root', 1, { attributes: [['callsight.kept', 'slow']] });
  const thrower = span('thrower', 'root', 2, { failed: true });
  const opened = (spans) => mostTelling(arrange(spans), 'thrower').span.id;
  expect([opened([{ ...root, failed: true }, slow, thrower]), opened([root, slow]), opened([root])]).toEqual([
    'thrower',
    'slow',
    'root',
  ]);
});
