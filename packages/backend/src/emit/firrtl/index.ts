import type { Module } from '@arith/dsl';
import { requireOptions } from '@arith/dsl/errors';
import { rewriteModules, withWholeWrites } from '@arith/dsl/internal';
import { elaborate, type Circuit, type ModuleDef } from '@arith/dsl/ir';
import { moduleNames, type NamingOptions } from '../print/names.js';
import { Namespace } from '../print/namespace.js';
import { VERILOG_NAMING } from '../print/naming.js';
import { withPlainValues } from '../print/plain-values.js';
import { scopesOf, type Scope } from '../print/scope.js';
import { banner, commentLines, Lines } from '../print/text.js';
import { attributeAnnotations, printAnnotations, verilogAnnotation } from './annotations.js';
import { withBlackBoxes } from './black-boxes.js';
import { Body } from './body.js';
import { locator, parameterLiteral, typeOf } from './syntax.js';

/** Extern modules that differ in their parameters share a Verilog name, but each needs its own in FIRRTL. */
function definitionNames(circuit: Circuit, options: NamingOptions): Map<ModuleDef, string> {
  const names = moduleNames(circuit, options);
  const space = new Namespace(VERILOG_NAMING, new Set());
  for (const [module, name] of names) if (!module.extern) space.reserve(name);
  for (const [module, name] of names) if (module.extern) names.set(module, space.claim(name));
  return names;
}

function printModule(scope: Scope, definitions: ReadonlyMap<ModuleDef, string>): Lines {
  const { module, isTop } = scope;
  const head = new Lines(commentLines(module.description).map((line) => `  ; ${line}`.trimEnd()));
  const keyword = module.extern ? 'extmodule' : isTop ? 'public module' : 'module';
  head.add(`  ${keyword} ${definitions.get(module)} :${locator(module.location)}`);
  module.ports.forEach((port, i) => {
    head.add(`    ${port.direction} ${scope.ports[i]} : ${typeOf(port)}${locator(port.location)}`);
  });
  if (module.extern) {
    head.add(`    defname = ${module.name}`);
    for (const [name, value] of Object.entries(module.extern.parameters)) {
      head.add(`    parameter ${name} = ${typeof value === 'string' ? parameterLiteral(value) : value}`);
    }
    return head;
  }
  const lines = new Lines();
  lines.addSections([head, new Body(scope, definitions).terms.lines]);
  return lines;
}

/** The circuit with only what FIRRTL can say, and the black boxes that stand for the rest. */
function prepare(design: Circuit, options: NamingOptions): { circuit: Circuit; boxes: ModuleDef[] } {
  const plain = withPlainValues(design);
  const names = moduleNames(plain, options);
  const space = new Namespace(VERILOG_NAMING);
  for (const name of names.values()) space.reserve(name);
  const byName = new Map(Array.from(names, ([module, name]) => [module.extern ? '' : module.name, name]));
  const { top, modules } = rewriteModules(plain, (def) =>
    withWholeWrites(withBlackBoxes(def, (state) => space.claim(`${byName.get(def.name)}_${state}`))),
  );
  const known = new Set(modules);
  const boxes = modules
    .flatMap(({ instances }) => instances.map(({ module }) => module))
    .filter((def) => !known.has(def));
  return { circuit: { top, modules: [...boxes, ...modules] }, boxes };
}

/** A design as FIRRTL 4.0.0, with the same module, port and signal names as its Verilog. */
export function toFirrtl(design: Module | Circuit, options: NamingOptions = {}): string {
  requireOptions(options, 'toFirrtl', ['name', 'prefix']);
  const { circuit, boxes } = prepare(elaborate(design), options);
  const definitions = definitionNames(circuit, options);
  const name = definitions.get(circuit.top);
  const targetOf = (module: ModuleDef): string => `~${name}|${definitions.get(module)}`;
  const annotations = boxes.map((box) => verilogAnnotation(box, targetOf(box)));
  const sections = Array.from(scopesOf(circuit, options), (scope) => {
    for (const annotation of attributeAnnotations(scope, targetOf(scope.module))) annotations.push(annotation);
    return printModule(scope, definitions);
  });
  const lines = new Lines([
    'FIRRTL version 4.0.0',
    `; ${banner()}`,
    `circuit ${name} :${printAnnotations(annotations)}`,
  ]);
  lines.addSections(sections);
  return lines.toString();
}
