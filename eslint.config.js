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
        WORKER: "readonly",
        PARTS: "readonly",
        VERSION: "readonly",
        PAGE: "readonly",
        CACHE: "readonly",
        FILES: "readonly",
      },
    },
  },
  // These also hold functions that run in the browser.
  { files: ["*.js", "scripts/**", "tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
