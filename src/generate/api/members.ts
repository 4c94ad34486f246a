import type { Node } from '@babel/types';
import { commentOf, type Declaration, type SourceFile } from './source.js';

export interface Member {
  readonly name: string;
  /** Where its type's names are looked up. */
  readonly file: SourceFile;
  readonly type: string;
  /** Only for what is called. */
  readonly parameters?: string;
  readonly optional: boolean;
  readonly comment: string;
  /** The type that it is inherited from, if all of that type's members are. */
  readonly base?: string;
}

/** A parameter of type `never` is there only to catch a mistake. */
export function parametersOf(file: SourceFile, parameters: readonly Node[]): string {
  const plain = (parameter: Node): string => {
    if (parameter.type === 'TSParameterProperty') return plain(parameter.parameter);
    return file.textOf(parameter).replace(/^\{[^}]*\}(?=:)/, 'options');
  };
  return parameters
    .map(plain)
    .filter((text) => !text.endsWith('?: never'))
    .join(', ');
}

export function annotationOf(file: SourceFile, annotation: Node | null | undefined): string {
  return annotation?.type === 'TSTypeAnnotation' ? file.textOf(annotation.typeAnnotation) : '';
}

function ownMembers(file: SourceFile, node: Node): Member[] {
  if (!('key' in node) || node.key.type !== 'Identifier') return [];
  if (('static' in node && node.static) || ('accessibility' in node && node.accessibility)) return [];
  const common = {
    name: node.key.name,
    file,
    optional: 'optional' in node && !!node.optional,
    comment: commentOf(node),
  };
  switch (node.type) {
    case 'TSPropertySignature':
    case 'ClassProperty':
      return [{ ...common, type: annotationOf(file, node.typeAnnotation) }];
    case 'TSMethodSignature':
    case 'ClassMethod': {
      const [inputs, output] =
        node.type === 'ClassMethod' ? [node.params, node.returnType] : [node.parameters, node.typeAnnotation];
      const parameters = node.kind === 'get' ? undefined : parametersOf(file, inputs);
      const fields = inputs.flatMap((input) => fieldOf(file, input));
      return node.kind === 'set' ? [] : [{ ...common, type: annotationOf(file, output), parameters }, ...fields];
    }
    default:
      return [];
  }
}

/** A constructor's parameter that is a public field too. */
function fieldOf(file: SourceFile, input: Node): Member[] {
  if (input.type !== 'TSParameterProperty' || input.accessibility || input.parameter.type !== 'Identifier') return [];
  const { name, typeAnnotation } = input.parameter;
  return [{ name, file, type: annotationOf(file, typeAnnotation), optional: false, comment: commentOf(input) }];
}

function membersOfNamed(file: SourceFile, name: string, [base, keys]: readonly Node[] = []): Member[] {
  const isListed = (member: Member): boolean => file.textOf(keys).includes(`'${member.name}'`);
  const parts = (): Member[] => membersOfType(file, base).map((member) => ({ ...member, base: undefined }));
  if (name === 'Pick') return parts().filter(isListed);
  if (name === 'Omit') return parts().filter((member) => !isListed(member));
  if (name === 'Partial') return parts().map((member) => ({ ...member, optional: true }));
  if (name === 'Readonly') return parts();
  const declaration = file.find(name);
  const members = declaration ? membersOf(declaration) : [];
  return members.filter((member) => member.name !== 'constructor').map((member) => ({ ...member, base: name }));
}

function membersOfType(file: SourceFile, node: Node): Member[] {
  switch (node.type) {
    case 'TSTypeLiteral':
      return node.members.flatMap((member) => ownMembers(file, member));
    case 'TSIntersectionType':
      return node.types.flatMap((part) => membersOfType(file, part));
    case 'TSTypeReference':
      return membersOfNamed(file, file.textOf(node.typeName), node.typeParameters?.params);
    case 'TSExpressionWithTypeArguments':
      return membersOfNamed(file, file.textOf(node.expression), node.typeParameters?.params);
    default:
      return [];
  }
}

/** The public members of an interface or a class, and then those that it inherits. */
export function membersOf({ file, node }: Declaration): Member[] {
  if (node.type === 'TSTypeAliasDeclaration') return membersOfType(file, node.typeAnnotation);
  if (node.type !== 'TSInterfaceDeclaration' && node.type !== 'ClassDeclaration') return [];
  const own = node.body.body.flatMap((member: Node) => ownMembers(file, member));
  const inherited =
    node.type === 'ClassDeclaration'
      ? node.superClass && membersOfNamed(file, file.textOf(node.superClass))
      : node.extends?.flatMap((base) => membersOfType(file, base));
  return [...own, ...(inherited ?? []).filter(({ name }) => !own.some((member) => member.name === name))];
}
