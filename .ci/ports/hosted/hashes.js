// Prints what src/main.rs prints, from the WebAssembly module that is its argument.
const bytes = require('fs').readFileSync(process.argv[2]);
const wasm = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;

for (let seed = 0; seed < wasm.scene_count(); seed++) {
  for (let output = 0; output < wasm.output_count(); output++) {
    const hash = BigInt.asUintN(64, wasm.hash_of(seed, output));
    console.log(`${seed} ${output} ${hash.toString(16).padStart(16, '0')}`);
  }
}
