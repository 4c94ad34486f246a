import type { Pin } from '../check/pin.js';

const SWAPPED: Readonly<Record<PropertyKey, keyof Pin>> = {
  roseAt: 'fellAt',
  fellAt: 'roseAt',
  rises: 'falls',
  falls: 'rises',
  onRise: 'onFall',
  onFall: 'onRise',
};

/** A one-bit pin seen through an inverter. Messages call it !NAME. */
export function inverted(pin: Pin): Pin {
  const flip = (level: number): number => (Number.isFinite(level) ? 1 - level : level);
  return new Proxy(pin, {
    get(_, key) {
      if (key === 'name') return pin.name.replace(/[^.]*$/, '!$&');
      if (key === 'value' || key === 'sampled') return flip(pin[key]);
      if (key === 'is' || key === 'enters' || key === 'leaves') return (level: number) => pin[key](flip(level));
      const member = pin[SWAPPED[key] ?? key];
      return typeof member === 'function' ? member.bind(pin) : member;
    },
  });
}
