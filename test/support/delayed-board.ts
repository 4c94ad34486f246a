import { readFileSync } from 'node:fs';
import { packagePath } from '../../src/support/package-root.js';

/** A built-in camera board's file, with keys added to some of its nets. */
export function delayedBoardText(frontEnd: string, changes: object, keys = {}) {
  const board = JSON.parse(readFileSync(packagePath('rtl/boards', `kai2020-${frontEnd}.board.json`), 'utf8'));
  for (const [pin, change] of Object.entries(changes)) {
    const net = board.nets[pin];
    board.nets[pin] = { ...(typeof net === 'string' ? { from: net } : net), ...change };
  }
  return JSON.stringify({ ...board, sources: board.sources.map((file) => packagePath('rtl/boards', file)), ...keys });
}
