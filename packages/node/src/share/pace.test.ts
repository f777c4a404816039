// The figures in docs/reference/rescue.md, by simulation: every process fails at its full budget, from the same moment.
import { expect, it } from 'vitest';
import { formatMessage } from './message.ts';
import { Pace } from './pace.ts';

const [WINDOW_MS, PER_SECOND, STEP_MS, SECONDS, SETTLED_FROM] = [10_000, 100, 5, 17, 5];
const ID = { traceId: 'a'.repeat(32), reason: 'error' } as const;
/** What Redis puts around a message on the channel `callsight`. */
const FRAME_BYTES = 40;

function outage(processes: number) {
  let seed = 1;
  const random = () => {
    seed = (seed * 16_807) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const fleet = Array.from({ length: processes }, (_, index) => ({
    name: index.toString(16).padStart(12, '0'),
    pace: new Pace(WINDOW_MS, random),
    sent: 0,
    sentAt: 0,
  }));
  const seconds = Array.from({ length: SECONDS }, () => ({ messages: 0, ids: 0, bytes: 0 }));
  let longestGap = 0;
  for (let time = 0; time < SECONDS * 1000; time += STEP_MS) {
    const failures = 1 + Math.floor((time * PER_SECOND) / 1000);
    const senders = fleet.filter(({ pace, sent }) => sent < failures && time >= pace.due);
    for (const one of senders) {
      const count = one.pace.send(time, failures - one.sent, PER_SECOND);
      const second = seconds[Math.floor(time / 1000)];
      second.messages++;
      second.ids += count;
      second.bytes += FRAME_BYTES + formatMessage({ from: one.name, ids: Array(count).fill(ID) }).length;
      longestGap = Math.max(longestGap, time - one.sentAt);
      Object.assign(one, { sent: one.sent + count, sentAt: time });
    }
    // Messages of one step cross, so nobody has heard the others before sending.
    for (const other of fleet) {
      for (const one of senders) if (one !== other) other.pace.heard(one.name, time);
      if (time % 1000 === 0) other.pace.expire(time);
    }
  }
  const settled = seconds.slice(SETTLED_FROM);
  const mean = (key) => settled.reduce((sum, second) => sum + second[key], 0) / settled.length;
  const megabytes = (bytes) => (bytes * processes) / 1e6;
  const peak = Math.max(...seconds.map(({ bytes }) => bytes));
  return {
    messages: mean('messages'),
    ids: mean('ids'),
    megabytes: megabytes(mean('bytes')),
    peak: megabytes(peak),
    longestGap,
  };
}

it('sends a backlog no faster than the others may export it', () => {
  const pace = new Pace(WINDOW_MS);
  expect([0, 0, 500, 1000].map((time) => pace.send(time, 1000, PER_SECOND))).toEqual([75, 0, 50, 50]);
});

const near = (value) => expect.toSatisfy((given) => Math.abs(given / value - 1) < 0.15);

it.each([
  [5, { messages: near(190), ids: near(500), megabytes: near(0.16) }],
  [20, { messages: near(200), ids: near(2000), megabytes: near(1.7) }],
  [100, { messages: near(200), ids: near(2000), megabytes: near(8.6) }],
  [1000, { messages: near(300), ids: near(2000), megabytes: near(95), peak: near(230) }],
])('keeps the channel within its bounds when %i processes all fail', (processes, expected) => {
  const result = outage(processes);
  expect(result).toMatchObject(expected);
  expect(result.longestGap).toBeLessThan(WINDOW_MS / 2);
});
