import { expect } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';

export const SOURCES = ['rtl/common/transport_delay.sv', 'rtl/common/edge_placer.sv', 'test/rtl/delay-cells.sv'].map(
  (file) => packagePath(file),
);

/** The clock rises at 500 ps, 1500 ps and so on, six times. The third cycle is the first to be placed. */
export function expectEveryChange(printed: string) {
  const changes = (name) => [...printed.matchAll(new RegExp(`^${name} (.*)`, 'gm'))].map(([, text]) => text).join(' ');
  expect(['late', 'steady', 'tied', 'wave', 'word'].map(changes)).toEqual([
    '2700=1 3700=2 4700=3 5700=4 6700=5 7700=6',
    '300=7',
    '300=9',
    '3950=1 4950=1 5950=1 6950=1',
    '5050=3 6050=4 7050=5 8050=6',
  ]);
}
