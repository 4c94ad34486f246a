/** Fails the scenario. The golden model judges the pins; this is for what the scenario itself reads. */
export function expectEqual<Value extends number | bigint>(what: string, actual: Value, expected: Value): void {
  if (actual !== expected) throw new Error(`${what} is ${actual}, and should be ${expected}`);
}
