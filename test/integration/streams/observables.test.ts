import { setImmediate as tick } from 'node:timers/promises';
import * as fc from 'fast-check';
import * as rx from 'rxjs';
import { expect, test, vi } from 'vitest';
import { followed, named, watchEnds } from './fixtures/watch.ts';

test('an Observable is subscribed by its consumer alone, inside the call, and a late error fails the call', async () => {
  const ends = watchEnds();
  const produce = vi.fn(() =>
    rx.concat(
      rx.timer(1).pipe(rx.map(named('work'))),
      rx.throwError(() => new Error('down')),
    ),
  );
  const source = rx.defer(produce);
  expect(followed(source)).toBe(source);
  await tick();
  expect([produce.mock.calls, ends]).toEqual([[], []]);
  await expect(rx.lastValueFrom(source.pipe(rx.tap(named('consumer'))))).rejects.toThrow('down');
  expect(ends).toEqual(['source > work', 'consumer', 'source: down']);
  expect(Object.hasOwn(source, 'subscribe')).toBe(false);
});

test('unsubscribing tears the source down, and stops one that is synchronous and endless', () => {
  const ends = watchEnds();
  const teardown = vi.fn();
  followed(new rx.Observable(() => teardown), 'idle')
    .subscribe()
    .unsubscribe();
  const seen: number[] = [];
  followed(rx.range(0, Infinity).pipe(rx.tap((n) => seen.push(n))), 'endless')
    .pipe(rx.take(2))
    .subscribe();
  expect([teardown.mock.calls.length, seen, ends]).toEqual([1, [0, 1], ['idle: cancelled', 'endless: cancelled']]);
});

test('a Subject stays one, and each subscription ends the calls that handed it out', () => {
  const ends = watchEnds();
  const subject = new rx.BehaviorSubject(1);
  const seen: number[] = [];
  followed(subject, 'earlier');
  const latest = named('outer', () => followed(subject, 'inner'), { follow: true })();
  latest.subscribe((n: number) => seen.push(n)).unsubscribe();
  expect(ends).toEqual(['outer > inner: cancelled', 'outer: cancelled']);
  subject.subscribe((n) => seen.push(n));
  latest.next(2);
  latest.complete();
  expect([seen, latest.getValue(), ends.slice(2)]).toEqual([[1, 1, 2], 2, ['earlier']]);
});

test('any chain of operators sees what it sees unobserved, in the same order', async () => {
  const ends = watchEnds();
  const operators: Record<string, rx.OperatorFunction<any, any>> = {
    take: rx.take(2),
    none: rx.take(0),
    retry: rx.retry(1),
    repeat: rx.repeat(2),
    share: rx.share(),
    replay: rx.shareReplay(1),
    rescue: rx.catchError(() => rx.of(-1)),
    merge: rx.mergeMap((n) => rx.of(n, n)),
    broken: rx.map(() => JSON.parse('')),
  };
  const chains = fc.array(fc.constantFrom(...Object.keys(operators)), { maxLength: 4 });
  const property = fc.property(chains, fc.nat(4), fc.constantFrom('complete', 'error', 'hang'), (chain, count, end) => {
    const events = (wrap: typeof followed) => {
      const log: unknown[] = [];
      const source = new rx.Observable((subscriber) => {
        log.push('subscribed');
        for (let n = 0; n < count && !subscriber.closed; n++) log.push(subscriber.next(n) ?? 'sent');
        if (end !== 'hang') subscriber[end](end);
        return () => log.push('torn down');
      });
      const piped = chain.reduce((from, name) => from.pipe(operators[name]!), wrap(source));
      piped
        .subscribe({ next: (n) => log.push(n), error: (e) => log.push(`${e}`), complete: () => log.push('done') })
        .unsubscribe();
      return log;
    };
    ends.length = 0;
    const plain = events((source) => source);
    expect(events(followed)).toEqual(plain);
    expect(ends.length).toBe(plain.includes('torn down') ? 1 : 0);
  });
  await fc.assert(property, { seed: 14, numRuns: 300 });
});
