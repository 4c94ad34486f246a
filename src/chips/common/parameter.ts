import type { Parameter } from '../../check/model.js';

export function parameter(value: number, min: number, max: number, description: string): Parameter {
  return { default: value, min, max, description };
}
