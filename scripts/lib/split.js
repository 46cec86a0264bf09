// Splits the WebAssembly module into parts, which load one after another and run as one.
// Binaryen's own wasm-split is not in its npm package, and Debian's is too old for the module.
//
// The first part owns the memory, the tables and the globals, and the others import them. Each part puts its
// functions into one more table, and calls those of other parts through it.

import binaryen from "binaryen";

/** @typedef {binaryen.FunctionInfo & { reference: binaryen.FunctionRef, number: number }} Routine */

const { none, i32 } = binaryen;
const TABLE = "functions";
/** The global with the number of the last linked part, and the import that links more. See www/link.js. */
const [LINKED, LINK] = ["linked", "linkUpTo"];
const SHORT_LINES = 80;

/** @type {<T>(count: number, item: (index: number) => T) => T[]} */
const listed = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/** @type {(bytes: Uint8Array, edit: (module: binaryen.Module, routines: Routine[]) => void) => Uint8Array} */
function edited(bytes, edit) {
  const module = binaryen.readBinary(bytes);
  const routines = listed(module.getNumFunctions(), (number) => {
    const reference = module.getFunctionByIndex(number);
    return { ...binaryen.getFunctionInfo(reference), reference, number };
  });
  edit(module, routines);
  module.runPasses(["remove-unused-module-elements"]);
  const result = module.emitBinary();
  module.dispose();
  return result;
}

/**
 * A module in which each function sets the byte at its own number. Those bytes are the far end of the stack.
 * @type {(bytes: Uint8Array) => { bytes: Uint8Array, count: number }}
 */
export function instrumented(bytes) {
  let count = 0;
  const marking = edited(bytes, (module, routines) => {
    count = routines.length;
    for (const { reference, number, body, results } of routines.filter(({ base }) => !base)) {
      const mark = module.i32.store8(0, 1, module.i32.const(number), module.i32.const(1));
      // @ts-expect-error The package declares this under another name.
      binaryen.Function.setBody(reference, module.block(null, [mark, body], results));
    }
  });
  return { bytes: marking, count };
}

/**
 * Replaces a function by a call through the table.
 * @type {(module: binaryen.Module, routine: Routine, slot: number, before: binaryen.ExpressionRef[]) => void}
 */
function forward(module, { name, params, results }, slot, before) {
  const operands = binaryen.expandType(params).map((type, index) => module.local.get(index, type));
  const call = module.call_indirect(TABLE, module.i32.const(slot), operands, params, results);
  module.removeFunction(name);
  module.addFunction(name, params, results, [], module.block(null, [...before, call], results));
}

/**
 * A call into another part is slow and is never inlined, so later parts keep their own copies of short functions.
 * @type {(routine: Routine) => boolean}
 */
const isShort = ({ base, body }) => !base && binaryen.emitText(body).split("\n").length <= SHORT_LINES;

/** @type {(module: binaryen.Module, routines: Routine[], partOf: (routine: Routine) => number, part: number) => void} */
function keepPart(module, routines, partOf, part) {
  const slots = routines.toSorted((one, other) => partOf(one) - partOf(other));
  module.addTable(TABLE, slots.length, slots.length);
  module.addGlobal(LINKED, i32, true, module.i32.const(0));
  module.addFunctionImport(LINK, part === 0 ? "./page_bg.js" : "first", LINK, i32, none);
  const isMissing = module.i32.lt_u(module.global.get(LINKED, i32), module.local.get(0, i32));
  module.addFunction(
    "require",
    i32,
    none,
    [],
    module.if(isMissing, module.call(LINK, [module.local.get(0, i32)], none)),
  );

  for (const [slot, routine] of slots.entries()) {
    const home = partOf(routine);
    if (home > part) forward(module, routine, slot, [module.call("require", [module.i32.const(home)], none)]);
    if (home < part && !isShort(routine)) forward(module, routine, slot, []);
  }
  const own = slots.filter((routine) => partOf(routine) === part);
  if (own.length === 0) throw new Error(`part ${part} has no functions of its own`);
  const names = own.map(({ name }) => name);
  module.addActiveElementSegment(TABLE, TABLE, names, module.i32.const(slots.indexOf(own[0])));
}

/** @type {(module: binaryen.Module) => { tables: string[], globals: binaryen.GlobalInfo[] }} */
const state = (module) => ({
  tables: listed(module.getNumTables(), (index) => binaryen.getTableInfo(module.getTableByIndex(index)).name),
  globals: listed(module.getNumGlobals(), (index) => binaryen.getGlobalInfo(module.getGlobalByIndex(index))),
});

/** @type {(module: binaryen.Module) => void} */
function exportState(module) {
  const { tables, globals } = state(module);
  for (const name of tables) module.addTableExport(name, name);
  for (const { name } of globals) module.addGlobalExport(name, name);
  module.addFunctionExport(LINK, LINK);
}

/** @type {(module: binaryen.Module) => void} */
function importState(module) {
  const exports = listed(module.getNumExports(), (index) => binaryen.getExportInfo(module.getExportByIndex(index)));
  for (const { name } of exports) module.removeExport(name);
  // The first part has filled the compiler's table, and the memory. Setting the memory anew drops its data.
  module.removeElementSegment(binaryen.getElementSegmentInfo(module.getElementSegmentByIndex(0)).name);
  module.setMemory(module.getMemoryInfo().initial, -1);
  module.addMemoryImport("0", "first", "memory");
  const { tables, globals } = state(module);
  for (const name of tables) module.addTableImport(name, "first", name);
  for (const { name, type, mutable } of globals) module.addGlobalImport(name, "first", name, type, mutable);
}

/**
 * One part for each stage, with the functions that it is the first to need, and a last part with all others.
 * @param {Uint8Array} bytes
 * @param {Set<number>[]} stages The numbers of the functions that each needs.
 * @returns {Uint8Array[]}
 */
export function split(bytes, stages) {
  /** @type {(routine: Routine) => number} */
  function partOf({ base, number }) {
    const stage = base ? 0 : stages.findIndex((needed) => needed.has(number));
    return stage < 0 ? stages.length : stage;
  }
  return listed(stages.length + 1, (part) =>
    edited(bytes, (module, routines) => {
      keepPart(module, routines, partOf, part);
      (part === 0 ? exportState : importState)(module);
    }),
  );
}
