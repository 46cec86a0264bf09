import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results", "fuzz"] },
  js.configs.recommended,
  {
    files: ["www/**"],
    languageOptions: {
      globals: {
        ...globals.browser,
        bindings: "readonly",
        MODULE: "readonly",
        FONT: "readonly",
        WORKER: "readonly",
        STYLES: "readonly",
        CACHE: "readonly",
        SCRIPT_FILE: "readonly",
        PAGE: "readonly",
        OFFLINE_TEMPLATE: "readonly",
      },
    },
  },
  // These also hold functions that run in the browser.
  { files: ["*.js", "scripts/**", "tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
