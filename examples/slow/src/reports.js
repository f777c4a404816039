import { pbkdf2Sync } from 'node:crypto';
import { all } from './books.js';

function sign(text) {
  return pbkdf2Sync(text, 'salt', 1_500_000, 32, 'sha512').toString('hex');
}

/** A neighbour that blocks the event loop, for every other request too. */
export async function exportCatalog() {
  const text = JSON.stringify(await all());
  return { bytes: text.length, signature: sign(text) };
}
