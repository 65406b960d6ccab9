import { toVerilog } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { elaborate, ModuleBuilder, toModule } from '@arith/dsl/ir';
import { read } from '../../import/support.js';
import { pinsOf, type Trial } from '../trial.js';

/**
 * Each trial's design, printed as Verilog and read again. Starting Yosys costs more than reading a small design, so all
 * are read side by side in one module, which is then cut apart by its ports.
 */
export async function readBack(trials: Trial[], tamper = (text: string) => text): Promise<Module[]> {
  // The reader knows a synchronous reset by its port's name.
  const pins = trials.map((trial, t) =>
    pinsOf(trial).map((pin, p) => ({ ...pin, net: `t${t}p${p}_${pin.printedName}` })),
  );
  const declarations = pins
    .flat()
    .map(({ direction, signed, width, net }) => `${direction} ${signed ? 'signed' : ''} [${width - 1}:0] ${net}`);
  const instances = pins.map(
    (own, t) => `Top${t} trial${t}(${own.map(({ printedName, net }) => `.${printedName}(${net})`).join(', ')});`,
  );
  const texts = trials.map(({ design }, t) => tamper(toVerilog(design, { name: `Top${t}`, prefix: `T${t}_` })));
  const batch = `module Batch(${declarations.join(',\n')});\n${instances.join('\n')}\nendmodule\n`;
  const { top: whole } = elaborate(await read([...texts, batch].join(''), { top: 'Batch' }));

  return trials.map(({ design }, t) => {
    const { name, ports, emptyPorts } = elaborate(design).top;
    const builder = ModuleBuilder.from({ ...whole, name, emptyPorts, names: [] });
    const nodes = new Map(builder.ports.map(({ name, node }) => [name, node]));
    builder.ports = ports.map((port, p) => ({ ...port, node: nodes.get(pins[t][p].net)! }));
    // With their own names again, the state of the two is paired at once.
    for (const list of ['registers', 'memories'] as const)
      builder[list] = builder[list].map((each) => ({ ...each, name: each.name.replace(`trial${t}.`, '') }));
    return toModule({ top: builder.finish(), source: design });
  });
}
