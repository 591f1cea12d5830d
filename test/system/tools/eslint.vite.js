import js from '@eslint/js'
import hooks from 'eslint-plugin-react-hooks'
import { reactRefresh } from 'eslint-plugin-react-refresh'
import typescript from 'typescript-eslint'

/** The rule sets of create-vite's React and TypeScript template, with ESLint. */
export default [
  js.configs.recommended,
  ...typescript.configs.recommended,
  hooks.configs.flat.recommended,
  reactRefresh.configs.vite(),
]
