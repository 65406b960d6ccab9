import { dirname, resolve } from 'node:path';
import { ArithError, type Assertion, type Circuit, type ModuleDef, type Port } from '@arith/dsl/ir';
import { moduleNames, portNames } from '../../emit/print/names.js';
import { toVerilog } from '../../emit/verilog/index.js';

export const DESIGN_FILE = 'design.v';
export const WRAPPER = 'arith_wrapper__';
/** Stands for an assertion's message in the Verilog; its index follows. */
export const ASSERTION_MARK = '@arith-assertion ';

/** What Verilator builds a design from. */
export interface Sources {
  /** The name of the design's top module. */
  readonly top: string;
  readonly ports: readonly Port[];
  /** By file name, in order. */
  readonly verilog: Readonly<Record<string, string>>;
  /** For each extern module's file in `verilog`, the folder of the user's file that declares the module. */
  readonly externFolders: Readonly<Record<string, string>>;
  /** C++ that tells the harness where the ports are. */
  readonly model: string;
  readonly assertions: readonly Assertion[];
  readonly traced: boolean;
}

function modelOf(module: ModuleDef): ModuleDef {
  if (module.extern!.model) return module.extern!.model;
  const message = `${module.name} is an extern module with no Verilog and no model, so Verilator cannot simulate it.`;
  throw new ArithError({ location: module.location, message, fix: 'Give it its Verilog text, or a model.' });
}

/** Numbers the assertions, and puts models in place of extern modules that have no Verilog. */
function prepare(circuit: Circuit): { circuit: Circuit; assertions: Assertion[] } {
  const assertions: Assertion[] = [];
  const prepared = new Map<ModuleDef, ModuleDef>();
  const convert = (original: ModuleDef): ModuleDef => {
    if (original.extern && original.extern.verilog === undefined) return convert(modelOf(original));
    if (prepared.has(original)) return prepared.get(original)!;
    const instances = original.instances.map((instance) => ({ ...instance, module: convert(instance.module) }));
    const numbered = original.assertions.map((one) => ({
      ...one,
      text: undefined,
      message: ASSERTION_MARK + (assertions.push(one) - 1),
    }));
    prepared.set(original, { ...original, instances, assertions: numbered });
    return prepared.get(original)!;
  };
  // Children come first, so only a model's own hierarchy is ever walked by recursion.
  circuit.modules.forEach(convert);
  return { circuit: { top: convert(circuit.top), modules: [...prepared.values()] }, assertions };
}

/** Gives the ports plain names: a user's may be a keyword of C++, a macro, or a member of Verilator's class. */
function wrapper(top: ModuleDef, name: string): string {
  const names = portNames(top);
  const ports = top.ports.map(({ direction, width }, i) => `  ${direction} wire [${width - 1}:0] p${i}`);
  const pins = names.map((port, i) => `    .\\${port} (p${i})`);
  return `/* verilator tracing_off */
module ${WRAPPER} (
${ports.join(',\n')}
);
  /* verilator tracing_on */
  ${name} dut (
${pins.join(',\n')}
  );
endmodule
`;
}

function model({ ports }: ModuleDef, traced: boolean): string {
  const entries = ports.map(({ direction, isClock, width, signed }, i) => {
    const kind = direction === 'output' ? 'OUTPUT' : isClock ? 'CLOCK' : 'INPUT';
    return `      {&top.p${i}, sizeof top.p${i}, ${width}, ${signed}, ARITH_${kind}},`;
  });
  return `#include "Vtop.h"
struct Model : ArithModel {
  Vtop top;
  explicit Model(VerilatedContext* context) : top(context, "") {
    ports = {
${entries.join('\n')}
    };
  }
  void eval() override { top.eval(); }
  ${traced ? 'void trace(VerilatedVcdC* vcd) override { top.trace(vcd, 1000); }' : ''}
};
ArithModel* arith_model(VerilatedContext* context) { return new Model(context); }
`;
}

/** A string, a comment or a name. */
const TOKEN = /"(?:[^"\\\n]|\\[^])*"|\/\/.*|\/\*[^]*?\*\/|[\w$]+/g;

/** Verilator 5.024 and later refuse a module called `TOP`. If we or an extern have one, the name changes throughout. */
export function withoutModuleTop(sources: Sources): Sources {
  const files = Object.entries(sources.verilog);
  if (!files.some(([, text]) => /\b(module|interface)\s+\\?TOP\b/.test(text))) return sources;
  const rename = (text: string): string => text.replace(TOKEN, (token) => (token === 'TOP' ? 'arith_TOP' : token));
  return { ...sources, verilog: Object.fromEntries(files.map(([name, text]) => [name, rename(text)])) };
}

export function sourcesOf(design: Circuit, traced: boolean): Sources {
  const { circuit, assertions } = prepare(design);
  const verilog: Record<string, string> = { [DESIGN_FILE]: toVerilog(circuit) };
  const top = moduleNames(circuit).get(circuit.top)!;
  verilog['wrapper.v'] = wrapper(circuit.top, top);
  // Several extern modules may come from one text.
  const texts = new Map(circuit.modules.flatMap((module) => (module.extern ? [[module.extern.verilog!, module]] : [])));
  const externFolders: Record<string, string> = {};
  [...texts].forEach(([text, { name, location }], i) => {
    const file = `extern${i}_${name.replace(/\W/g, '_').slice(0, 100)}.v`;
    verilog[file] = `${text}\n`;
    externFolders[file] = resolve(location ? dirname(location.file) : '.');
  });
  const { ports } = circuit.top;
  return { top, ports, verilog, externFolders, model: model(circuit.top, traced), assertions, traced };
}
