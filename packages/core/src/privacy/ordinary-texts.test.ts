// Both directions of redaction, on texts of the kind that services log. The labels are model-labelled.
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { capture, toAttribute } from './capture.ts';
import { redactText, setRedaction } from './redact.ts';
import { redactData } from './redact-data.ts';

/** `§` stands for the secret, so that this file holds nothing that looks like a real one. */
const SECRET = 'Q7Zq7zQ7Zq7zQ7Zq7zQ7Zq7zQ7Zq7zQ7Zq7z';
const PREFIXES =
  `sk_live_ rk_test_ whsec_ sk- sk-proj- sk-ant-api03- gsk_ ghp_ ghs_ github_pat_ glpat- xoxb-12-34- AIza ya29.
  GOCSPX- npm_ dckr_pat_ shpat_ hvs. dop_v1_ sb_secret_ glsa_ sntrys_`.split(/\s+/);

const WITH_A_SECRET = [
  ...PREFIXES.map((prefix) => `the server refused ${prefix}§.`),
  `no such user: ${'AK'}IAQ7ZQ7ZQ7ZQ7ZQ7ZQ`,
  'GET https://maps.example.com/geocode?address=Oslo&key=§',
  '/callback?code=§&state=1',
  'code=§&state=1',
  'key=§',
  'https://app.example.com/#access_token=§&expires_in=60',
  '<a href="/x?a=1&amp;key=§">',
  '/weather?q=Oslo&appid=§',
  '/blob?sv=2024&sig=§',
  '/o?X-Amz-Credential=§&X-Amz-Signature=§',
  'grant_type=authorization_code&code_verifier=§',
  '/login?next=%2Fx%3Ftoken%3D§%26page%3D2',
  '/login?next=%2Fa%3Fnext%3D%252Fb%253Fkey%253D§',
  '/login?next=%2Fx%3Ftoken%3D§%E0%A',
  '/proxy?to=postgres%3A%2F%2Fann%3A§%40db',
  '/q?filter=%7B%22password%22%3A%22§%22%7D',
  'POST https://hooks.slack.com/services/T0001/B0002/§ failed',
  '/api/webhooks/123456789/§',
  'https://api.telegram.org/bot123456:§/sendMessage',
  'wss://mainnet.infura.io/ws/v3/§',
  'GET /reset-password/§',
  'GET /v1/tokens/§/revoke',
  'GET /api-key/§?a=1',
  'GET /invite/§',
  '/cart;jsessionid=§',
  'Set-Cookie: id=§; Path=/',
  'rejected remember_me=§==; Max-Age=60; HttpOnly',
  'theme=dark; connect.sid=s%3A§',
  'theme=dark; sid=§',
  'PHPSESSID=§',
  '-Dmaps.api.key=§ session.id=§',
  'sent _shop_session=§',
  'STRIPE_KEY=§',
  'export MAILGUN_KEY="two §"',
  '{"MAPS_KEY":"§"}',
  'SECRET_KEY_BASE=§ HASH_SALT=§ GITHUB_PAT=§',
  "{ stripeKey: '§' }",
  'Server=db;Pwd=two §;Database=shop',
  'Server=db; Password=a&b §',
  'Password=two §;Server=db',
  'Driver={ODBC};PWD={a;§};UID=ann',
  "Server=db;Password='it''s §';",
  'Endpoint=sb://bus/;SharedAccessKey=§=',
  "host=db user=ann password='two §' dbname=shop",
  'jdbc:oracle:thin:ann/§@db:1521/shop',
  'mongodb+srv://ann:§@cluster/shop',
  'Command failed: mysqldump -u root -p§ shop',
  'Command failed: PGPASSWORD=§ psql -h db',
  'Command failed: curl -sS -u ann:§ https://example.com',
  'Command failed: curl -H "X-Api-Key: §" https://example.com',
  'Command failed: redis-cli -h cache -a § ping',
  "Command failed: sshpass -p 'two §' ssh db",
  'Command failed: docker login -u ann -p § registry',
  'Command failed: echo § | docker login --password-stdin',
  'Command failed: ssh db --command "tool --token §"',
  'Command failed: keytool -list -storepass §',
  'Command failed: openssl enc -aes256 -k §',
  'Command failed: aws configure set aws_secret_access_key §',
  'Command failed: npm config set //registry/:_authToken §',
  "INSERT INTO users (name, password) VALUES ('ann', '§')",
  "CREATE USER ann IDENTIFIED BY '§'",
  "insert into `users` (`note`) values ('§') - SQLITE_CONSTRAINT: UNIQUE constraint failed: users.note",
  "update users set at = now() - INTERVAL 1 DAY, note = '§' - Lock wait timeout exceeded",
  `insert into users values ${"('§'), ".repeat(100)}('§`,
  'Failed query: select $1, $2\nparams: Error\n    at f (/a.js:1:2),§',
  '{"error":"Failed query: select $1\\nparams: §"}',
  'Key (email)=(§) already exists.',
  'Failing row contains (1, §, null).',
  "Duplicate entry '§' for key '§' for key 'PRIMARY'",
  'Cannot insert duplicate key in object. The duplicate key value is (§).',
  'E11000 duplicate key error collection: shop.users index: code_1 dup key: { code: "§" }',
  'User validation failed: mood: `§` is not a valid enum value for path `mood`.',
  'Invalid `prisma.user.create()` invocation in\n/app/a.js:3:1\n\n→ 3 create({\n\u001b[2m    note: \u001b[31m"§"\n})',
  "Invalid `prisma.user.create()` invocation in\n/app/a.js:3:1\n\n  1 const a = `\n  2 §`;\n→ 3 if (a === '§') create({",
].map((text) => text.replaceAll('§', SECRET));

const ORDINARY = [
  'GET /books/42?page=2&sort=title&country=NO',
  'GET /orders/550e8400-e29b-41d4-a716-446655440000/items',
  'GET /commits/9fceb02d0ae598e95dc970b74767f19372d61af8',
  'GET /countries?code=NO',
  'POST /oauth/token/introspection',
  'POST /reset-password/confirmation-page',
  'GET /tokens/:id',
  'GET /verify/123456789012345',
  '/login?next=%2fbooks%3fpage%3D2%26q%3Dcaf%C3%A9',
  '100%3 of 50%',
  'https://registry.example.com/@scope/name/-/name-1.0.0.tgz',
  'git@github.com:acme/shop.git',
  'code=ENOENT',
  'exited with code=1 signal=null',
  'cache miss key=user:42 ttl=60',
  '{"key":"books/42.png","code":"NoSuchKey"}',
  'CACHE_KEY=books-v2 PARTITION_KEY=tenant STRIPE_PUBLISHABLE_KEY=pk_1',
  'ER_DUP_KEY: Cannot write',
  'ERR_INVALID_KEY: wrong length',
  'idempotencyKey=8f14e45f routingKey=orders.created',
  '{"hasPassword":true,"tokenValid":false}',
  'hasPassword=true useAuth=false',
  '{ isSecret: false }',
  'session=new user=ann',
  'Server=db;Database=shop;Encrypt=true;',
  'text/html; charset=utf-8',
  'Cache-Control: public, max-age=60; stale-while-revalidate=30',
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko)',
  'Command failed: mkdir -p /var/lib/shop',
  'Command failed: docker run -p 8080:80 -u 1000 shop',
  'Command failed: psql -h db -p 5432 --no-password shop',
  'Command failed: mysql -u root -p shop -P 3306',
  'Command failed: tool --token-file /run/token --auth true',
  'Command failed: ssh -p 22 db',
  'npm_config_registry and npm_package_dependencies_express are set',
  'pip install sk-learn-contrib-extensions',
  'task-1234567890abcdefghijklmnop finished',
  'region ASIAPACIFIC is down',
  "SELECT id FROM books WHERE status = 'open' LIMIT 10",
  'select * from "users" where "password" = $1 - column "password" does not exist',
  'insert into `users` (`code`) values (?)',
  "Select 3 items - Don't leave the list empty",
  'could not select a server - Timed out after 30000 ms',
  'Update failed - Try again in 5 minutes',
  'duplicate key value violates unique constraint "users_pkey"',
  'null value in column "code" of relation "users" violates not-null constraint',
  'value too long for type character varying(255)',
  "Unknown column 'nothing' in 'WHERE'",
  'User validation failed: name: Path `name` is required.',
  'invalid params: expected 2, got 3',
  'Invalid value for option',
  'connect ECONNREFUSED 127.0.0.1:5432',
  "ENOENT: no such file or directory, open '/etc/shop/key.pem'",
  "Cannot read properties of undefined (reading 'token')",
  'Error: no\n    at verify (/app/token/build20240101abc.js:1:2)\n    at async Promise.all (index 0)\nCaused by: late',
];

test('every text with a secret loses it, and stays the same the second time', () => {
  const cleaned = WITH_A_SECRET.map(redactText);
  expect(cleaned.filter((text) => /q7z/i.test(text))).toEqual([]);
  expect(cleaned.map(redactText)).toEqual(cleaned);
});

test('every ordinary text stays as it is', () => {
  expect(ORDINARY.map(redactText)).toEqual(ORDINARY);
});

test.each([
  ['/a?next=%2Fx%3Ftoken%3Dabc%26page%3D2&b=1', '/a?next=%2Fx%3Ftoken%3D[redacted]%26page%3D2&b=1'],
  ['Server=db;Pwd=two words;Database=shop', 'Server=db;Pwd=[redacted];Database=shop'],
  ['mysql -u root -pabc shop', 'mysql -u root -p[redacted] shop'],
  [
    "insert into `t` (`a`, `b2`) values ('x', 7) - Duplicate entry 'x' for key 'PRIMARY'",
    "insert into `t` (`a`, `b2`) values ('[redacted]', [redacted]) - Duplicate entry '[redacted]' for key 'PRIMARY'",
  ],
  [
    'Error: Failed query: select $1\nparams: a\n    at b\n    at f (/a.js:1:2)\nCaused by: Error: "x" is gone',
    'Error: Failed query: select $1\nparams: [redacted]\n    at f (/a.js:1:2)\nCaused by: Error: "x" is gone',
  ],
])('the words around the secret stay in %j', (text, expected) => {
  expect(redactText(text)).toBe(expected);
});

test('no value of a failed query survives, whatever it holds', async () => {
  const piece = fc.constantFrom('Q7Z', ...' "\'`\\\n,(){}', '\n    at ', "' for key", ' - A ', '" (type ', ') is ');
  const value = fc.array(piece, { maxLength: 8 }).map((pieces) => `Q7Z${pieces.join('')}Q7Z`);
  const message = fc.constantFrom<(value: string) => string>(
    (text) => `Failed query: select $1\nparams: ${text},1`,
    (text) => `invalid input syntax for type uuid: "${text}"`,
    (text) => `Duplicate entry '${text}' for key 'PRIMARY'`,
    (text) => `select * from t where a = '${text.replace(/['\\]/g, '\\$&')}' - Unknown column 'a'`,
    (text) => `Cast to Number failed for value "${text}" (type string) at path "n"`,
    (text) => `Path \`a\` (\`${text}\`, length 9) is shorter than the minimum allowed length (80).`,
  );
  await fc.assert(
    fc.property(value, message, (text, write) => {
      const clean = redactText(`Error: ${write(text)}\n    at run (/app/db.js:1:2)`);
      expect(clean).not.toContain('Q7Z');
      expect(clean).toMatch(/\n {4}at run \(\/app\/db.js:1:2\)$/);
    }),
    { seed: 5, numRuns: 1000 },
  );
});

test('a huge bound value does not take the statement with it', () => {
  expect(capture(`Failed query: select $1\nparams: ${SECRET.repeat(500)}`)).toBe(
    'Failed query: select $1\nparams: [redacted]…',
  );
});

// A pattern that backtracks would need minutes for half a megabyte of one of these.
test.each([
  ...['%3D', '%25', '%253D&', 'a=', 'a=b;', ';pwd=a ', 'sid=', '?key=', '/token', '/token/a', 'sk-', 'SG.', 'ghp_a '],
  ...[' -', ' --a', 'mysql ', 'curl -u "', ' - echo --password-stdin', 'config set ', 'A_', 'a', '1'],
  ...['select ', ": select '", '\nselect 1 - A ', 'update ', 'update a ', ': select `', "Duplicate entry '", 'Key ('],
  ...['\n    at ', '\n    at a:1\nb', '` is not a valid enum value for path', 'Invalid `a` invocation\n  1', ' '],
])('gets through half a megabyte of %j', (piece) => {
  expect(redactText(`pin=1\n${piece.repeat(500_000 / piece.length)}; - @/`).slice(0, 14)).toBe('pin=[redacted]');
});

test('a boolean is hidden only under a key that `redact` names', () => {
  setRedaction(['pregnant']);
  onTestFinished(() => setRedaction([]));
  expect(capture({ hasPassword: true, pregnant: false })).toBe('{"hasPassword":true,"pregnant":"[redacted]"}');
  expect(redactText('hasPassword=true pregnant=false pin=trueish')).toBe(
    'hasPassword=true pregnant=[redacted] pin=[redacted]',
  );
});

test('`reveal` shows whole keys in any spelling, until it is taken back', () => {
  setRedaction(['email'], ['session.id', 'code', 'email_kind', 'db.query.parameter']);
  onTestFinished(() => setRedaction([]));
  const shown = { sessionId: 'a', emailKind: 'b', url: '/?code=12345&session_id=c', e: "Duplicate entry 'd' for key" };
  expect(redactData(shown)).toBe(shown);
  expect(['admin.session.id', 'email'].map((key) => toAttribute(key, 'a'))).toEqual(['[redacted]', '[redacted]']);
  expect(toAttribute('session.id', 'Bearer abc')).toBe('Bearer [redacted]');
  setRedaction([]);
  expect(toAttribute('session.id', 'a')).toBe('[redacted]');
});

test('data keeps its shape, and the original is not touched', () => {
  const bytes = new Uint8Array(2);
  const data: any = { list: [{ pin: 1, n: 2n ** 63n }, ['Cookie', 'a']], bytes, 'http://a:b@c': null };
  Object.assign(data, { self: data, failed: { sql: 'select ?', bindings: ['a'] }, route: { params: ['a'] } });
  expect(redactData(data)).toEqual({
    list: [{ pin: '[redacted]', n: '9223372036854775808' }, ['Cookie', '[redacted]']],
    bytes,
    'http://[redacted]@c': null,
    self: '[Circular]',
    failed: { sql: 'select ?', bindings: '[redacted]' },
    route: { params: ['a'] },
  });
  expect(data.list[0].pin).toBe(1);
  const wide = Array.from({ length: 60 }).reduce((inner) => [inner, inner], 'pin=1');
  expect(JSON.stringify(redactData(wide)).length).toBeLessThan(100_000);
});
