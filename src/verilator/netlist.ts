/** The little that is needed of Verilator's elaborated design, whichever format it came in. */
export interface Netlist {
  readonly top: NetlistModule;
  readonly modules: readonly NetlistModule[];
}

export interface NetlistScope {
  readonly variables: NetlistVariable[];
  /** Instances and named blocks. */
  readonly children: Map<string, () => NetlistScope>;
  /** The name in the source of the module that this scope is, or is a part of. */
  readonly moduleName: string;
}

export interface NetlistModule extends NetlistScope {
  hasDelays: boolean;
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

export type Range = readonly [left: number, right: number];

export interface DataType {
  readonly width: number;
  readonly signed: boolean;
  readonly real: boolean;
  /** The unpacked dimensions, outermost first. */
  readonly dimensions: readonly Range[];
}

/** A node of Verilator's tree, in the words of its XML format. */
export interface TreeNode {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: TreeNode[];
}

export function lengthOf([left, right]: Range): number {
  return Math.abs(left - right) + 1;
}

function* descendants(node: TreeNode): Generator<TreeNode> {
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    for (let index = next.children.length - 1; index >= 0; index--) pending.push(next.children[index]);
  }
}

function constantOf(node: TreeNode): number {
  const [, width, digits] = /^(\d+)'s?h(\w+)$/.exec(node.attributes.name ?? '') ?? [];
  return Number(BigInt.asIntN(Math.max(32, Number(width)), BigInt(`0x${digits}`)));
}

function rangeOf({ attributes: { left, right }, children }: TreeNode): Range {
  const bounds = children.find(({ tag }) => tag === 'range')?.children;
  return bounds ? [constantOf(bounds[0]), constantOf(bounds[1])] : [Number(left ?? 0), Number(right ?? 0)];
}

const INTEGRAL = /^(?:logic|bit|reg|byte|shortint|int|longint|integer|time)$/;

function resolveType(types: ReadonlyMap<string | undefined, TreeNode>, node?: TreeNode): DataType | undefined {
  if (!node) return undefined;
  const { tag, attributes, children } = node;
  const signed = attributes.signed === 'true';
  if (tag === 'basicdtype') {
    if (attributes.name === 'real') return { width: 64, signed: false, real: true, dimensions: [] };
    if (!INTEGRAL.test(attributes.name ?? '')) return undefined;
    return { width: lengthOf(rangeOf(node)), signed, real: false, dimensions: [] };
  }
  if (tag === 'structdtype' || tag === 'uniondtype') {
    if (attributes.packed === 'false') return undefined;
    const widths = children.map((member) => resolveType(types, member)?.width ?? Number.NaN);
    const width = tag === 'uniondtype' ? Math.max(...widths) : widths.reduce((sum, each) => sum + each, 0);
    return width > 0 ? { width, signed, real: false, dimensions: [] } : undefined;
  }
  // Other types, such as an interface or a queue, may name themselves as their inner type.
  if (!/^(?:packarray|unpackarray|ref|enum|member|const|paramtype)dtype$/.test(tag)) return undefined;
  const inner = resolveType(types, types.get(attributes.sub_dtype_id));
  if (!inner) return undefined;
  if (tag === 'packarraydtype') return { ...inner, signed, width: inner.width * lengthOf(rangeOf(node)) };
  if (tag === 'unpackarraydtype') return { ...inner, dimensions: [rangeOf(node), ...inner.dimensions] };
  return inner;
}

export function readNetlist(root: TreeNode, topName: string): Netlist {
  const nodes = [...descendants(root)];
  const types = new Map(nodes.filter(({ tag }) => tag.endsWith('dtype')).map((node) => [node.attributes.id, node]));
  const modules = new Map<string | undefined, NetlistModule>();

  const fill = (scope: NetlistScope, node: TreeNode): void => {
    for (const child of node.children) {
      const { name = '', origName = name, dir, dtype_id, defName } = child.attributes;
      if (child.tag === 'var' && child.attributes.param !== 'true' && child.attributes.localparam !== 'true') {
        const direction = dir === 'input' || dir === 'output' || dir === 'inout' ? dir : undefined;
        scope.variables.push({
          name,
          encodedName: origName,
          direction,
          type: () => resolveType(types, types.get(dtype_id)),
          range: types.get(dtype_id)?.tag === 'basicdtype' ? rangeOf(types.get(dtype_id) as TreeNode) : undefined,
        });
      } else if (child.tag === 'instance') {
        scope.children.set(name, () => modules.get(defName) as NetlistModule);
      } else if (child.tag === 'begin' && name) {
        const block: NetlistScope = { variables: [], children: new Map(), moduleName: scope.moduleName };
        scope.children.set(name, () => block);
        fill(block, child);
      } else if (child.tag !== 'func' && child.tag !== 'task' && !child.attributes.dtype_id) fill(scope, child);
    }
  };

  for (const node of nodes.filter(({ tag }) => tag === 'module' || tag === 'iface')) {
    const { name, origName } = node.attributes;
    const hasDelays = [...descendants(node)].some(({ tag }) => tag === 'delay');
    const module: NetlistModule = { variables: [], children: new Map(), moduleName: origName ?? '', hasDelays };
    fill(module, node);
    modules.set(name, module);
  }
  return { top: modules.get(topName) ?? [...modules.values()][0], modules: [...modules.values()] };
}
