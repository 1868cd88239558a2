import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target", "dist", "test-results"] },
  js.configs.recommended,
  { files: ["web/*.js"], languageOptions: { sourceType: "script", globals: { ...globals.browser, wasm_bindgen: "readonly" } } },
  { files: ["*.js", "scripts/**/*.js"], languageOptions: { globals: globals.node } },
  // These run in Node, and hand functions to the browser.
  { files: ["tests/**/*.js", "bench/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
