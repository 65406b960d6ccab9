// The rules of circuit.ts, checked, so that a faulty pass gives an error and not wrong hardware.
import { ArithError } from '../diagnostics/error.js';
import type { ModuleDef, Node, NodeId, Shape } from './circuit.js';
import { writeClocks } from './memory.js';
import { BIT, wrap } from './shape.js';
import { throughPaths } from './through-paths.js';

const isSame = (a: Shape | undefined, b: Shape): boolean => a?.width === b.width && a.signed === b.signed;

function isWellFormed(node: Node, { nodes, memories }: ModuleDef): boolean {
  const { op, width, signed, param, value } = node;
  const operands = node.args.map((arg) => nodes[arg]);
  const [[a, b], count] = [operands, operands.length];
  if (op === 'const') return value !== undefined && wrap(value, node) === value;
  if (op === 'input' || op === 'register' || op === 'instanceOutput') return count === 0;
  if (op === 'read') return count === 1 && !a.signed && isSame(memories[param], node);
  if (op === 'eq' || op === 'lt') return count === 2 && isSame(node, BIT);
  if (op === 'shl' || op === 'shr') return count === 2 && !b.signed;
  if (op === 'not') return count === 1 && isSame(a, node);
  if (op.endsWith('Reduce')) return count === 1 && isSame(node, BIT);
  if (op === 'mux') return count === 3 && isSame(a, BIT);
  if (op === 'slice') return count === 1 && !signed && param >= 0 && param + width <= a.width;
  if (op === 'cat') return !signed && width === operands.reduce((sum, part) => sum + part.width, 0);
  return count === (op === 'cast' ? 1 : 2);
}

/** Throws if `def` breaks a rule of the IR. */
export function verify(def: ModuleDef): void {
  const { nodes, ports, location } = def;
  const expect = (holds: boolean, what: string): void => {
    if (!holds)
      throw new ArithError({ location, message: `In ${def.name}, ${what}.`, fix: 'Mend the pass that made it.' });
  };
  const clocks = new Set(
    ports.flatMap(({ isClock, direction, node }) => (isClock && direction === 'input' ? node : [])),
  );
  for (const { module, connections } of def.instances)
    module.ports.forEach(
      ({ isClock, direction }, i) => isClock && direction === 'output' && clocks.add(connections[i]),
    );
  const carries = (id: NodeId, shape: Shape & { isClock?: boolean }): boolean =>
    isSame(nodes[id], shape) && clocks.has(id) === (shape.isClock ?? false);

  nodes.forEach((node, id) => {
    const isRight = node.width > 0 && node.args.every((arg) => arg < id && !clocks.has(arg)) && isWellFormed(node, def);
    if (!isRight) expect(false, `node ${id} is no well-formed ${node.op}, or reads a clock`);
  });
  expect(new Set(ports.map(({ name }) => name)).size === ports.length, 'two ports have one name');
  for (const port of ports) expect(carries(port.node, port), `the port ${port.name} has a node of another type`);
  for (const { name, node, next, clock, reset, initial = 0n } of def.registers) {
    const resets = !reset || (carries(reset.signal, BIT) && wrap(reset.value, nodes[node]) === reset.value);
    expect(
      carries(next, nodes[node]) && clocks.has(clock) && resets,
      `the register ${name} has an input of the wrong type`,
    );
    expect(wrap(initial, nodes[node]) === initial, `the register ${name} cannot hold its initial value`);
  }
  for (const memory of def.memories) {
    const fit = memory.writes.every(({ enable, address, data, part }) => {
      const isInside = !part || (part.low >= 0 && part.low + part.width <= memory.width);
      const shape = part ? { width: part.width, signed: false } : memory;
      return isInside && carries(enable, BIT) && carries(data, shape) && !nodes[address].signed;
    });
    const { initial = [], depth } = memory;
    const holdsInitial = initial.length <= depth && initial.every((word) => wrap(word, memory) === word);
    expect(holdsInitial, `the memory ${memory.name} cannot hold its initial words`);
    expect(
      fit && writeClocks(memory).every((id) => clocks.has(id)),
      `the memory ${memory.name} has an input of the wrong type`,
    );
  }
  for (const { clock, holds } of def.assertions)
    expect(clocks.has(clock) && carries(holds, BIT), 'an assertion has an input of the wrong type');
  for (const { clock, enable } of def.prints)
    expect(clocks.has(clock) && carries(enable, BIT), 'a print has an input of the wrong type');
  for (const { holds } of def.assumptions)
    expect(carries(holds, BIT), 'an assumption has a condition of the wrong type');
  for (const { name, module, connections } of def.instances) {
    module.ports.forEach((port, i) => {
      if (port.direction === 'output' && connections[i] === -1) return;
      expect(carries(connections[i], port), `${name}.${port.name} has a node of another type`);
      const isInOrder = throughPaths(module)[i].every((input) => connections[input] < connections[i]);
      expect(isInOrder, `${name}.${port.name} comes before an input that it follows, or is in a loop`);
    });
  }
}
