// Loaded into each doc example. It may connect to the test's collector and to its own servers, and nowhere else.
const { writeSync } = require('node:fs');
const { Server, Socket } = require('node:net');

const ports = new Set([Number(process.env.EXAMPLE_COLLECTOR_PORT)]);
const { listen } = Server.prototype;
const { connect } = Socket.prototype;

Server.prototype.listen = function (...args) {
  return listen.apply(
    this.prependOnceListener('listening', () => ports.add(this.address().port)),
    args,
  );
};

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const { port, host } = typeof first === 'object' ? first : { port: first, host: second };
  const local = typeof host !== 'string' || ['localhost', '127.0.0.1', '::1'].includes(host);
  if (local && ports.has(Number(port))) return connect.apply(this, args);
  const message = `The example may not connect to ${host}:${port}`;
  writeSync(2, `${message}\n`);
  process.nextTick(() => this.destroy(new Error(message)));
  return this;
};
