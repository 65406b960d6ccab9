import { shapeOfValue } from '@arith/dsl/ir';
import { lowerModule } from '../print/lower.js';
import type { Scope } from '../print/scope.js';
import { enclosed, Lines, separated, statement } from '../print/text.js';
import type { Condition, Instance } from '../print/tree.js';
import { ModuleBody } from './logic.js';
import { printAssumption, printProcess } from './statements.js';
import { declareParameter, printParameterCheck } from './parameters.js';
import { attributesOf, comments, escapeName, literal, stringLiteral, typeOf } from './syntax.js';

/** How many selections one `unused` wire takes; tools are slow on a huge concatenation. */
const SINK_SIZE = 256;

function header({ module, name, ports }: Scope): string[] {
  if (ports.length === 0) return [`module ${name};`];
  const types = module.ports.map(typeOf);
  const column = types.reduce((longest, type) => Math.max(longest, type.length), 0);
  const items = module.ports.map(
    (port, i) => `  ${port.direction.padEnd(6)} wire ${types[i].padEnd(column)}${escapeName(ports[i])}`,
  );
  const parameters = separated(module.imported?.parameters.map(declareParameter) ?? [], ',');
  const head = parameters.length > 0 ? [`module ${name} #(`, ...parameters, ') ('] : [`module ${name} (`];
  return [...head, ...separated(items, ','), ');'];
}

function parameterValue(value: bigint | string): string {
  if (typeof value === 'string') return stringLiteral(value);
  // A number with no size is only sure to have 32 bits.
  return value > -(2n ** 31n) && value < 2n ** 31n ? String(value) : literal(value, shapeOfValue(value));
}

function printInstance(instance: Instance): Lines {
  const { name, child, pins } = instance;
  const parameters = Object.entries(child.module.extern?.parameters ?? {})
    .map(([name, value]) => `.${escapeName(name)}(${parameterValue(value)})`)
    .join(', ');
  const items = pins.map((pin, i) => `    .${escapeName(child.ports[i])}(${pin})`);
  const head = `  ${attributesOf(instance)}${escapeName(child.name)} ${parameters && `#(${parameters}) `}${name} (`;
  return new Lines([head, ...separated(items, ','), '  );']);
}

/** Lint tools pass over a signal whose name holds "unused", and synthesis removes it. */
function printSinks(scope: Scope, logic: ModuleBody, assumptions: readonly Condition[]): Lines {
  const lines = new Lines();
  // Only formal tools read an assumption that has no clock.
  const formal = assumptions.filter(({ hasClock }) => !hasClock).map(({ failure }) => failure);
  const unread = [...logic.wires.unread.selections(), ...formal];
  for (let i = 0; i < unread.length; i += SINK_SIZE) {
    lines.add(
      statement('  ', `wire ${scope.claim('unused')} = &{1'b0, ${unread.slice(i, i + SINK_SIZE).join(', ')}};`),
    );
  }
  return lines;
}

export function printModule(scope: Scope): Lines {
  const logic = new ModuleBody(scope);
  const { instances, processes, simulationOnly, assumptions } = lowerModule(logic);
  const blocks = [
    printParameterCheck(scope),
    ...instances.map(printInstance),
    ...processes.flatMap(printProcess),
    enclosed('`ifndef SYNTHESIS', simulationOnly.flatMap(printProcess), '`endif'),
    enclosed('`ifdef FORMAL', assumptions.map(printAssumption), '`endif'),
  ];
  const attributes = scope.module.attributes ? [attributesOf(scope.module).trimEnd()] : [];
  const lines = new Lines([...comments(scope.module.description), ...attributes, ...header(scope)]);
  lines.addSections([
    logic.declarations,
    logic.wires.lines,
    ...blocks,
    logic.assignments,
    printSinks(scope, logic, assumptions),
  ]);
  lines.add('endmodule');
  return lines;
}
