import type { Harmless } from './trial.js';

export function harmlessOn(_board: string): Harmless[] {
  return [];
}
