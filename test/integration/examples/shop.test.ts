import { expect, it } from 'vitest';
import { launch, ROOT } from '../../support/child.ts';
import { freePort } from '../../support/ports.ts';

it('prints trace trees and a table in one pass of `npm start`, with no backend', async () => {
  const env = { OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${await freePort()}` };
  // Without the set-up step, which has run already.
  const { code, stdout, stderr } = await launch(['start', '--ignore-scripts', '--', '--once'], {
    command: 'npm',
    cwd: ROOT,
    env,
  }).exited;
  expect(code, stderr).toBe(0);
  expect(stdout).toMatch(/^└─ Checkout\.pay .*✗ HttpError.*\n {3}└─ Payments\.charge +payments /m);
  expect(stdout).toMatch(/Catalog\.price .* cache hit/);
  expect(stdout).toMatch(/^function +service +calls +errors +p50 +p95$/m);
  expect(stdout).toMatch(/^Checkout\.placeOrder +storefront +4 +1 +[\d.]+ ms +[\d.]+ ms$/m);
  expect(stderr).toContain('nothing is listening');
});
