import vitals from 'eslint-config-next/core-web-vitals'
import typescript from 'eslint-config-next/typescript'

/** The rule sets of create-next-app. */
export default [...vitals, ...typescript]
