import { bitsOf, lengthOf, type Range, rangeOf, type TreeNode } from './netlist-tree.js';

export interface DataType {
  readonly width: number;
  readonly signed: boolean;
  readonly real: boolean;
  /** The unpacked dimensions, outermost first. */
  readonly dimensions: readonly Range[];
  /** Of a packed struct or union. */
  readonly fields?: readonly Field[];
  /** Of an enum. The values are decimal text, since they may be too wide for JSON's numbers. */
  readonly enumItems?: readonly (readonly [name: string, value: string])[];
}

export interface Field {
  readonly name: string;
  /** Its lowest bit in the struct. */
  readonly low: number;
  readonly type: DataType;
}

export type TypeTable = ReadonlyMap<string | undefined, TreeNode>;

const INTEGRAL = /^(?:logic|bit|reg|byte|shortint|int|longint|integer|time)$/;

function structOf(types: TypeTable, { tag, attributes, children }: TreeNode): DataType | undefined {
  if (attributes.packed === 'false') return undefined;
  const fields: Field[] = [];
  let width = 0;
  for (const member of children.toReversed()) {
    const type = resolveType(types, member);
    if (!type) return undefined;
    const low = tag === 'uniondtype' ? 0 : width;
    fields.unshift({ name: member.attributes.name ?? '', low, type });
    width = Math.max(width, low + type.width);
  }
  return width > 0 ? { width, signed: attributes.signed === 'true', real: false, dimensions: [], fields } : undefined;
}

function enumOf(base: DataType, { children }: TreeNode): DataType {
  const enumItems = children.flatMap(({ attributes: { name = '' }, children: [value] }) => {
    const bits = bitsOf(value)?.bits;
    return bits === undefined ? [] : [[name, String(base.signed ? BigInt.asIntN(base.width, bits) : bits)] as const];
  });
  return { ...base, enumItems };
}

/** Undefined for a type that cannot be shared with JavaScript, such as a string. */
export function resolveType(types: TypeTable, node?: TreeNode): DataType | undefined {
  if (!node) return undefined;
  const { tag, attributes } = node;
  const signed = attributes.signed === 'true';
  if (tag === 'basicdtype') {
    if (attributes.name === 'real') return { width: 64, signed: false, real: true, dimensions: [] };
    if (!INTEGRAL.test(attributes.name ?? '')) return undefined;
    return { width: lengthOf(rangeOf(node)), signed, real: false, dimensions: [] };
  }
  if (tag === 'structdtype' || tag === 'uniondtype') return structOf(types, node);
  // Other types, such as an interface or a queue, may name themselves as their inner type.
  if (!/^(?:packarray|unpackarray|ref|enum|member|const|paramtype)dtype$/.test(tag)) return undefined;
  const inner = resolveType(types, types.get(attributes.sub_dtype_id));
  if (!inner) return undefined;
  if (tag === 'enumdtype') return enumOf(inner, node);
  if (tag === 'unpackarraydtype') return { ...inner, dimensions: [rangeOf(node), ...inner.dimensions] };
  if (tag !== 'packarraydtype') return inner;
  return { width: inner.width * lengthOf(rangeOf(node)), signed, real: false, dimensions: [] };
}

export type ParameterValue = number | bigint | string;

/** As a signal of its type would read. Undefined for an array, a type, or a value with an x. */
export function parameterValueOf(types: TypeTable, { attributes, children }: TreeNode): ParameterValue | undefined {
  const constant = children.find(({ tag }) => tag === 'const');
  const text = constant?.attributes.name;
  const declared = types.get(attributes.dtype_id);
  if (text === undefined) return undefined;
  if (declared?.attributes.name === 'string') return text.replace(/^\\?"|\\?"$/g, '');
  const type = resolveType(types, declared);
  if (type?.real) return Number(text);
  const bits = bitsOf(constant)?.bits;
  if (!type || bits === undefined) return undefined;
  const value = type.signed ? BigInt.asIntN(type.width, bits) : bits;
  return type.width > 32 ? value : Number(value);
}
