// What the command always needs, so that it need not load the rest. It is no part of the public interface.
export { toFirrtl } from './emit/firrtl/index.js';
export { withNamedFiles } from './import/source/files.js';
export { makeFolder } from './folder.js';
export { toVerilog, toVerilogFiles } from './emit/verilog/index.js';
export { toVhdl, toVhdlFiles } from './emit/vhdl/index.js';
