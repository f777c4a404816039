import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LiveSelfTime } from './live-self-time.ts';

test('self time is the time in which nothing beneath a call ran, however calls overlap and outlive their parents', () => {
  const step = fc.record({ ends: fc.boolean(), which: fc.nat(), gap: fc.nat(3) });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: 'max' }), (steps) => {
      const times = new LiveSelfTime();
      const nodes = [];
      let time = 0;
      const end = (node) => {
        node.endTime = time;
        node.selfMs = times.leave(node);
        node.ended = true;
      };
      for (const { ends, which, gap } of steps) {
        time += gap;
        const running = nodes.filter(({ ended }) => !ended);
        if (ends && running.length > 0) end(running[which % running.length]);
        else {
          nodes.push({ parent: nodes[which % nodes.length], startTime: time, ended: false });
          times.enter(nodes.at(-1));
        }
      }
      for (const node of nodes.filter(({ ended }) => !ended)) end(node);

      const isUnder = (node, above) =>
        node.parent !== undefined && (node.parent === above || isUnder(node.parent, above));
      for (const node of nodes) {
        const beneath = nodes.filter((other) => isUnder(other, node));
        let alone = 0;
        for (let at = node.startTime; at < node.endTime; at++)
          if (!beneath.some(({ startTime, endTime }) => startTime <= at && at < endTime)) alone++;
        expect(node.selfMs).toBe(alone);
      }
    }),
    { seed: 29, numRuns: 500 },
  );
});
