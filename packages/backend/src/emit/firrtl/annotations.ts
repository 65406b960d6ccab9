// What FIRRTL says beside its circuit, as JSON that firtool obeys.
import { ArithError, type Attributes, type ModuleDef } from '@arith/dsl/ir';
import type { Scope } from '../print/scope.js';
import { attributeList } from '../verilog/syntax.js';

/** The attributes in one module. `target` names that module. */
export function attributeAnnotations({ module, registers, signals }: Scope, target: string): object[] {
  const instance = module.instances.find(({ attributes }) => attributes);
  if (instance) {
    const message = `The instance ${instance.name} has attributes, which FIRRTL cannot give an instance.`;
    throw new ArithError({ location: instance.location, message, fix: 'Put them on its module, or write Verilog.' });
  }
  const parts: [string, Attributes | undefined][] = [
    [target, module.attributes],
    ...module.registers.map(({ attributes }, i): (typeof parts)[0] => [`${target}>${registers[i]}`, attributes]),
    ...[...signals.values()].flat().map(({ name, attributes }): (typeof parts)[0] => [`${target}>${name}`, attributes]),
  ];
  return parts.flatMap(([part, attributes]) => {
    if (!attributes) return [];
    const annotation = { class: 'firrtl.AttributeAnnotation', target: part, description: attributeList(attributes) };
    // firtool would fold a signal away, with its attributes.
    return part === target
      ? [annotation]
      : [annotation, { class: 'firrtl.transforms.DontTouchAnnotation', target: part }];
  });
}

export function verilogAnnotation({ name, extern }: ModuleDef, target: string): object {
  return { class: 'firrtl.transforms.BlackBoxInlineAnno', target, name: `${name}.v`, text: extern!.verilog };
}

/** What follows the circuit's name. */
export function printAnnotations(annotations: readonly object[]): string {
  return annotations.length === 0
    ? ''
    : ` %[[\n${annotations.map((one) => `  ${JSON.stringify(one)}`).join(',\n')}\n]]`;
}
