import { inspect } from 'node:util';
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { capture } from './capture.ts';
import { redactText, safeText, setRedaction } from './redact.ts';

const SEEDED = { seed: 11, numRuns: 1000 };

test.each([
  ['sent Bearer abc.DEF-1 twice', 'sent Bearer [redacted] twice'],
  ['Bearer token-123', 'Bearer [redacted]'],
  ['Authorization: Digest user="a", nonce="b"\nHost: x', 'Authorization: [redacted]\nHost: x'],
  ['Cookie: a=1; b=2', 'Cookie: [redacted]'],
  ['{"set-cookie":["a=1]","b=2"],"n":1}', '{"set-cookie":[redacted],"n":1}'],
  ['{"pin":1234,"n":1}', '{"pin":[redacted],"n":1}'],
  ['got Basic dXNlcjpwYXNz', 'got Basic [redacted]'],
  ['postgres://ann:p@ss@db:5432/shop', 'postgres://[redacted]@db:5432/shop'],
  ['redis://:a#b/c@cache', 'redis://[redacted]@cache'],
  ['/login?user[password]=a&sig=b&next=c', '/login?user[password]=[redacted]&sig=[redacted]&next=c'],
  [
    '?token[]=a&pin[0]=1&f[token][eq]=c&password.new=d&key[]=e&page[size]=2',
    '?token[]=[redacted]&pin[0]=[redacted]&f[token][eq]=[redacted]&password.new=[redacted]&key[]=[redacted]&page[size]=2',
  ],
  ['user%5Bauth%5D%5Bname%5D=a+b&page=2', 'user%5Bauth%5D%5Bname%5D=[redacted]&page=2'],
  ['{"password.new":"a b","user[pin][0]":1}', '{"password.new":"[redacted]","user[pin][0]":[redacted]}'],
  ['password=[a]b&n=1', 'password=[redacted]&n=1'],
  [
    '{"name":"Cookie","value":"a\\"b"},{"name":"age","value":"7"}',
    '{"name":"Cookie","value":"[redacted]"},{"name":"age","value":"7"}',
  ],
  ['[["authorization","a b"],["host","x"]]', '[["authorization","[redacted]"],["host","x"]]'],
  [
    '<a><wsse:Password t="1">a b</wsse:Password><n>1</n></a>',
    '<a><wsse:Password t="1">[redacted]</wsse:Password><n>1</n></a>',
  ],
  ['<input name="pin" type="text" value="12">', '<input name="pin" type="text" value="[redacted]">'],
  ['form-data; name="password"\r\n\r\na b\r\n--x', 'form-data; name="password"\r\n\r\n[redacted]\r\n--x'],
  ['body["password"] = abc', 'body["password"] = [redacted]'],
  ['auth.example.com:443 token.js:12 tokens.length=3', 'auth.example.com:443 token.js:12 tokens.length=3'],
  ['h=Bearer+abc&pass%77ord=a%26b&n=1', 'h=Bearer+[redacted]&pass%77ord=[redacted]&n=1'],
  [
    String.raw`{"m":"sent\nBearer abc\/def","u":"db:\/\/a:b@c"}`,
    String.raw`{"m":"sent\nBearer [redacted]","u":"db:\/\/[redacted]@c"}`,
  ],
  [String.raw`password=\u0022two words\u0022 n`, String.raw`password=[redacted]\u0022 n`],
  ['{&quot;token&quot;:&quot;a b&quot;,&quot;n&quot;:1}', '{&quot;token&quot;:&quot;[redacted]&quot;,&quot;n&quot;:1}'],
  [
    `state=${btoa('{"token":"abc"}')}&page=${btoa('{"offset":2000}')}`,
    `state=[redacted]&page=${btoa('{"offset":2000}')}`,
  ],
  [`syntax error at or near "'a b'"`, 'syntax error at or near "[redacted]"'],
  ['unterminated dollar-quoted string at or near "$$a b"', 'unterminated dollar-quoted string at or near "[redacted]"'],
  ['syntax error at or near "FORM"', 'syntax error at or near "FORM"'],
  [`near "'a b'": syntax error`, 'near "[redacted]": syntax error'],
  [
    "ERR unknown command 'sett', with args beginning with: 'k' 'v' ",
    "ERR unknown command 'sett', with args beginning with: [redacted]",
  ],
  ['Server=db;Pwd=abc;Database=shop', 'Server=db;Pwd=[redacted];Database=shop'],
  ["UPDATE users SET password = 'a b' WHERE id = 1", "UPDATE users SET password = '[redacted]' WHERE id = 1"],
  ['Incorrect API key: sk-123, try again', 'Incorrect API key: [redacted], try again'],
  ['{"url":"/a?token=x","note":"cookie: y","n":1}', '{"url":"/a?token=[redacted]","note":"cookie: [redacted]","n":1}'],
  ['user%5Bpassword%5D=1234&a=b', 'user%5Bpassword%5D=[redacted]&a=b'],
  ['password:hunter2', 'password:[redacted]'],
  ['Command failed: mysql --password abc --host db', 'Command failed: mysql --password [redacted] --host db'],
  ['bad eyJhbGciOiJI.eyJzdWIiOiIx.c2ln here', 'bad [redacted] here'],
  [`-----BEGIN EC ${'PRIVATE'} KEY-----\nabc\n-----END`, `-----BEGIN EC ${'PRIVATE'} KEY-----[redacted]-----END`],
])('redacts %j', (text, expected) => {
  expect(redactText(text)).toBe(expected);
});

test.each([
  `Unexpected token '}', "{"a":}" is not valid JSON`,
  'Unexpected token: }',
  'Invalid token: expired',
  'Failed to refresh token: connect ECONNREFUSED 127.0.0.1:443',
  'TokenExpiredError: jwt expired',
  'CredentialsProviderError: Could not load credentials from any providers',
  'password authentication failed for user "shop"',
  'Missing bearer token.',
  'Bearer authentication is required',
  'Basic authentication failed',
  'authorization: denied for this role',
  'usage: max_tokens=4096, "total_tokens": 17',
  'request to http://token-service:3000/a?page=2 failed, reason: getaddrinfo ENOTFOUND',
  'GET https://example.com:8443/@scope/name failed; write to help@example.com',
  'expected token === undefined',
  'Auth::Token::verify failed',
  '    at verifyToken (file:///app/node_modules/.pnpm/@acme+auth@1.2.0/node_modules/@acme/auth/token.js:10:5)',
  '    at Object.<anonymous> (C:\\app\\bin\\secret:3:1)\n    at node:internal/main/run_main_module:36:49',
])('leaves %j', (text) => {
  expect(redactText(text)).toBe(text);
});

const key = fc.constantFrom('password', 'DB_PASS', 'secretKey', 'x-api-key', 'access_token', 'passwordHash', 'Cookie');
const marked = (unit: fc.Arbitrary<string>) =>
  fc.array(fc.string({ unit, maxLength: 4 }), { minLength: 2, maxLength: 4 }).map((parts) => parts.join('Q7Z'));
const awkward = marked(fc.constantFrom(...' "\'`\\\n,;&=:{}[]aé'));

test('no part of a value survives in JSON, nested JSON, inspect output or a query string', async () => {
  const format = fc.constantFrom<(record: Record<string, any>) => string>(
    (record) => JSON.stringify(record),
    (record) => JSON.stringify(record, null, 2),
    (record) => JSON.stringify({ body: JSON.stringify(record) }),
    (record) => inspect(record, { breakLength: Infinity }),
    (record) => inspect(new Map(Object.entries(record)), { breakLength: Infinity }),
    (record) => `/path?${new URLSearchParams(record)}`,
  );
  const value = fc.oneof(awkward, fc.array(awkward, { minLength: 1, maxLength: 2 }));
  await fc.assert(
    fc.property(key, value, format, (name, secret, print) => {
      const clean = redactText(`failed with ${print({ before: 'kept', [name]: secret, after: 'stays' })}`);
      expect(clean).not.toContain('Q7Z');
      expect(clean).toMatch(name === 'Cookie' ? /kept/ : /kept[\s\S]*stays/);
      expect(redactText(clean)).toBe(clean);
    }),
    SEEDED,
  );
});

test('a secret that straddles the cut is still hidden', async () => {
  const secret = fc.integer({ min: 1, max: 600 }).map((count) => 'Q7Z'.repeat(count));
  const form = fc.constantFrom('https://ann:_@host', 'Bearer _', '"token":"_"', 'eyJ_12345678.12345678.sig');
  await fc.assert(
    fc.property(secret, form, fc.integer({ min: 0, max: 120 }), fc.nat(4000), (value, shape, before, after) => {
      const clean = safeText(`${'a'.repeat(before)} ${shape.replace('_', value)} ${'b'.repeat(after)}`, 100);
      expect(clean).not.toContain('Q');
      expect(clean.length).toBeLessThanOrEqual(101);
    }),
    SEEDED,
  );
});

test('a cut leaves no half of a character', () => {
  expect(safeText('😀'.repeat(10), 5).isWellFormed()).toBe(true);
});

// A pattern that backtracks would need hours for a megabyte of one of these.
test.each([
  'a',
  'a-',
  `${'a'.repeat(250_000)}::`,
  ' ',
  '://',
  '://a:',
  '://a:1',
  'eyJ',
  'eyJaaaaaaaa.',
  'token="\\',
  'token=[',
  'token=["',
  'token: no ',
  'token:',
  'tokens=1',
  'api ',
  'Basic a',
  'bearer ',
  '--a "',
  '--',
  'a[b]',
  'a.b=',
  ']=',
  '%2525+\\\\n&amp;',
  'token%3Da ',
  'YWFh',
  '</<a><![CDATA[',
  '["a","',
  'name="a" ',
  `-----BEGIN ${'PRIVATE'} KEY-----`,
])('gets through a megabyte of text that almost matches (%#)', (piece) => {
  const clean = redactText(`password=hunter2\n${piece.repeat(1_000_000 / piece.length)}`);
  expect(clean.slice(0, 19)).toBe('password=[redacted]');
});

test('`redact` adds keys, in any spelling, and patterns', () => {
  setRedaction(['tax_id', /\b\d{4}-\d{4}\b/y, /q*/]);
  onTestFinished(() => setRedaction([]));
  expect(redactText('1234-5678 and 8765-4321')).toBe('[redacted] and [redacted]');
  expect(capture({ TaxId: 1, note: 'tax-id: 55 {"taxId":"a b"}', city: 'Oslo' })).toBe(
    JSON.stringify({ TaxId: '[redacted]', note: 'tax-id: [redacted] {"taxId":"[redacted]"}', city: 'Oslo' }),
  );
});
