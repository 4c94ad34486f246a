// Follows a variable through the hierarchy, to find whether the design writes it.
import type { NetlistScope } from './netlist.js';

function directionOf(scope: NetlistScope, port: string): string | undefined {
  return scope.variables.find(({ name }) => name === port)?.direction;
}

/** `path` is dotted, from `scope`. An instance's output counts, and so does a write through an interface port. */
export function isWritten(scope: NetlistScope, path: string, how: 'assigned' | 'driven'): boolean {
  if (scope[how].has(path)) return true;
  return [...new Set(scope.children.values())].some((child) => {
    const inner = child.scope();
    if (!inner) return false;
    if (!child.pins) return !inner.variables.some(({ name }) => name === path) && isWritten(inner, path, how);
    return [...child.pins].some(([pin, targets]) =>
      targets.some((target) => {
        if (target === path) return directionOf(inner, pin) === 'output';
        const bus = target.replace(/__Viftop$/, '');
        return path.startsWith(`${bus}.`) && isWritten(inner, pin + path.slice(bus.length), how);
      }),
    );
  });
}

/** Whether logic would at once undo a write to the variable at these names below `scope`. */
export function isDriven(scope: NetlistScope, names: readonly string[]): boolean {
  if (isWritten(scope, names.join('.'), 'driven')) return true;
  const [first, ...rest] = names;
  const child = rest.length > 0 ? scope.children.get(first) : undefined;
  if (!child) return false;
  const isConnectedInput =
    rest.length === 1 && child.pins?.has(rest[0]) && directionOf(child.scope(), rest[0]) === 'input';
  return isConnectedInput || isDriven(child.scope(), rest);
}
