import { expect, test } from 'vitest';
import { hostMatcher, parseHostPattern } from './host-pattern.ts';

test.each([
  ['*.internal', ['a.internal', 'a.b.INTERNAL', 'a.internal.'], ['internal', 'a.internal.example.com', 'ainternal']],
  ['Orders', ['orders'], ['orders.example.com', 'my-orders']],
  ['10.*', ['10.0.0.7'], ['10.example.com', '110.0.0.7']],
  ['[::1]', ['::1', '[::1]'], ['::11']],
  ['[fd00:*]', ['[fd00::7]'], ['fd00.example.com']],
  ['localhost:8080', ['localhost'], ['other']],
  ['localhost:80', [], ['localhost']],
])('%s takes %j and not %j, on port 8080', (pattern, taken, left) => {
  const matches = hostMatcher([parseHostPattern('propagateTo[0]', pattern)]);
  expect([...taken, ...left].filter((host) => matches(host, 8080))).toEqual(taken);
});

test('a pattern with a port does not take a request whose port is not known', () => {
  expect(hostMatcher(['shop:80'])('shop', undefined)).toBe(false);
});

test.each([
  'https://shop.test',
  'shop.test/api',
  '10.0.0.0/8',
  '.internal',
  '',
  'a b',
  'shop:0',
  'shop:70000',
  '::1',
  7,
  /a/,
])('%s is refused, with examples', (pattern) => {
  expect(() => parseHostPattern('propagateTo[0]', pattern)).toThrow(/propagateTo\[0\].*such as \*\.internal/);
});

test('the error does not repeat a password', () => {
  expect(() => parseHostPattern('propagateTo[0]', 'https://ann:hunter2@shop.test')).toThrow(/"https:\/\/shop\.test"/);
});

test.each(['true', 'false', 'all', 'None'])('%s is not taken for the name of a host', (word) => {
  expect(() => parseHostPattern('propagateTo', word)).toThrow('and [] for none');
});
