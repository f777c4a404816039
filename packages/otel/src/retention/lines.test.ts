import { AsyncLocalStorage } from 'node:async_hooks';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { trace } from '@opentelemetry/api';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { attempt, fn, fromUpstream, record } from '../fixtures/harness.ts';
import { ERROR, INFO, linesOn, log, readJson, WARN } from '../fixtures/lines.ts';
import { engine } from '../sdk/engine.ts';
import { Extension } from '../spans/extension.ts';
import { SPAN_KEY } from '../support/globals.ts';

const fail = fn('fail', () => {
  throw new Error('planned');
});
const repeat = (count, work) => Array.from({ length: count }, (_, index) => work(index));
const numbers = (from, to) => repeat(to - from, (index) => String(from + index));
const activeNode = () => engine.placer.nodeOf(engine.activeContext().getValue(SPAN_KEY));

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));

describe('a flood', () => {
  it('leaves a span its severe lines and its latest, and counts the rest', () => {
    const { spans } = record();
    fn('root', () => repeat(1000, (index) => log(String(index), index === 3 ? ERROR : index === 5 ? WARN : INFO)))();
    expect([linesOn(spans[0]), spans[0].droppedEventsCount]).toEqual([['3', '5', ...numbers(938, 1000)], 936]);
  });

  it('of warnings does not push out the latest lines', () => {
    const { spans } = record();
    fn('root', () => repeat(200, (index) => log(String(index), index < 190 ? WARN : INFO)))();
    expect(linesOn(spans[0])).toEqual(numbers(136, 200));
  });

  it.each([0, 1])('after a failure does not push out the lines before it, at ratio %d', (ratio) => {
    const { named } = record({ default: ratio });
    fn('root', () => repeat(1000, (index) => [log(String(index)), index === 499 && attempt(fail)]))();
    expect(linesOn(named('root')[0])).toEqual([...numbers(484, 500), ...numbers(952, 1000)]);
  });

  it('in one call leaves the lines of the others alone', () => {
    const { named } = record({ default: 0 });
    fn('root', () => [log('received'), fn('noisy', () => repeat(1000, () => log('noise')))(), attempt(fail)])();
    expect(linesOn(named('root')[0])).toEqual(['received']);
  });

  it('over many spans of a sampled trace still shows the failed call its line, and the top span the latest', () => {
    const { spans, named } = record();
    const item = fn('item', (index) => [log(String(index)), index === 999 && fail()]);
    fn('root', () => repeat(1000, (index) => attempt(() => item(index))))();
    expect(named('item').flatMap(linesOn)).toEqual([...numbers(0, 256), '999']);
    expect([linesOn(spans.at(-1)), spans.at(-1).droppedEventsCount]).toEqual([numbers(935, 999), 679]);
  });

  it("takes only the room that the app's events and the exception leave", () => {
    const { named } = record();
    const body = () => {
      repeat(120, () => trace.getActiveSpan().addEvent('own'));
      repeat(50, (index) => log(String(index)));
      throw new Error('planned');
    };
    attempt(fn('root', body));
    const [span] = named('root');
    expect(span.events.map(({ name }) => name)).toEqual([...repeat(120, () => 'own'), ...numbers(43, 50), 'exception']);
    expect(span.droppedEventsCount).toBe(43);
  });
});

it.each([
  ['as it is exported', 1500],
  ['as it is written', 100_000],
])('bounds an event %s', (_, length) => {
  const { spans } = record();
  const wide = Object.fromEntries(repeat(40, (index) => [`n${index}`, index]));
  const long = Object.fromEntries(repeat(4, (index) => [`t${index}`, 'x'.repeat(length)]));
  fn('root', () => [log('m'.repeat(length), INFO, wide), log('long', INFO, { ...long, short: 1 })])();
  const [first, second] = spans[0].events;
  expect([first.name.length, Object.keys(first.attributes).length, first.droppedAttributesCount]).toEqual([
    1025, 34, 8,
  ]);
  const cut = `${'x'.repeat(1024)}…`;
  expect(second).toMatchObject({ attributes: { t0: cut, t1: cut, t2: cut, short: 1 }, droppedAttributesCount: 1 });
});

describe('a held line', () => {
  it('is not read unless its trace is exported, even on its way into the ring', () => {
    const { spans } = record({ default: 0 });
    const sharing = engine.share({ windowMs: 10_000, announce() {}, matchSoon() {} });
    const read = vi.fn(readJson);
    const text = JSON.stringify({ body: 'held', severityText: 'line', attributes: {} });
    fromUpstream(
      { sampled: false },
      fn('root', () => engine.addLine(engine.activeContext(), INFO, read, text)),
    );
    expect(read).not.toHaveBeenCalled();
    sharing.hear(`${'1'.repeat(18)}80000000000000`, 'error', 'peer');
    sharing.match();
    expect(spans.map(linesOn)).toEqual([['held']]);
  });

  it('counts towards heldBytes while its call still runs, unless its trace is sampled', () => {
    const heldAt = (ratio) => {
      record({ default: ratio });
      return fn('root', () => [log('x'.repeat(1000)), engine.stats().heldBytes][1])();
    };
    expect([heldAt(0) > 2000, engine.stats().heldBytes, heldAt(1)]).toEqual([true, 0, 0]);
  });

  it('keeps no larger text alive', () => {
    setFlagsFromString('--expose-gc');
    const heap = () => [runInNewContext('gc')(), process.memoryUsage().heapUsed][1];
    record({ default: 0 });
    const growth = fn('root', () => {
      const before = heap();
      repeat(20, (index) => {
        const huge = Buffer.alloc(900_000, 65 + index).toString();
        engine.addLine(engine.activeContext(), INFO, readJson, huge.slice(0, 100));
      });
      return heap() - before;
    })();
    expect(growth).toBeLessThan(4e6);
  });

  it('goes to the span above when its call is evicted, which is after the calls with no lines', () => {
    const { named } = record({ default: 0, limits: { heldPerTrace: 2 } });
    const step = fn('step', (line) => line && log(line));
    fn('root', () => [['a', 'b', 'c', '', ''].map((line) => step(line)), attempt(fail)])();
    expect([named('root').map(linesOn), named('step').map(linesOn)]).toEqual([[['a']], [['b'], ['c']]]);
  });
});

describe('a line after the end of its span', () => {
  const early = fn('early', () => AsyncLocalStorage.snapshot());

  it('goes to that span while it is held, and to the nearest running one once it is exported', () => {
    const linesAt = (ratio) => {
      const { named } = record({ default: ratio });
      fn(
        'root',
        fn('middle', () => [early()(() => log('late')), attempt(fail)]),
      )();
      return ['early', 'middle', 'root'].map((name) => linesOn(named(name)[0]));
    };
    expect(linesAt(0)).toEqual([['late'], [], []]);
    expect(linesAt(1)).toEqual([[], ['late'], []]);
  });

  it('goes to another running span of the trace when all above it have gone', async () => {
    const { named } = record();
    const background = fn('background', async () => await null);
    const [later, done] = fn('root', () => [early(), background()])();
    later(() => log('late'));
    await done;
    expect(linesOn(named('background')[0])).toEqual(['late']);
  });

  it('keeps its held call from being folded', () => {
    const { named } = record({ default: 0, limits: { spansPerTrace: 5 } });
    const short = fn('short', () => AsyncLocalStorage.snapshot(), { detail: 'auto' });
    fn('root', () => [[short(), ...repeat(20, () => short())][0](() => log('late')), attempt(fail)])();
    expect(named('short').flatMap(linesOn)).toEqual(['late']);
  });
});

describe("a feature's data on a node", () => {
  const note = new Extension<string>((span, text) => Object.assign(span.attributes, { note: text }));

  it('keeps the call from being folded, also when it comes after the end', () => {
    const { named } = record({ default: 0, limits: { spansPerTrace: 5 } });
    const short = fn('short', activeNode, { detail: 'auto' });
    fn('root', () => [note.set(repeat(20, () => short())[1], 'late'), attempt(fail)])();
    expect(named('short').flatMap(({ attributes }) => attributes.note ?? [])).toEqual(['late']);
  });

  it('counts towards heldBytes', () => {
    record({ default: 0 });
    const noted = fn('noted', () => note.set(activeNode(), 'x'.repeat(5000)));
    expect(fn('root', () => [noted(), engine.stats().heldBytes][1])()).toBeGreaterThan(10_000);
  });
});
