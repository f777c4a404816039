import { expect, it, onTestFinished, vi } from 'vitest';

const LIMIT = 4 * 2 ** 20;

async function createRing() {
  vi.resetModules();
  const { Ring } = await import('./ring.ts');
  return new Ring(() => {});
}

/** Goes once and a half round the ring, with some entries larger than a page, and gives the buffers of the pages. */
function fill(ring, mark) {
  const buffers = new Set();
  const written = Array.from({ length: 500 }, (_, index) => {
    const text = `${mark}é${index}`.padEnd(index % 100 === 50 ? 300_000 : 10_000, mark);
    const writer = ring.begin(LIMIT);
    buffers.add(writer.page.bytes.buffer);
    writer.text(text);
    return { text, position: ring.commit(1, index) };
  });
  expect(ring.calls).toBeGreaterThan(250);
  expect(written.slice(-ring.calls).filter(({ text, position }) => ring.open(position).text() !== text)).toEqual([]);
  return buffers;
}

it('a ring that empties and fills again uses the same pages, and reads nothing of what they held', async () => {
  const ring = await createRing();
  const all = new Set();
  for (const mark of 'abcde') {
    for (const buffer of fill(ring, mark)) all.add(buffer);
    ring.shrinkTo(0);
  }
  expect([...all].every((buffer) => buffer instanceof SharedArrayBuffer)).toBe(true);
  expect([...all].reduce((sum, buffer) => sum + buffer.byteLength, 0)).toBeLessThanOrEqual(LIMIT);
});

it('works on a host that has no shared buffers', async () => {
  const ring = await createRing();
  vi.stubGlobal('SharedArrayBuffer', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect([...fill(ring, 'a')].every((buffer) => buffer instanceof ArrayBuffer)).toBe(true);
});
