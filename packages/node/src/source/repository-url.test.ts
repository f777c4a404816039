import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { repositoryUrl } from './repository-url.ts';

const SHOP = 'https://github.com/acme/shop';
const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 3000) };

test.each([
  [SHOP, SHOP],
  [' https://GitHub.com/acme/shop.git/\n', SHOP],
  ['git@github.com:acme/shop.git', SHOP],
  ['github.com:acme/shop', SHOP],
  ['git@github.com-work:acme/shop.git', SHOP],
  ['ssh://git@ssh.github.com:443/acme/shop.git', SHOP],
  ['git://github.com/acme/shop.git', SHOP],
  ['git+https://github.com/acme/shop.git#main', SHOP],
  ['https://x-access-token:p@ss:w"rd@github.com/acme/shop.git?token=abc', SHOP],
  ['https://github.com/acme/shop;jsessionid=abc', SHOP],
  ['http://bitbucket.org/acme/shop', 'https://bitbucket.org/acme/shop'],
  ['ssh://git@git.example.com:2222/a/b/shop.git', 'https://git.example.com/a/b/shop'],
  ['https://git.example.com:443/a/shop', 'https://git.example.com/a/shop'],
  ['http://gitea:3000/a/shop.git', 'http://gitea:3000/a/shop'],
  ['ssh://git@[2001:db8::1]/a/shop', 'https://[2001:db8::1]/a/shop'],
  ['git@ssh.dev.azure.com:v3/acme/My%20Shop/shop', 'https://dev.azure.com/acme/My%20Shop/_git/shop'],
  ['https://acme@dev.azure.com/acme/My Café/_git/shop', 'https://dev.azure.com/acme/My%20Caf%C3%A9/_git/shop'],
])('%s', (remote, url) => {
  expect(repositoryUrl(remote)).toBe(url);
});

test.each([
  '',
  '/srv/git/shop.git',
  '/srv/ann@example.com:shop',
  '../shop',
  './a.b:c',
  '~/shop',
  'C:\\code\\shop',
  'C:/code/shop',
  '\\\\server.example.com\\shop',
  'file:///srv/git/shop.git',
  'file://server.example.com/shop.git',
  'work:acme/shop',
  'ext::ssh -i key host.example.com %S shop',
  'https://github.com',
  'https://github.com/acme/../shop',
  'https://git.example.com:99999/acme/shop',
  'https://ann:hunter2',
  'https://ann:12/34@github.com/acme/shop',
  'https://github.com/acme/shop?token=ab@cd.ef/gh',
  'https://ann%3Ahunter2%40github.com/acme/shop',
  'https://github.com/acme/shop%3Ftoken%3Dabc',
  `https://github.com/acme/${'a'.repeat(3000)}`,
])('no address comes of %.60s', (remote) => {
  expect(repositoryUrl(remote)).toBeUndefined();
});

const FORMS = ['https://U@H/P', 'http://U@H/P', 'ssh://U@H:22/P', 'git+ssh://U@H/P', 'U@H:P'];
const odd = fc.constantFrom(...'@:/?#;%\\ \n\t"[].=&é', '%40', '://', '12', 'zz', 'zz.zz', '.git', '\ud800');
const secret = fc.array(odd, { maxLength: 8 }).map((parts) => parts.join(''));
const spell = (form: string, user: string): string =>
  form.replace('H', 'git.example.com').replace('P', 'acme/shop.git').replace('U', user);

test('whatever the credentials are and wherever they stand, the answer is the bare address or nothing', async () => {
  const query = fc.tuple(fc.constantFrom('?', '#', '?token='), secret).map((parts) => parts.join(''));
  await fc.assert(
    fc.property(fc.constantFrom(...FORMS), secret, secret, fc.option(query), (form, user, password, after) => {
      const url = repositoryUrl(spell(form, `${user}:${password}`) + (after ?? ''));
      expect([undefined, 'https://git.example.com/acme/shop', 'http://git.example.com/acme/shop']).toContain(url);
    }),
    RUNS,
  );
});

test('credentials that are escaped as they should be never cost the address', async () => {
  await fc.assert(
    fc.property(fc.constantFrom(...FORMS), secret, (form, password) => {
      const url = repositoryUrl(spell(form, `ann:${encodeURIComponent(password.toWellFormed())}`));
      expect(url).toMatch(/^https?:\/\/git\.example\.com\/acme\/shop$/);
      expect(repositoryUrl(url)).toBe(url);
    }),
    RUNS,
  );
});
