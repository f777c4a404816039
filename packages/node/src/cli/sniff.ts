import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';

/** What a port speaks to a client that does not encrypt. */
export type Speech = 'http/1' | 'http/2' | 'tls';

const SETTINGS_FRAME = 4;
const HTTP2_GREETING = Buffer.concat([
  Buffer.from('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n'),
  Buffer.from([0, 0, 0, SETTINGS_FRAME, 0, 0, 0, 0, 0]),
]);

function ask<T>(
  socket: Socket,
  timeoutMs: number,
  listen: (answer: (value: T | undefined) => void) => void,
): Promise<T | undefined> {
  return new Promise((resolve) => {
    const answer = (value: T | undefined): void => {
      clearTimeout(timer);
      socket.destroy();
      resolve(value);
    };
    const timer = setTimeout(answer, timeoutMs, undefined);
    listen(answer);
    socket.on('error', () => answer(undefined)).on('close', () => answer(undefined));
  });
}

/** Finds out what the endpoint's port speaks, when a failed request does not tell. It sends no headers. */
export async function sniff(url: URL, timeoutMs: number): Promise<Speech | undefined> {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80));

  const secure = connectTls({ host, port, servername: isIP(host) ? undefined : host });
  const encrypts = await ask<boolean>(secure, timeoutMs, (answer) => {
    secure.on('secureConnect', () => answer(true));
    // A certificate that is not trusted is still a certificate.
    secure.on('error', () => answer(Boolean(secure.authorizationError)));
  });
  if (encrypts) return 'tls';

  const plain = connect({ host, port });
  return ask<Speech>(plain, timeoutMs, (answer) => {
    plain.write(HTTP2_GREETING);
    plain.once('data', (bytes: Buffer) => {
      if (bytes.subarray(0, 5).toString() === 'HTTP/') answer('http/1');
      else answer(bytes[3] === SETTINGS_FRAME ? 'http/2' : undefined);
    });
  });
}
