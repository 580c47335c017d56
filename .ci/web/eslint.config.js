// Run from the repository's root: eslint looks only below its working folder.
import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { document: "readonly", Element: "readonly" } },
    rules: { eqeqeq: "error", "prefer-const": "error" },
  },
];
