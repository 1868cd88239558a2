/** Defined by the bindings that wasm-bindgen writes for the page. */
declare function wasm_bindgen(source: { module_or_path: WebAssembly.Module }): Promise<WebAssembly.Exports>;
