import { afterAll, expect, vi } from 'vitest';

// The scheduler looks for this undocumented function once, as it loads. Without it, tasks must behave just the same.
const { _tickCallback } = process as any;
const looks = vi.fn(() => undefined);
Object.defineProperty(process, '_tickCallback', { get: looks, configurable: true });
await import('../../src/testbench/scheduler.js');
Object.defineProperty(process, '_tickCallback', { value: _tickCallback, writable: true });
afterAll(() => expect(looks).toHaveBeenCalled());

await import('./task.test.js');
await import('./spi.test.js');
