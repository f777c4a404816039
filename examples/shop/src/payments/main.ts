import { start } from 'callsight/node';
import { serve } from '../http.ts';
import { announce, reportCalls } from '../terminal/reporter.ts';
import { type Charge, Payments } from './payments.ts';

start({ serviceName: 'payments', serviceVersion: '1.4.0', dashboard: false });
reportCalls('payments');

const payments = new Payments();
const { url } = await serve({
  'GET /health': () => ({ ok: true }),
  'POST /charges': (charge: Charge) => payments.charge(charge),
});
announce(url);
