module.exports = {
  serveAdminPanel: false,
  autoOpen: false,
  ai: { enabled: false },
  auth: { secret: 'bench' },
  apiToken: { salt: 'bench' },
  transfer: { token: { salt: 'bench' } },
  secrets: { encryptionKey: 'bench' },
};
