import { traceHttp2Clients } from '../../http/client/http2.ts';
import { traceNodeClients } from '../../http/client/node-http.ts';
import { traceUndici } from '../../http/client/undici.ts';
import { together } from '../../http/hooks.ts';
import { traceServers } from '../../http/server/servers.ts';
import type { Library } from '../hooks/library.ts';

const omits = 'bodies and cookies';

export const http: Library = {
  name: 'http',
  packages: {},
  omits,
  attach: () => together(traceServers(), traceNodeClients(), traceHttp2Clients()),
};

export const undici: Library = { name: 'undici', packages: {}, omits, attach: traceUndici };
