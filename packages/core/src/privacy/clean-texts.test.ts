import { afterEach, expect, it, vi } from 'vitest';
import { skippingClean } from './clean-texts.ts';
import { REDACTED, redactKey, redactText, setRedaction } from './redact.ts';

afterEach(() => setRedaction([]));

it('looks at a clean text once, and at one with a secret or a long one each time', () => {
  const redact = vi.fn((text) => text.replace('hunter2', '*'));
  const skipping = skippingClean(redact);
  const texts = ['GET /books', 'is hunter2', 'x'.repeat(257)];
  expect([...texts, ...texts].map(skipping).slice(3)).toEqual(['GET /books', 'is *', texts[2]]);
  expect(redact.mock.calls.flat()).toEqual([...texts, ...texts.slice(1)]);
});

it('remembers at most 1,000 texts', () => {
  const redact = vi.fn((text) => text);
  const skipping = skippingClean(redact);
  for (let index = 0; index <= 1000; index++) skipping(`/books/${index}`);
  skipping('/books/0');
  expect(redact).toHaveBeenCalledTimes(1002);
});

it('redacts a text that was clean under earlier settings', () => {
  const [text, query] = ['paid with card 4242', 'GET /search?key=blue'];
  setRedaction([], ['key']);
  expect([redactText(text), redactKey(text), redactText(query)]).toEqual([text, text, query]);
  setRedaction([/4242/]);
  const hidden = `paid with card ${REDACTED}`;
  expect([redactText(text), redactKey(text), redactText(query)]).toEqual([
    hidden,
    hidden,
    `GET /search?key=${REDACTED}`,
  ]);
});
