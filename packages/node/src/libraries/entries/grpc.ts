// grpc-js has no channel and no global interceptor. The official instrumentation drops a handler's trailers, calls it
// with another `this`, and writes into the metadata that the app passes, which the app may use again.
import type { Library, Patch } from '../hooks/library.ts';
import { patchChannel } from './grpc-client.ts';
import { patchCalls, patchServer } from './grpc-server.ts';

const PACKAGE = '@grpc/grpc-js';

function inFile(name: string, apply: Patch['apply']): Patch {
  return { package: PACKAGE, file: `build/src/${name}.js`, isRequired: true, apply };
}

export const grpc: Library = {
  name: 'grpc',
  packages: { [PACKAGE]: '>=1.10 <2' },
  omits: 'messages and metadata',
  replacedBy: ['@opentelemetry/instrumentation-grpc'],
  patches: [inFile('channel', patchChannel), inFile('server-interceptors', patchCalls), inFile('server', patchServer)],
};
