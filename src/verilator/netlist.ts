import { descendants, lengthOf, type Range, rangeOf, type TreeNode } from './netlist-tree.js';
import { type DataType, type ParameterValue, parameterValueOf, resolveType } from './netlist-types.js';
import { alwaysDriven, assignedIn, targetsOf } from './netlist-writes.js';

/** The little that is needed of Verilator's elaborated design, whichever format it came in. */
export interface Netlist {
  readonly top: NetlistModule;
  readonly modules: readonly NetlistModule[];
}

export interface NetlistScope {
  readonly variables: NetlistVariable[];
  readonly parameters: Map<string, NetlistParameter>;
  readonly children: Map<string, NetlistChild>;
  /** The name in the source of the module that this scope is, or is a part of. */
  readonly moduleName: string;
  /** What its own statements assign, as dotted paths. */
  readonly assigned: Set<string>;
  /** The part of `assigned` that combinational logic drives all the time. */
  readonly driven: Set<string>;
}

/** An instance or a named block. */
export interface NetlistChild {
  readonly scope: () => NetlistScope;
  /** Only for an instance: for each connected pin, the variables that it would drive if it were an output. */
  readonly pins?: ReadonlyMap<string, readonly string[]>;
}

export interface NetlistModule extends NetlistScope {
  readonly hasDelays: boolean;
}

export type Direction = 'input' | 'output' | 'inout';

export interface NetlistVariable {
  readonly name: string;
  /** Verilator's spelling of the name in C++. */
  readonly encodedName: string;
  readonly direction?: Direction;
  /** Undefined for a type that cannot be shared with JavaScript, such as a string. */
  readonly type: () => DataType | undefined;
  /** The declared `[left:right]` of a plain vector. */
  readonly range?: Range;
}

export interface NetlistParameter {
  readonly value: ParameterValue;
  /** Undefined for a string. */
  readonly type?: DataType;
}

/** What Verilator makes of a comma too many in a port list. */
const EMPTY_PORT = /^__pinNumber\d+$/;

function emptyScope(moduleName: string): NetlistScope {
  return {
    variables: [],
    parameters: new Map(),
    children: new Map(),
    moduleName,
    assigned: new Set(),
    driven: new Set(),
  };
}

/** An array of instances is listed once, with its range. */
function instanceNames(node: TreeNode): string[] {
  const { name = '' } = node.attributes;
  if (!node.children.some(({ tag }) => tag === 'range')) return [name];
  const range = rangeOf(node);
  return Array.from({ length: lengthOf(range) }, (_, index) => `${name}[${Math.min(...range) + index}]`);
}

function pinsOf({ children }: TreeNode): Map<string, string[]> {
  const connected = children.filter((pin) => pin.tag === 'port' && pin.children.length > 0);
  return new Map(connected.map((pin) => [pin.attributes.name ?? '', targetsOf(pin.children[0])]));
}

export function readNetlist(root: TreeNode, topName: string): Netlist {
  const nodes = [...descendants(root)];
  const types = new Map(nodes.filter(({ tag }) => tag.endsWith('dtype')).map((node) => [node.attributes.id, node]));
  const modules = new Map<string | undefined, NetlistModule>();

  const declare = (scope: NetlistScope, node: TreeNode): void => {
    const { name = '', origName = name, dir, dtype_id, param, localparam } = node.attributes;
    const declared = types.get(dtype_id);
    const type = (): DataType | undefined => resolveType(types, declared);
    if (param === 'true' || localparam === 'true') {
      const value = parameterValueOf(types, node);
      if (value !== undefined) scope.parameters.set(name, { value, type: type() });
    } else if (!EMPTY_PORT.test(name)) {
      const direction = dir === 'input' || dir === 'output' || dir === 'inout' ? dir : undefined;
      const range = declared?.tag === 'basicdtype' ? rangeOf(declared) : undefined;
      scope.variables.push({ name, encodedName: origName, direction, type, range });
    }
  };

  const fill = (scope: NetlistScope, node: TreeNode): void => {
    for (const child of node.children) {
      const { name = '', defName } = child.attributes;
      for (const path of assignedIn(child)) scope.assigned.add(path);
      for (const path of alwaysDriven(child)) scope.driven.add(path);
      if (child.tag === 'var') declare(scope, child);
      else if (child.tag === 'instance') {
        const instance = { scope: () => modules.get(defName) as NetlistModule, pins: pinsOf(child) };
        for (const each of instanceNames(child)) scope.children.set(each, instance);
      } else if (child.tag === 'begin' && name) {
        const block = emptyScope(scope.moduleName);
        scope.children.set(name, { scope: () => block });
        fill(block, child);
      } else if (child.tag !== 'func' && child.tag !== 'task' && !child.attributes.dtype_id) fill(scope, child);
    }
  };

  for (const node of nodes.filter(({ tag }) => tag === 'module' || tag === 'iface')) {
    const { name, origName = '' } = node.attributes;
    const module = { ...emptyScope(origName), hasDelays: [...descendants(node)].some(({ tag }) => tag === 'delay') };
    fill(module, node);
    modules.set(name, module);
  }
  return { top: modules.get(topName) ?? [...modules.values()][0], modules: [...modules.values()] };
}
