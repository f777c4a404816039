module.exports = {
  host: '127.0.0.1',
  port: 0,
  app: { keys: ['bench-key-1', 'bench-key-2'] },
  logger: { config: { level: 'error' }, updates: { enabled: false }, startup: { enabled: false } },
};
